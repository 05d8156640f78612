//! Inputs that are read, with what they mean, and inputs that are refused, with the cause.

use crate::support::*;

/// Each line of the table is an input, flags, and what should come out.
fn check(command: &str, keys: &str, table: &[(&str, &str, &str)]) {
    for (input, flags, expected) in table {
        println!("{input:?} {flags}");
        let read = pipe(*input, format!("{command} - --json {flags}").trim_end());
        match expected.strip_prefix("error: ") {
            Some(cause) => assert!(read.exits(2).says(cause).out.is_empty()),
            None => assert_eq!(read.exits(0).keys(keys), *expected),
        }
    }
}

#[test]
fn layouts_are_told_apart_by_their_redundancy() {
    check(
        "solve",
        "m K answer",
        &[
            ("15 4 5 6 4 6 5", "", "2 15 yes"),
            ("4 4 4 6 6 6 15", "", "2 15 no"),
            ("6 4 4 4 6 6 6", "", "2 15 no"),
            ("2\n4 5 6 4 6 5", "", "2 15 yes"),
            ("2 15\n4 5 6 4 6 5", "", "2 15 yes"),
            ("6\n4 5 6 4 6 5\n15", "", "2 15 yes"),
            ("4 5 6 4 6\n5", "", "2 15 yes"),
            ("4,5,6\n4,6,5\n", "", "2 15 yes"),
            ("a,b,c\n4,5,6\n4,6,5\n", "", "2 15 yes"),
            ("[[4,5,6],[4,6,5]]", "", "2 15 yes"),
            ("B = 4, 5, 6, 4, 6, 5\nk: 15", "", "2 15 yes"),
            ("b = 15; S = [4 5 6 4 6 5]; n = 2", "", "2 15 yes"),
            ("Target sum: 15\nNumbers:\n4 5 6\n4 6 5", "", "2 15 yes"),
            ("size,K\n4,15\n5,\n6,\n", "", "1 15 yes"),
            ("item,size\n1,4\n2,5\n3,6", "", "1 15 yes"),
            ("size;4;5;6;4;6;5", "", "2 15 yes"),
            ("K = 3,000\n990 1,005 1,005", "", "1 3000 yes"),
            ("K = 15\n6\n4 5 6 4 6 5", "--bound 15", "2 15 yes"),
            ("a1 = 4, a2 = 5, a3 = 6", "", "1 15 yes"),
            ("$b_{1} = 4$, $b_{2} = 5$, $b_{3} = 6$\nK = 15", "", "1 15 yes"),
            ("Input: nums = [7,3,2,1,5,4,8,6,9]", "", "3 51 yes"),
            ("[1] 4 5 6 4\n[5] 6 5", "", "2 15 yes"),
            ("1 5 9\n2 6 7\n3 4 8", "", "3 51 yes"),
            ("```json\n{\"B\": [4, 5, 6], \"K\": 15}\n```", "", "1 15 yes"),
        ],
    );
}

