//! What the writers put in a file for other programs.

use qlp::format::{Format, Writer};
use qlp::{Domain, Model, lp};

use crate::support::{algebra, model, written};

fn thirds() -> Model {
    lp! { minimize x/3; x + y >= 1; }.into_model()
}

fn awkward() -> Model {
    lp! {
        var ship[city in ["new york"]] in ..=4;
        var n: integer;
        maximize 2*n - 7;
        band: 1 <= ship["new york"] + 0.5*n <= 3;
    }
    .into_model()
}

#[test]
fn lp_keeps_to_what_other_solvers_read() {
    let expected = r#"\ qlp: variable ship(new_york) was "ship[new york]"
\ qlp: row band_upper is the upper side of band
Maximize
 obj: 0 ship(new_york) + 2 n - 7
Subject To
 band: ship(new_york) + 0.5 n >= 1
 band_upper: ship(new_york) + 0.5 n <= 3
Bounds
 -inf <= ship(new_york) <= 4
General
 n
End
"#;
    let written = Writer::new(Format::Lp).write(&awkward()).unwrap();
    assert_eq!(written.text(), expected);
    assert_eq!(written.warnings().len(), 2);
}

#[test]
fn mps_leaves_no_bound_to_the_reader() {
    let expected = r#"* qlp: variable ship[new was "ship[new york]"
NAME          MODEL
OBJSENSE
    MAX
ROWS
 N  obj
 G  band
COLUMNS
    ship[new  band                 1
    MARKER    'MARKER'                 'INTORG'
    n         obj                  2
    n         band               0.5
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       obj                  7
    RHS       band                 1
RANGES
    RNG       band                 2
BOUNDS
 MI BND       ship[new
 UP BND       ship[new             4
 PL BND       n
ENDATA
"#;
    assert_eq!(written(&awkward(), Format::FixedMps), expected);
}

#[test]
fn a_split_row_that_was_edited_stays_split() {
    let edited = written(&awkward(), Format::Lp).replace("0.5 n <= 3", "0.6 n <= 3");
    assert!(algebra(&edited).contains("band: ship[new york] + 0.5 n >= 1; band_upper: ship[new york] + 0.6 n <= 3"));
}

#[test]
fn fractions_are_written_with_a_warning_or_rounded() {
    for (format, rounded) in
        [(Format::Lp, "0.33333333333333333"), (Format::Mps, "0.33333333333333333"), (Format::FixedMps, ".33333333333")]
    {
        let exact = Writer::new(format).write(&thirds()).unwrap();
        assert!(exact.text().contains("1/3") && exact.warnings()[0].cause().contains("only exact solvers"));
        let inexact = Writer::new(format).round(true).write(&thirds()).unwrap();
        assert_eq!(model(inexact.text()).cost("x"), rounded.parse().ok());
        assert!(inexact.warnings()[0].cause().contains("1 number is rounded"));
    }
}

#[test]
fn what_would_not_read_back_is_refused() {
    let refusal = |model: Model, format| Writer::new(format).write(&model).unwrap_err().to_string();
    for format in [Format::Lp, Format::Mps] {
        assert!(
            refusal(lp! { var x in 0..=1e30; }.into_model(), format).starts_with("in `x`: the limit `1e30` is finite")
        );
        assert!(refusal(lp! { far: -1e31 <= x + y <= 0; }.into_model(), format).contains("`far`"));
        assert!(refusal(lp! { x <= {f64::NAN}; }.into_model(), format).contains("invalid model"));
    }
    assert!(refusal(lp! { x <= 1.234567890123; }.into_model(), Format::FixedMps).contains("wider than a field"));
}

#[test]
fn the_longest_numbers_are_written() {
    let long = model(format!("min 0.{} x + 1e-10000 y - 123e10000 z\nend", "7".repeat(70_000)));
    assert_eq!(model(written(&long, Format::Lp)), long);
}

#[test]
fn a_range_too_wide_for_mps_is_split() {
    let wide = lp! { wide: -9e29 <= x + y <= 9e29; }.into_model();
    assert_eq!(model(written(&wide, Format::Mps)), wide);
}

#[test]
fn a_written_name_never_reads_as_a_list() {
    let mut model = Model::new();
    let names = ["x", "y", "x,y", "_x", "_x,y", "a(", "a(,y"];
    let sum: qlp::Expr = names.map(|name| model.add_variable(name, Domain::non_negative())).into_iter().sum();
    model.minimize(sum);
    let written = Writer::new(Format::Lp).write(&model).unwrap();
    let again = qlp::format::Reader::new().read("written", written.text().as_bytes()).unwrap();
    assert!(again.model() == &model && again.warnings().is_empty(), "{:?}", again.warnings());
}
