use std::fs;

use crate::support::{PRODUCTION, qlp};

#[test]
fn the_extension_picks_the_format() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in [("a.lp", &b"Maximize"[..]), ("A.MPS", b"* qlp"), ("a.mps.gz", b"\x1f\x8b")] {
        let path = folder.path().join(name);
        assert_eq!(qlp(&["convert", "-", path.to_str().unwrap()], PRODUCTION).code, 0);
        assert!(fs::read(&path).unwrap().starts_with(start), "{name}");
        let [converted, original] =
            [path.to_str().unwrap(), "-"].map(|file| qlp(&["solve", file, "--json"], PRODUCTION));
        assert_eq!(converted.stdout, original.stdout);
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}

#[test]
fn standard_output_needs_a_format() {
    assert_eq!(qlp(&["convert", "-", "-"], PRODUCTION).code, 2);
    assert!(qlp(&["convert", "-", "-", "--to", "rust"], PRODUCTION).stdout.contains("labor: 5*x + 6*y <= 30;"));
}

#[test]
fn fractions_are_rounded_on_request() {
    let exact = qlp(&["convert", "-", "-", "--to", "lp"], "min 2/3 x\nend");
    assert!(exact.stdout.contains("2/3 x") && exact.stderr.starts_with("warning: "));
    assert!(
        qlp(&["convert", "-", "-", "--to", "lp", "--round"], "min 2/3 x\nend").stdout.contains("0.66666666666666667 x")
    );
}

#[test]
fn a_failure_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.mps");
    fs::write(&path, "old").unwrap();
    for input in ["min x y", "min 1.2345678901234 x\nend"] {
        assert_eq!(qlp(&["convert", "-", path.to_str().unwrap(), "--to", "fixed-mps"], input).code, 1);
    }
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    let nowhere = qlp(&["convert", "-", folder.path().join("missing/a.lp").to_str().unwrap()], PRODUCTION);
    assert!(nowhere.code == 1 && nowhere.stderr.contains("cannot write"));
}

#[cfg(unix)]
#[test]
fn a_file_is_replaced_whole_and_keeps_its_links_and_permissions() {
    use std::io::read_to_string;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (path, link) = (folder.path().join("a.lp"), folder.path().join("link.lp"));
    fs::write(&path, "old").unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&path, &link).unwrap();
    let opened_before = fs::File::open(&path).unwrap();
    assert_eq!(qlp(&["convert", "-", link.to_str().unwrap()], PRODUCTION).code, 0);
    assert_eq!(read_to_string(opened_before).unwrap(), "old");
    assert!(link.is_symlink() && fs::read_to_string(&path).unwrap().starts_with("Maximize"));
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o640);
}