#[test]
fn two_readings_are_both_named_with_their_flags() {
    check(
        "solve",
        "m K",
        &[
            (
                "6 1 1 1 1 10 10",
                "",
                "error: (--input-format bound-last); or m = 2 and K = 12, reading the first number as n",
            ),
            ("6 1 1 1 1 10 10", "--input-format bound-last", "2 43"),
            ("p,q\n4,1\n5,1\n6,1\n", "", "error: the column \"p\" (--column \"p\"); or"),
            ("p,q\n4,1\n5,1\n6,1\n", "--column q", "1 3"),
            ("1 4\n2 6\n3 6", "", "error: numbered rows (--column 2); or all the numbers (--input-format list)"),
            ("1. 4\n2. 5\n3. 6", "", "error: numbered rows (--column 2)"),
            ("1. 4\n2. 5\n3. 6", "--column 2", "1 15"),
            ("1,4\n2,5\n3,6", "", "error: (--input-format list); or commas as decimal commas"),
            ("1,4\n2,5\n3,6", "--input-format decimal-comma", "1 135"),
            ("label;size\na;1.004\nb;1.005\nc;1.006", "", "error: --input-format decimal-comma"),
        ],
    );
    check(
        "tree",
        "n sum",
        &[
            ("1,5\n2,5\n", "", "error: (--input-format separators); or commas as decimal commas"),
            ("1,5\n2,5\n", "--input-format decimal-comma", "2 4"),
            ("1,5\n2,5\n", "--input-format separators", "4 13"),
            ("1,5\n2,5\n", "--column 2", "2 10"),
            ("size\n1,234\n5,678", "", "error: --input-format thousands"),
            ("1\u{a0}234\n5\u{a0}678", "", "error: more than one way"),
            ("1 234\n567", "", "error: --input-format thousands"),
            ("1 234\n567\n12 000", "--input-format thousands", "3 13801"),
            ("x,y\n1,2\n3,4", "", "error: one of the columns \"x\", \"y\" (--column)"),
            ("1\t0.5\n2\t0.7\n3\t0.1", "", "error: numbered rows (--column 2)"),
            ("[[1, 0.5], [2, 0.7], [3, 0.1]]", "", "error: numbered rows (--column 2)"),
            ("[[1, 0.5], [2, 0.7], [3, 0.1]]", "--column 2", "3 1.3"),
            ("[[1, 0.5], [2]]", "--column 2", "error: this row has no column \"2\""),
            ("[1, 2]", "--column 2", "error: since --column was given"),
            ("x,y\n1,2\n3,4", "--column z", "error: the columns are \"x\", \"y\""),
        ],
    );
}

#[test]
fn instances_on_lines_of_their_own_are_never_joined_silently() {
    let answers = |input: &str, flags: &str| {
        let read = pipe(input, &format!("solve - --json{flags}")).exits(0);
        read.lines()
            .iter()
            .map(|line| format!("{} {}", line["m"], line["answer"].as_str().unwrap()))
            .collect::<Vec<_>>()
    };
    let bare = "4 5 6 4 6 5\n# a comment\n4 4 4 6 6 6\n";
    for (input, flags) in [
        ("[4,5,6,4,6,5]\n[4,4,4,6,6,6]", ""),
        ("{4, 5, 6, 4, 6, 5},\n{4, 4, 4, 6, 6, 6}", ""),
        ("[[4,5,6,4,6,5], [4,4,4,6,6,6]]", ""),
        ("[\n  [4,5,6,4,6,5],\n  [4,4,4,6,6,6],\n]", ""),
        ("A = {4,5,6,4,6,5}, K = 15\nA = {5,5,5,7,7,7}, K = 18", ""),
        (bare, " --input-format rows"),
        ("15 4 5 6 4 6 5\n18 5 5 5 7 7 7", " --input-format rows"),
    ] {
        assert_eq!(answers(input, flags), ["2 yes", "2 no"], "{input}");
    }
    assert_eq!(answers("[4,5,6]\n[4,6,5]", ""), ["2 yes"]);
    assert_eq!(answers("[4,5,6,4,6,5]\n[4,4,4,6,6,6]", " --input-format list"), ["4 no"]);
    assert_eq!(pipe(bare, "solve - --json").exits(0).says("as one list").says("--input-format rows").keys("m"), "4");
    check(
        "solve",
        "m",
        &[
            ("4 5 6 4 6 5\n5 6 7 5 6 7", "", "error: also be read with each line as an instance"),
            ("4 5 6 4 6 5\n40 50 60 40 60 52", "", "error: (--input-format rows); or all of them as one"),
            ("K = 15\n[4,5,6,4,6,5]\n[4,4,4,6,6,6]", "", "error: line 3: a second list begins here"),
            ("{4,5,6,4,6,5}, {4,4,4,6,6,6}", "", "error: a second list begins here"),
            ("{\"sizes\": [[4,5,6,4,6,5], [4,4,4,6,6,6]]}", "", "error: a second list begins here"),
        ],
    );
    let one_bad = pipe("4 5 6\n4 x 6\n1 1 1", "solve - --json --input-format rows").exits(2).says("line 2: \"x\"");
    assert_eq!(one_bad.lines().len(), 2);
}

