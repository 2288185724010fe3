//! The macro neither sees the user's names by accident nor lets its own be seen.

use qlp::lp;

use crate::assert_reads;

#[test]
fn the_macros_own_names_are_free_for_the_user() {
    struct TypedModel(i32);
    let (__builder, __value, __scale, __keys, __family0) = (1, 2, 3, 4, 5);
    let model = lp! {
        var x[i in 0..1];
        __builder * (x[0] + __scale * x[0]) <= __value + __keys + __family0 + TypedModel(6).0;
    };
    assert_reads(&model, "minimize 0; 4 x[0] <= 17; x[0] >= 0");
}

#[test]
#[expect(non_upper_case_globals, reason = "a constant captures every binding of its name in reach")]
fn lower_case_constants_capture_nothing() {
    const cost: i32 = 2;
    const row: i32 = 3;
    assert_reads(&lp!(var x; cost * x <= row), "minimize 0; 2 x <= 3; x >= 0");
}

#[test]
fn a_variable_leaves_the_rust_value_of_its_name_alone() {
    let x = 3;
    assert_reads(&lp!(var x; x <= {x} + { let y = x; y * 2 }), "minimize 0; x <= 9; x >= 0");
    assert_eq!(x, 3);
}

#[test]
fn names_need_not_be_snake_case_or_ascii() {
    let best = lp!(maximize X1 + größe; Labor: X1 + 2*größe <= 1).solve().unwrap();
    assert_eq!(lp!(maximize None + Ok; reader: None + Ok <= 1; builder: None == 1).solve().unwrap().None, 1);
    assert_eq!([&best.X1, &best.größe, &best.Labor.dual()], [&1, &0, &1]);
}

#[test]
fn control_flow_passes_through() {
    fn build(cap: &str) -> Result<qlp::Model, std::num::ParseIntError> {
        Ok(lp!(var x; x <= cap.parse::<i32>()?).into_model())
    }
    assert_reads(&build("4").unwrap(), "minimize 0; x <= 4; x >= 0");
    assert!(build("four").is_err());
}

#[test]
fn a_model_can_await_its_data() {
    use std::task::{Context, Poll, Waker};
    let building = async { lp!(var x[i in 0..2]; x[0] + std::future::ready(2).await * x[1] <= 3).into_model() };
    let mut building: std::pin::Pin<Box<dyn Future<Output = _> + Send>> = Box::pin(building);
    let Poll::Ready(model) = building.as_mut().poll(&mut Context::from_waker(Waker::noop())) else { panic!("pending") };
    assert_reads(&model, "minimize 0; x[0] + 2 x[1] <= 3; x[0], x[1] >= 0");
}

#[test]
fn methods_and_generic_functions_can_hold_models() {
    struct Shop<N>(N);
    impl<N: qlp::Number> Shop<N> {
        const PRICE: i32 = 2;

        fn plan<K: Clone + Eq + std::hash::Hash + std::fmt::Debug>(&self, keys: &[K]) -> qlp::Rational {
            let model = lp!(var x[k in keys] in 0..=self.0; maximize sum(Self::PRICE * x[k] for k in keys));
            model.solve().unwrap().x[&keys[0]].clone()
        }
    }
    assert_eq!(Shop(3_u8).plan(&['a', 'b']), 3);
}

#[test]
fn models_nest_and_come_out_of_other_macros() {
    macro_rules! capped {
        ($name:ident, $term:expr, $cap:expr, $set:expr) => {
            lp!(var $name; for _ in $set { 2 * $term <= $cap; })
        };
    }
    let n = 7;
    assert_reads(&capped!(x, x + 1, n - 1, 0..1), "minimize 0; 2 x <= 4; x >= 0");
    assert_reads(&capped!(x, x, if n > 0 { n } else { 0 }, 0..1), "minimize 0; 2 x <= 7; x >= 0");
    assert_reads(&capped!(x, x, n % 4, 0..1), "minimize 0; 2 x <= 3; x >= 0");
    let nested = lp!(x <= { lp!(maximize x; x <= 5).solve().unwrap().objective() });
    assert_reads(&nested, "minimize 0; x <= 5; x >= 0");
}

#[no_implicit_prelude]
mod bare {
    #[test]
    fn nothing_needs_to_be_in_scope() {
        let n = 2;
        let model = ::qlp::lp!(var x[i in 0..n]; let all = n * sum(x[i] for i in 0..n); maximize z = all; r[i in 0..n]: x[i] <= 1);
        ::core::assert_eq!(model.solve().unwrap().z, 4);
    }
}
