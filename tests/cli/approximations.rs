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

#[test]
fn sixteen_bit_types_round_each_input_once_and_add_in_their_own_digits() {
    let last = |numbers, precision: &str| {
        let line = pipe(numbers, &format!("compare - --precision {precision} --json")).exits(0).lines().pop().unwrap();
        ["precision", "float_sum", "float_error"].map(|key| line[key].as_str().unwrap_or("null").to_string()).join(" ")
    };
    assert_eq!(last("2048 1 1", "f16"), "f16 2048 2");
    assert_eq!(last("256 1 1", "bf16"), "bf16 256 2");
    // Just above a tie, and exactly on it after rounding to f32 or f64.
    assert_eq!(last("2049.00000000000000000001", "f16"), "f16 2050 0");
    assert_eq!(last("257.00000000000000000001", "bf16"), "bf16 258 0");
    assert_eq!(last("60000 60000 -60000", "f16"), "f16 null null");
}

/// X for a yes instance with m = 7, whose threshold is 7(H + h) = 7 · 36,750,700.
fn reduction_past_the_table() -> String {
    let items = "26,33,41,27,34,39,28,35,37,29,31,40,30,32,38,26,30,44,27,28,45";
    run(&format!("reduce --sizes {items} --format numbers")).exits(0).out
}

#[test]
fn the_best_bound_meets_the_threshold_and_the_pruned_search_attains_it() {
    let numbers = reduction_past_the_table();
    let bound = |method| pipe(&*numbers, &format!("tree - --method {method} --json")).exits(0);
    assert_eq!(bound("greedy").keys("best_bound best_bound_from"), "257254900 potential");
    assert_eq!(bound("optimal").keys("cost best_bound best_bound_from"), "257254900 257254900 optimum");
}

#[test]
fn reports_measure_against_the_best_bound_and_the_released_keys_do_not() {
    let numbers = reduction_past_the_table();
    pipe(&*numbers, "compare -").exits(0).says("the lower bound 257254900, by a potential; C* is not known");
    let line = pipe(&*numbers, "compare - --json").exits(0).lines().pop().unwrap();
    let figure = |key: &str| line[key].as_str().unwrap().parse::<f64>().unwrap();
    assert_eq!(line["ratio_to"], "lower_bound");
    assert!((figure("ratio") - figure("cost") / figure("lower_bound")).abs() < 1e-6);
    assert!((figure("best_ratio") - figure("cost") / figure("best_bound")).abs() < 1e-6);
}

#[test]
fn a_ratio_to_the_bound_is_rounded_up_and_a_tree_that_meets_it_is_optimal() {
    pipe("1 1 1 1", "tree - --method balanced").exits(0).says("8, which is optimal");
    // C* is 9, and 10 / 9 is 1.1111…
    pipe("3 1 2", "tree - --method sequential").exits(0).says("10, at most 1.112·C*");
    let long = (1..=1000).map(|number| format!("{number}\n")).collect::<String>();
    let optimum = pipe(&*long, "tree - --json").keys("cost");
    assert_eq!(pipe(long, "tree - --json --method grouped").keys("best_bound best_bound_from"), optimum + " optimum");
    pipe("3 2 1", "tree - --method sequential").exits(0).says("11, at most 1.223·C*");
    pipe("2 1 1", "tree - --method sequential").exits(0).says("7, at most 1.167·C*");
}

#[test]
fn a_search_can_be_forced_in_every_command_that_searches() {
    let commands = [
        "tree --numbers 5,-9,7,1",
        "compare --numbers 5,9,7,1",
        "verify instances/m2-no.txt",
        "verify --sizes 4,5,6,4,5,6,4,5,6,4,4,7,5,5,5,4,5,6 --max-steps 1e7",
    ];
    for command in commands {
        run(&format!("{command} --search pruned --verbose"))
            .exits(0)
            .says("the pruned search, because it was asked for");
    }
    for command in &commands[..3] {
        run(&format!("{command} --search table --verbose")).exits(0).says("steps, because it was asked for");
    }
    run("tree --numbers 5,-9,7,1 --method greedy --search table").exits(2).says("--search goes with");
}

#[test]
fn a_forced_search_goes_on_where_compare_would_settle_for_a_lower_bound() {
    let numbers = reduction_past_the_table();
    assert_eq!(pipe(&*numbers, "compare - --search pruned --json").exits(0).keys("ratio_to"), "optimum");
    pipe(&*numbers, "compare - --search table").exits(3).says("sub-multisets");
}
