//! `tree` and `compare`.

use crate::support::*;

#[test]
fn merges_are_numbered_as_in_scipy_and_skip_zeros() {
    let tree = pipe("3 0 -1 0.5", "tree - --method sequential --json --merges").exits(0);
    assert_eq!(tree.keys("method n zeros sum cost lower_bound merges"), "sequential 4 1 2.5 4.5 1.25 [[0,2],[4,3]]");
}

#[test]
fn one_number_and_only_zeros_cost_nothing_in_every_format() {
    for numbers in ["-7", "0 0"] {
        assert_eq!(pipe(numbers, "tree - --json --merges").exits(0).keys("cost lower_bound merges"), "0 0 []");
        assert!(pipe(numbers, "compare - --json").exits(0).lines().iter().all(|line| line["ratio"] == "1"));
        for format in ["text", "dot", "svg", "tikz", "expression"] {
            assert!(!pipe(numbers, &format!("tree - --format {format}")).exits(0).out.is_empty());
        }
    }
}

#[test]
fn what_cannot_be_summed_is_a_clear_error() {
    pipe("# nothing\n", "tree -").exits(2).says("there are no numbers");
    pipe("1\nNaN\n", "compare -").exits(2).says("stdin: line 2: \"NaN\" is not a finite number");
    pipe("1 -2", "tree - --method grouped").exits(2).says("needs numbers of one sign");
    pipe("1 2", "tree - --method huffman -t 2").exits(2).says("-t goes with");
    let forty: String = (1..=40).map(|number| format!("{number} ")).collect();
    pipe(forty, "tree - --method optimal").exits(3).says("1.1e12 sub-multisets");
}

#[test]
fn the_printed_bound_is_never_presented_as_proved() {
    for (file, cost) in [("theorem-3-4.numbers", "3263"), ("theorem-3-4-t2.numbers -t 2", "4897")] {
        let lines = run(&format!("compare instances/numbers/{file} --json")).exits(0).lines();
        let row = |method| lines.iter().find(|line| line["method"] == method).unwrap();
        assert!(
            row("grouped-max")["cost"] == cost
                && row("grouped-max")["guarantee_proved"] == false
                && row("grouped-max")["guarantee_held"] == false
        );
        assert!(row("grouped")["guarantee_proved"] == true && row("grouped")["guarantee_held"] == true);
    }
    pipe("1 2 3", "compare -").exits(0).says("false in general, met here");
}

#[test]
fn ratios_say_what_they_are_ratios_to() {
    let alternating = |step: i64| {
        (1..=40).map(|at| format!("{} ", if at % 2 == 0 { at * step } else { -at * at })).collect::<String>()
    };
    assert_eq!(pipe("1 -2 3", "compare - --json").keys("ratio_to"), "optimum");
    assert_eq!(pipe(alternating(25), "compare - --json").keys("ratio_to"), "lower_bound");
    assert_eq!(pipe(alternating(1), "compare - --json").keys("ratio_to"), "sum");
}

#[test]
fn rounding_of_inputs_summation_error_and_overflow_are_kept_apart() {
    let last = |numbers| pipe(numbers, "compare - --precision f32 --json").exits(0).lines().pop().unwrap();
    let rounded = last("16777217 1 1");
    assert_eq!([&rounded["input_error"], &rounded["float_sum"], &rounded["float_error"]], ["1", "16777216", "2"]);
    let overflowed = last("3e38 3e38 -3e38");
    assert!(
        overflowed["overflow"] == true && overflowed["float_sum"].is_null() && overflowed["input_error"].is_string()
    );
    pipe("1e39 1", "compare - --precision f32").exits(0).says("An input overflows f32");
}