#[test]
fn what_is_not_an_instance_is_refused_with_its_cause() {
    check(
        "solve",
        "m",
        &[
            ("K = 14\n4 5 6 4 6 5", "", "error: line 1: the items sum to 30, but m*K is 28"),
            ("14\n4 5 6 4 6 5", "", "error: the items sum to 30, but m*K is 28"),
            ("4 5 6 4 6 5 14", "", "error: m*K is 28"),
            ("4 5 6 4 6 5", "--bound 14", "error: m*K is 28"),
            ("K = 15\n4 5 6", "--bound 14", "error: contradicts --bound 14"),
            ("15\n4 5 6", "--bound 14", "error: contradicts"),
            ("K = 15; T = 14; 4 5 6", "", "error: \"T\" contradicts \"K\""),
            ("{\"sizes\":[4,5,6],\"bound\":14,\"bound\":15}", "", "error: contradicts"),
            ("bound: l5\n4 5 6", "", "error: \"l5\" is not a number"),
            ("{\"sizes\":[4,5,6],\"bound\":[14]}", "", "error: is not a number"),
            ("K = 15\n4 5 6\n\nK = 15\n5 5 5", "", "error: line 4: \"K\" begins a second instance"),
            ("14\n4\n5\n6\n4\n6\n5", "", "error: m*K is 28"),
            ("Q = 14\n4 5 6", "", "error: the name \"Q\" is not known"),
            ("m = 3\n4 5 6 4 6 5", "", "error: calls for 9 items, but there are 6"),
            ("15\n4 5 6 4 6", "", "error: 5 items is no multiple of 3"),
            ("4 5 6 4 6\n15", "", "error: 5 items is no multiple of 3"),
            ("9\n100\n30\n30\n40\n33\n33\n34\n30", "", "error: calls for 9 items, but there are 7"),
            ("2 7 1 8 2", "", "error: three equal subsets"),
            ("K = 10\n1 9 2 8 3 7", "", "error: three equal subsets"),
            ("6\n100\n90\n80\n70\n20\n10\n5", "", "error: ordinary bin packing"),
            ("4\n100\n90\n80\n70\n20", "", "error: ordinary bin packing"),
            ("2\n100\n90 2\n20 4", "", "error: ordinary bin packing"),
            ("K = 15\n4 5 6\n4 O 5", "", "error: line 3: \"O\" is not a number"),
            ("\\{4, 5, \\ldots, 6\\}", "", "error: ldots"),
            ("[4, 5, 6,\n4, 6, 5", "", "error: line 1: this \"[\" is never closed"),
            ("{\"type\":\"BinPacking\",\"data\":{\"sizes\":[4,5,6]}}", "", "error: an instance of \"BinPacking\""),
            ("a1 = 4, a3 = 5, a4 = 6", "", "error: \"a3\" is out of order"),
            ("a2 = 4, a3 = 5, a4 = 6", "", "error: \"a2\" is out of order"),
            ("[1] 4 5 6\n[5] 4 6 5", "", "error: line 2: this line begins with number 4, not \"5\""),
            ("expect: maybe\n4 5 6", "", "error: not yes or no"),
            ("PK\x03\x04", "", "error: save the sheet as CSV"),
        ],
    );
    pipe("2\nfirst\n15 3 1\n4\n5\n6\n", "solve - --json")
        .exits(2)
        .says("2 instances are stated, but there are 1")
        .says("\"answer\":\"yes\"");
}

