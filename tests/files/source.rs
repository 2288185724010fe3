//! The `lp!` source that is written compiles, and states the same model.

use qlp::format::Format;

use crate::support::{model, written};

mod every_kind {
    include!("samples/every_kind.rs");

    #[test]
    fn states_the_model_of_the_file() {
        assert_eq!(model(), super::model(include_str!("samples/every_kind.lp")));
        assert!(matches!(main(), Err(SolveError::Infeasible(_))));
    }
}

mod odd_names {
    include!("samples/odd_names.rs");

    #[test]
    fn has_the_optimum_of_the_file() {
        let original = super::model(include_str!("samples/odd_names.lp"));
        assert_eq!(model().solve().unwrap().objective(), original.solve().unwrap().objective());
        main().unwrap();
    }
}

#[test]
fn the_compiled_samples_are_what_the_writer_gives() {
    assert_eq!(
        written(&model(include_str!("samples/every_kind.lp")), Format::Rust),
        include_str!("samples/every_kind.rs")
    );
    assert_eq!(
        written(&model(include_str!("samples/odd_names.lp")), Format::Rust),
        include_str!("samples/odd_names.rs")
    );
}
