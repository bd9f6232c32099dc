//! What the compiler says about faulty input. `TRYBUILD=overwrite` renews the snapshots.

#[test]
fn messages_name_the_cause_and_the_place() {
    trybuild::TestCases::new().compile_fail("tests/cases/*.rs");
}