#[test]
fn lists_are_read_as_they_are_saved() {
    check(
        "tree",
        "n sum",
        &[
            ("100,200,300", "", "3 600"),
            ("1,5; 2,25; −1", "", "3 2.75"),
            ("Messwerte\r\n\r\nWert\r\n1.234,5\r\n0,5\r\n", "", "2 1235"),
            ("name,amount\n\"a, b\",\"1,234.50\"\n\"two\nlines\",\"2,000\"\n#3,1\n", "", "3 3235.5"),
            (",value\n0,1.5\n1,2.5\n", "", "2 4"),
            ("apples,3\npears,4\n", "", "2 7"),
            ("x\ty\n1\t2\n3\t4\n", "--column Y", "2 6"),
            ("| x | y |\n|---|---|\n| 1 | 2 |\n| 3 | 4 |\n", "--column x", "2 4"),
            (
                "# t v\n1.000000000000000000e+00 -2.500000000000000000e-01\n2.0e+00 9.999999999999999999e-01\n",
                "--column v",
                "2 0.7499999999999999999",
            ),
            ("size\n1,5\n2,5\n", "--column size", "2 4"),
            ("array([1., 2.5, -3.])", "", "3 0.5"),
            ("[1,2]", "", "2 3"),
            (" [1] 4 5 6\n [4] 7 -8\n", "", "5 14"),
            ("x0 = 1.5\nx1 = -2\n", "", "2 -0.5"),
            ("{\"a\": [1], \"b\": [2, 1e30]}", "--column b", "2 1000000000000000000000000000002"),
            ("1,000\n2,500\n", "--input-format thousands", "2 3500"),
            ("Dataset Name: Made up\nData: 1 Response\n 2 Observations\nData: Y\n------\n 1.5\n 2\n", "", "2 3.5"),
        ],
    );
}

#[test]
fn a_bad_token_is_never_skipped() {
    check(
        "tree",
        "n",
        &[
            ("1\n#DIV/0!\n2", "", "error: line 2: \"#DIV/0!\""),
            ("N/A\n1\n2", "", "error: line 1: \"N/A\""),
            ("nan\n1\n2", "", "error: line 1: \"nan\""),
            ("l2\n1\n2", "", "error: line 1: \"l2\""),
            ("b 5 6\n1 2", "", "error: line 1: \"b\""),
            ("size\nabc\n1\n2", "", "error: line 2: \"abc\""),
            ("length\nabout 3\n1\n2", "", "error: line 2: \"about\""),
            ("1\n5%\n", "", "error: line 2: \"5%\""),
            ("1\n(2)\n3", "", "error: line 2: a number alone in parentheses"),
            ("12 000\n5", "", "error: leading zero"),
            ("1,5; 2,5; 3.5", "", "error: not all decimal commas"),
            ("k,v\na,?\nb,2\nc,3", "", "error: line 2: \"?\""),
            ("k,v\n\na,1\n\nb,2,5\n", "--column v", "error: line 5: this row has 3 cells"),
            ("k,v\na,1\n\"b,2\nc,3\n", "", "error: line 3: a quote is never closed"),
            ("k,v\na,1\nb,2\nTotal,3\n", "", "error: line 4: the row \"Total\""),
            ("[1,\nnull]", "", "error: line 2: \"null\""),
            ("Dataset Name: Cut short\n 3 Observations\n1\n2\n", "", "error: 3 numbers are stated, but there are 2"),
        ],
    );
}

#[test]
fn limits_are_named() {
    pipe("1\n".repeat(3_000_006), "solve -").exits(2).says("limit of 3000000 items");
    let (digits, brackets) = ("7".repeat(10_001), "[".repeat(100_000) + "1" + &"]".repeat(100_000));
    for command in ["tree", "solve"] {
        check(
            command,
            "",
            &[
                ("1e999999999 1 1", "", "error: exponent past the limit"),
                (&digits, "", "error: limit of 10000 digits"),
                (&brackets, "", "error: limit of 64"),
                (&"(".repeat(100_000), "", "error: limit of 64"),
            ],
        );
    }
    check(
        "solve",
        "",
        &[
            ("1\n15\n5 999999999999999999999999", "", "error: limit of 3000000 items"),
            ("1\n3e9999\n1e9999 2999997", "", "error: digits in all"),
        ],
    );
}
