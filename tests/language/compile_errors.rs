//! Each file in `ui/` holds one kind of mistake. `TRYBUILD=overwrite` records new messages.

#[test]
fn each_mistake_gets_its_message() {
    trybuild::TestCases::new().compile_fail("tests/language/ui/*.rs");
}
