#[path = "../../examples/classifier/separate.rs"]
mod separate;
#[path = "../../examples/classifier/table.rs"]
mod table;

use proptest::prelude::*;
use qlp::Rational;
use separate::{Sample, can_cross_validate, cross_validate, separate};

fn samples(first: &[[i64; 2]], second: &[[i64; 2]]) -> Vec<Sample> {
    let labelled =
        |set: &[[i64; 2]], is_first| set.iter().map(|p| (p.map(Rational::from).to_vec(), is_first)).collect();
    [labelled(first, true), labelled(second, false)].into_iter().flat_map(|set: Vec<Sample>| set).collect()
}

/// If two hulls are apart, the gap shows along the line through two of the points or at right angles to it.
fn has_a_gap(first: &[[i64; 2]], second: &[[i64; 2]]) -> bool {
    let all = [first, second].concat();
    let differences = all.iter().flat_map(|p| all.iter().map(move |q| [p[0] - q[0], p[1] - q[1]]));
    differences.flat_map(|[x, y]| [[x, y], [-y, x]]).any(|[x, y]| {
        let along = |point: &[i64; 2]| x * point[0] + y * point[1];
        first.iter().map(along).min() > second.iter().map(along).max()
    })
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn the_verdict_agrees_with_geometry(
        first in prop::collection::vec([-4..3_i64, -4..3], 1..5),
        second in prop::collection::vec([-2..5_i64, -2..5], 1..5),
    ) {
        let samples = samples(&first, &second);
        let plane = separate(samples.iter())?;
        prop_assert_eq!(plane.violation.is_zero(), has_a_gap(&first, &second));
        if plane.violation.is_zero() {
            prop_assert!(samples.iter().all(|(point, is_first)| plane.is_above(point) == *is_first));
        }
    }
}

#[test]
fn cross_validation_misses_only_the_stray_point() {
    let mut samples = samples(&[[0, 0]; 15], &[[9, 9]; 15]);
    assert_eq!(cross_validate(&samples).unwrap(), 30);
    samples[3].1 = false;
    assert_eq!(cross_validate(&samples).unwrap(), 29);
    assert!(can_cross_validate(&samples) && !can_cross_validate(&samples[4..16]));
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let plain = "1,M,1.5,2\n2,B,0.25,-3\n";
    let utf16: Vec<u8> = format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let expected = [(vec![Rational::new(3, 2), 2.into()], true), (vec![Rational::new(1, 4), (-3).into()], false)];
    for saved in [
        plain.as_bytes(),
        &utf16,
        b"id,class,a,b\n1,M,1.5,2\n2,B,0.25,-3",
        b"\xEF\xBB\xBF1,M,1.5,2\r\n2,B,0.25,-3\r\n",
        b"\xEF\xBB\xBF\"id\",\"class\",\"a;x\",\"b\",\n1,\"M\",1.5,2\n2,\"B\",0.25,-3\n",
        b"id;class;Gr\xF6\xDFe;b\r\n1;M;1,5;2\r\n2;B;0,25;-3\r\n;;;\r\n",
        b"\n\n1, M, 1.5, 2\n  \n\n2, B, 2.5e-1, -3\n\n",
        b"sep=;\n1;M;1,5;2\n2;B;0,25;-3\n",
        b"1\tM\t1.5\t2\r2\tB\t0.25\t-3\r",
    ] {
        let table = table::read(saved).unwrap_or_else(|error| panic!("{}: {error}", saved.escape_ascii()));
        assert_eq!((&table.samples[..], table.classes), (&expected[..], ["M", "B"].map(String::from)));
    }
}

#[test]
fn a_damaged_table_names_the_cause_and_the_line() {
    for (saved, cause) in [
        ("", "no rows of data"),
        ("id,class,a\n", "no rows of data"),
        ("1 M 1.5\n", "line 1: each row needs an id, a class"),
        ("1,M,1,2\n\n\n2,B,1\n", "line 4 has 3 fields, but line 1 has 4"),
        ("1,M,1,2\n2,B,?,2\n", "line 2, column 3: \"?\": not a number"),
        ("1,M,,2\n2,B,1,2\n", "line 1, column 3"),
        ("1,M,1\n2,B,1e999999999\n", "exponent"),
        ("1,M,1\n2,B,1\n3,X,1\n", "line 3: column 2 has a third class"),
        ("1,M,1\n2,M,2\n", "two are needed"),
        ("1,M,1.5\n2,B,\"1,001\"\n", "line 2 has \"1,001\" and line 1 has \"1.5\""),
        ("1;M;15\n2;B;1,001\n", "line 2: the comma in \"1,001\" may mark decimals or thousands"),
        ("PK\x03\x04\0\0", "not a text file"),
    ] {
        let error = table::read(saved.as_bytes()).err().unwrap();
        assert!(error.contains(cause), "{saved:?}: {error}");
    }
}
