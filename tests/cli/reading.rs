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

#[test]
fn pasted_files_give_their_results() {
    let on = |arguments: &str| run_in(&project("tests/pasted"), &arguments.split(' ').collect::<Vec<_>>(), "");
    for (arguments, key, expected) in [
        ("tree currency.txt", "sum", "2734.5"),
        ("tree hash-row.csv", "sum", "18"),
        ("tree series.csv", "sum", "4"),
        ("tree series.csv --column 2", "sum", "4"),
        ("tree count-first.txt --input-format count-first", "cost", "34"),
        ("tree numpy-array.txt", "sum", "4"),
        ("tree numpy-scalars.txt", "sum", "4"),
        ("tree frame.txt --column v", "sum", "4"),
        ("tree c-array.txt", "sum", "4"),
        ("tree fortran.txt", "sum", "4"),
        ("tree hex-floats.txt", "sum", "4"),
        ("tree written-sum.txt", "sum", "3"),
        ("tree underscores.txt", "sum", "1000.5"),
        ("tree labelled.txt", "cost", "9"),
        ("tree labelled.json", "cost", "9"),
        ("tree array.npy", "sum", "4"),
        ("tree numbers.txt.gz", "sum", "3"),
        ("solve r-vector.txt", "answer", "yes"),
        ("solve list.yaml", "answer", "yes"),
        ("solve backticks.txt", "answer", "yes"),
        ("solve nested.json", "answer", "yes"),
    ] {
        assert_eq!(on(&format!("{arguments} --json")).exits(0).keys(key), expected, "{arguments}");
    }
    for (arguments, code, said) in [
        ("verify misspelt-key.txt", 2, "did you mean expect"),
        ("tree accounting.txt", 2, "may mean a negative one"),
        ("tree repeat.txt", 2, "n copies of x"),
        ("tree bad-first-value.txt", 2, "not a finite number"),
        ("solve three-lists.json", 2, "\"Y\" and \"Z\" would go unread"),
        ("solve matching.txt", 2, "numerical 3-dimensional matching"),
        ("tree count-first.txt", 0, "also the count of the rest"),
        ("solve five-numbers.txt", 0, "3 and 6, as n and K"),
    ] {
        on(arguments).exits(code).says(said);
    }
}

#[test]
fn no_number_is_cut_or_loses_its_sign() {
    check(
        "tree",
        "n sum",
        &[
            ("$1,500\n$2,300", "", "2 3800"),
            ("1 500,25 €\n234,25 €", "", "2 1734.5"),
            ("USD 1,500.25\nUSD -1,234.25", "", "2 266"),
            ("₹1,23,456.50\n₹5", "", "2 123461.5"),
            ("part 1,500\npart 2,300", "", "2 800"),
            ("2024-01-05,500\n2024-01-06,300", "", "2 800"),
            ("rent 1,500\nfood 2,300", "--input-format thousands", "2 3800"),
            ("(100,200),(300,400)", "", "4 1000"),
            ("1 500,25\n3 000,50", "--input-format decimal-comma", "2 4500.75"),
            ("1 500,25\n3 000,50", "--input-format list", "4 504.75"),
            ("1 500,25\n3 000,50", "", "error: spaces between its thousands (--input-format decimal-comma)"),
            ("1 500,25\n2 000,05", "", "error: spaces between its thousands (--input-format decimal-comma)"),
            ("rent 1,500\nfood 2,300", "", "error: more than one way"),
            ("1,500 kg\n2,300 kg", "", "error: more than one way"),
            ("€1.500\n€2.300", "", "error: more than one way"),
            ("1 234.50\n2 345.75", "", "error: more than one way"),
            ("[1,500, 2,300]", "", "error: more than one way"),
            ("1,500\t2,300", "", "error: more than one way"),
            ("x = [1,2;3,4]", "", "error: more than one way"),
            ("item,price\npen,1,500\nink,2,300", "--column 2", "error: more than one way"),
            ("1,500.25\n20\n1,23.4", "", "error: do not all mean the same"),
            ("$5\n€6", "", "error: line 2: \"€6\" is not in $"),
            ("EUR 2024\n1\n2", "", "error: line 2: \"1\" has no currency"),
            ("(1,234.25)\n(2,345.50)", "", "error: may mean a negative one"),
            ("1,5\n(2,5)", "", "error: may mean a negative one"),
            ("a,(5)\nb,6\nc,7", "", "error: line 1: \"(5)\" is not a number"),
            ("- 2 350.38\n- 9.87", "", "error: a space seems to lie inside a number"),
            ("0.01; 5 833.70", "", "error: a space seems to lie inside a number"),
            ("pen: 5 553.27-\nink: 6.5\ncup: 3.5", "", "error: may be a title or a value"),
            ("item,price\npen,3,682.36-\nink,6.5\ncup,3.5", "", "error: may be a title or a value"),
            ("pen: 3.03-\nink: 6,492.64", "", "error: may be a title or a value"),
            ("pen,(5,869.72)\nink,209.79\nglue,701.90", "", "error: neither a title nor a row"),
            ("(9952,88)\n(294,95)", "", "error: may mean a negative one"),
            ("values:\n- 0,90\n- 1,84", "--input-format decimal-comma", "2 2.74"),
            ("values:\n- 0,90\n- 1,84", "", "error: more than one way"),
            ("- 5\n6", "", "error: as a bullet would"),
        ],
    );
}

#[test]
fn indices_sizes_and_headers_are_not_data() {
    check(
        "tree",
        "n sum",
        &[
            ("     0\n3  1.5\n7  2.5", "", "2 4"),
            ("     v  w\n0  1.5  3\n1  2.5  4\n\n[2 rows x 2 columns]", "--column w", "2 7"),
            ("\"x\"\n\"1\" 1.5\n\"2\" 2.5", "", "2 4"),
            ("name,2020\na,1\nb,2", "", "2 3"),
            (",0,\n0,1.5,\n1,2.5,", "", "2 4"),
            ("0,1\n1.5,3.5\n2.5,4.5", "--column 2", "2 8"),
            ("     [,1] [,2]\n[1,]    1    7\n[2,]    3    4", "", "4 15"),
            ("2×2 Matrix{Int64}:\n 5  2\n 3  4", "", "4 14"),
            ("x =\n  Columns 1 through 2\n 1.5 2.5\n  Column 3\n 4", "", "3 8"),
            ("0: 4\n1: 5", "", "2 9"),
            ("2 3\n1 2 3\n4 5 6", "--input-format count-first", "6 21"),
            ("2 3\n1 2 3\n4 5 6", "", "error: the first line as rows and columns"),
            ("4\n8\n5\n8", "--input-format count-first", "error: 4 numbers are stated, but there are 3"),
            ("0 1.5\n1 2.5", "", "error: numbered rows"),
            ("1. 4\n2. 5", "", "error: numbered rows"),
            ("0    1.5\n1    2.5\nLength: 100, dtype: float64", "", "error: 100 numbers are stated"),
            ("3-element Vector{Float64}:\n 1.5\n 2.5", "", "error: 3 numbers are stated"),
        ],
    );
}

#[test]
fn data_is_never_taken_for_a_title_or_left_unread() {
    check(
        "tree",
        "n sum",
        &[
            ("#2 pencil,5\n# of pens,6\n% off,7", "", "3 18"),
            ("Source: a textbook\n4\n5", "", "2 9"),
            ("Sales, monthly\n1,5;a\n2,5;b", "", "2 4"),
            ("Exported 2024-01-05 10:30\nname,v\na,1\nb,2", "", "2 3"),
            ("[{\"v\": 1.5, \"id\": \"a\"}, {\"v\": 2.5, \"id\": \"b\"}]", "", "2 4"),
            ("{\"v\": 1.5}\n{\"v\": 2.5}", "", "2 4"),
            ("{\"t\": 1, \"v\": 1.5}\n{\"t\": 2, \"v\": 2.5}", "--column v", "2 4"),
            ("{\"t\": 1, \"v\": 1.5}\n{\"t\": 2, \"v\": 2.5}", "", "error: --column chooses its key"),
            ("{\"v\": 1.5}\n{\"w\": 2.5}", "--column v", "error: line 2: expected an object with one"),
            ("{\"v\": 1.5,}\n{\"v\": 2.5}", "--column v", "error: line 1: this is not valid JSON"),
            ("prices 4,5,6\n1,5\n2,5", "", "error: \"prices\" is not a number"),
            ("a,about 1.5\nb,2\nc,3", "", "error: nor the name of a column"),
            ("k,v\na,1\n2.5", "--column v", "error: line 3: this row has 1 cells"),
            ("12kgs\n1\n2", "", "error: line 1: \"12kgs\""),
            ("apples 3\n4\n5", "", "error: may be a title or a value"),
            ("sqrt(2)\n1", "", "error: line 1: \"sqrt\""),
            ("1 2 3\nname,v\na,1\nb,2", "", "error: neither a title nor a row"),
            ("a: 1\nb: 2\ntotal: 3", "", "error: looks like a total"),
            ("{\"values\": [1, 2], \"more\": [3, 4]}", "", "error: \"more\" would go unread"),
            ("1 /* 2\n3", "", "error: never closed"),
        ],
    );
    pipe("item,price\n# pen,5\nink,6", "tree -").exits(0).says("a comment mark hides 1 of the rows");
    check(
        "solve",
        "m K",
        &[
            ("a:4 b:5 c:6", "", "1 15"),
            ("{\"sizes\": [4, 5, 6], \"solution\": [[0, 1, 2]]}", "", "1 15"),
            ("m = 2, n = 6, B = 15", "", "error: there are no items"),
            ("K = 14\nlabel,size\na,4\nb,5\nc,6", "", "error: m*K is 14"),
            ("{\"bound\": 14, \"instance\": {\"sizes\": [4, 5, 6]}}", "", "error: m*K is 14"),
            ("size,count\n4,2\n5,2\n6,2", "", "error: how often each item occurs"),
            ("items: 4 5 6\nexpcet: no", "", "error: did you mean expect?"),
            ("{\"sizes\": [4, 5, 6], \"bonud\": 14}", "", "error: did you mean bound?"),
        ],
    );
}

#[test]
fn a_program_s_list_is_read_and_its_computations_are_refused() {
    for input in [
        "tensor([1.0, 2.0], device='cuda:0', grad_fn=<AddBackward0>)",
        "Out[3]: array([[1], [2]], np.int64).astype(float)",
        "xs: list[Decimal] = [Decimal('1'), Decimal('2')]",
        "const uint64_t a[N] = {1ULL, 0x2};",
        "std::array<int, 2> v{1, 2};",
        "var xs = new ArrayList<>(List.of(1L, 2L));",
        "let mut v: Vec<f32> = vec![1f32, 2_f32];",
        "x<-c(a=1, b=2)",
        "x = Float32[1, 2f0]",
        "x = single([1, ...\n 2]'); % two",
        "int: n = 2;\nw = array1d(1..2, [1, 2]);",
        "total = 5+(-2)",
    ] {
        check("tree", "n sum", &[(input, "", "2 3")]);
    }
    for input in [
        "[0.1; 10]",
        "[[1, 2]; 3]",
        "[0.1] * 10",
        "[1, 2]-1",
        "c(rep(0.1, 10), 2)",
        "std::vector<double> v(10, 0.1);",
        "torch.Tensor(2, 3)",
        "new int[10]",
        "int a[10] = {1};",
        "int a[] = {010, 2};",
        "array([1, 2, ..., 5])",
        ">>> [1, 2]\n[1, 2]",
        "10 - 20\n30 - 40",
        "1 - (2 + 3)",
        "2024-01-05",
    ] {
        check("tree", "", &[(input, "", "error: line ")]);
    }
}

#[test]
fn what_may_be_a_slip_gets_a_notice() {
    for (command, input, notice) in [
        ("verify", r#"{"sizes": [4, 5, 6], "answer": "no"}"#, "an answer is checked under \"expect\""),
        ("tree", "item,cost\napples,3\npears,4\n,7", "is also the sum of the rows above it"),
        ("tree", "amount\n5\n\"\"\n3", "is taken as an empty cell"),
        ("solve", "1e99 1e99 1e99", "K is inferred from the sum"),
        ("solve", "6\n4 4 4 6 6", "if it counts the items, one of them is missing"),
        ("tree", "2\n4\n5", "is also the count of the rest"),
    ] {
        pipe(input, &format!("{command} -")).exits(0).says(notice);
    }
}

#[test]
fn our_own_output_reads_without_a_notice() {
    for (writer, reader) in [
        ("generate yes -m 3 --bound 60 --count 3", "verify -"),
        ("generate no -m 3 --bound 60 --count 3 --json", "verify -"),
        ("reduce --sizes 4,5,6 --format numbers", "tree -"),
        ("tree --numbers 1,-2,3.5 --format expression", "tree -"),
    ] {
        assert_eq!(pipe(run(writer).exits(0).out, reader).exits(0).err, "", "{writer}");
    }
}

#[test]
fn all_that_we_write_or_ship_is_in_the_strict_grammar() {
    let scratch = Scratch::with(&[("awkward.txt", &format!("name: {AWKWARD_NAME}\nslack: K\n[-0.4, 0.5, 0.6]"))]);
    scratch.run("generate no -m 20 --bound 1000 --count 2 -o generated.txt").exits(0);
    scratch.run("verify awkward.txt --record recorded.txt").exits(0);
    scratch.write("roster.txt", "Ann # Ash\nBo Birch\n");
    scratch.run("homework make roster.txt -o week").exits(0);
    scratch.run("reduce generated.txt recorded.txt week/instances.txt --input-format strict").exits(0);
    run("reduce instances tests/released/v1/instances.txt tests/released/v2/instances.txt --input-format strict")
        .exits(0);

    for file in std::fs::read_dir(project("instances/numbers")).unwrap() {
        pipe(std::fs::read(file.unwrap().path()).unwrap(), "tree - --method sequential --input-format strict").exits(0);
    }
    // The first of these five numbers is 4, and so could be the count of the rest.
    let numbers = run("reduce --sizes 4,5,6 --padding 0 --format numbers").exits(0).out;
    assert_eq!(pipe(numbers.clone(), "tree - --json --input-format strict").exits(0).err, "");
    assert_eq!(pipe(numbers, "tree - --json").exits(0).says("also the count of the rest").keys("n"), "5");
}

#[test]
fn the_strict_grammar_admits_nothing_that_needs_a_guess() {
    const STRICT: &str = "--input-format strict";
    check(
        "solve",
        "m K",
        &[
            ("items: 4 5 6 # three\n4 6 5\nK = 15\n", STRICT, "2 15"),
            ("items: 6 1 1 1 1 10", STRICT, "2 43"),
            // The last two lines are aligned as a data frame of pandas is, and must meet no such guess.
            ("items: -1 0 0 0\n  0 1\nK = 0", "", "2 15"),
            ("4 5 6 4 6 5", STRICT, "2 15"),
            ("K = 14\nitems: 4 5 6", STRICT, "error: line 1: the items sum to 15, but m*K is 14"),
            ("K = 15\nitems: 4 5 6", "--input-format strict --bound 14", "error: contradicts --bound 14"),
            ("6\n4\n5\n6\n4\n6\n5", STRICT, "error: line 1: expected a key"),
            ("6\n4\n4\n4\n6\n6", STRICT, "error: line 1: expected a key"),
            ("4 5 6 4 6 5 15", STRICT, "error: line 1: expected a key"),
            ("15 6 2 4 5 6 4 6 5", STRICT, "error: line 1: expected a key"),
            ("Exercise 4\nitems: 4 5 6", STRICT, "error: line 1: expected a key"),
            ("{\"sizes\": [4, 5, 6]}", STRICT, "error: line 1: expected a key"),
            ("```\nitems: 4 5 6\n```", STRICT, "error: line 1: expected a key"),
            ("items: 4,5 5,5 6", STRICT, "error: line 1: \"4,5\" is not a number"),
            ("items: 4 5 6", "--input-format strict,decimal-comma", "error: the strict grammar has no columns"),
        ],
    );
    check(
        "tree",
        "n sum",
        &[
            ("\u{feff}1.5\r\n# é\r\n-2e1\r\n", STRICT, "2 -18.5"),
            ("1,5\n2,5", STRICT, "error: line 1: \"1,5\" is not a number"),
            ("1 234\n567", STRICT, "error: line 2: a plain list has all its numbers on one line"),
            ("12 000", STRICT, "error: leading zero"),
            ("size\n1\n2", STRICT, "error: line 1: \"size\" is not a number"),
            ("[1, 2]", STRICT, "error: is not a number"),
            ("1\n2", "--input-format strict --column 1", "error: the strict grammar has no columns"),
        ],
    );
    run("tree tests/pasted/array.npy --input-format strict").exits(2);
    pipe(format!("size\n{}", "1\n".repeat(300)), "tree - --input-format strict").exits(2);
}

#[test]
fn verbose_says_which_reading_won() {
    pipe("items: 4 5 6", "reduce - --verbose").says("read as a case file: it fits the strict grammar");
    pipe("1\n2", "tree - --verbose").says("read as a plain list");
    pipe("15\n4 5 6", "reduce - --verbose")
        .says("imported as text, with the first number as K")
        .says("not in the strict grammar: line 1: expected a key");
    pipe("a;1,5\nb;2,5", "tree - --verbose").says("imported as a table, with commas as decimal commas");
}

#[test]
fn a_case_that_cannot_be_read_is_found_by_its_name() {
    for input in [
        "name: good\nitems: 4 5 6\n---\nname: bad\nitems: 4 S 6",
        "name: good\nitems: 4 5 6\n---\nitems: 4 5\nname: bad",
        r#"[{"name": "good", "sizes": [4, 5, 6]}, {"sizes": [4, "S", 6], "name": "bad"}]"#,
        r#"[{"name": "good", "sizes": [4, 5, 6]}, {"name": "bad", "sizes": [4, 5]}]"#,
    ] {
        pipe(input, "reduce - --only good").exits(0);
        pipe(input, "reduce - --only bad").exits(2).says("stdin: line ");
    }
}

#[test]
fn a_number_labelled_like_the_bound_must_be_the_bound() {
    // `@` stands for the labelled number. The items give K = 15.
    for input in [
        r#"{"binCapacity": @, "itemWeights": [4, 5, 6, 4, 5, 6]}"#,
        r#"{"bin_size": "@", "sizes": [4, 5, 6]}"#,
        r#"{"meta": {"B": @}, "sizes": [4, 5, 6]}"#,
        r#"{"bins": [{"id": 1, "limit": @}], "data": {"sizes": [4, 5, 6]}}"#,
        r#"{"capacities": [@, @], "sizes": [4, 5, 6, 4, 5, 6]}"#,
        r#"{"description": "Each triple sums to @.", "sizes": [4, 5, 6]}"#,
        r#"{"groupTotal": @, "sizes": [4, 5, 6]}"#,
        r#"{"stockLength": @, "sizes": [4, 5, 6]}"#,
        r#"{"maxsum": @, "sizes": [4, 5, 6]}"#,
        r#"{"budget": @, "sizes": [4, 5, 6]}"#,
        "Each triple must total @\n4 5 6",
        "Two bins of @\n4 5 6 4 5 6",
        "2 bins of size @\n4 5 6 4 5 6",
        "2 bins of capacity @\n4 5 6 4 5 6",
        "@ per bin\n4 5 6",
        "Target sum @\n4 5 6 4 5 6",
        "Exercise 3\ntripleSum: @\n\nSizes in kg\n4 5 6",
        "Pack these into bins of capacity @kg\n[4, 5, 6]",
        "@ is the target\n4 5 6",
        "Instance with K @\na1 = 4, a2 = 5, a3 = 6",
        "\"Bin capacity @\",\nlabel,size\na,4\nb,5\nc,6",
        "size,Bin capacity (kg)\n4,@\n5,@\n6,@",
        "size,T\n4,@\n5,\n6,",
        "label,size (target @)\na,4\nb,5\nc,6",
        "size,note,more\n4,,\n5,target,@\n6,,",
    ] {
        let with = |number| input.replace('@', number);
        let refused = "error: may be the bound, but the numbers give K = 15; --bound";
        check("solve", "K", &[(&with("14"), "", refused), (&with("15"), "", "15"), (&with("14"), "--bound 15", "15")]);
    }
    // The size of a bin is the bound even where it is also the sum of the items, or an item.
    for size in [30, 6] {
        pipe(format!("Bin size {size}\n4 5 6 4 5 6"), "solve -").exits(2).says("may be the bound");
    }
    for input in [
        r#"{"total": 30, "groupSize": 3, "bins": 2, "checksum": 14, "sizes": [4, 5, 6, 4, 5, 6]}"#,
        "Bin packing 14\n4 5 6",
        r#"{"seed": 14, "time_limit": 20, "lower_bound": 2, "upper_bound": 2, "sum": 30, "sizes": [4, 5, 6, 4, 5, 6]}"#,
        "Capacity planning 2024\n4 5 6",
        "Target sum, exercise 14\n4 5 6",
        "Part B 2\n4 5 6",
        "size,running sum\n4,4\n5,9\n6,15",
        "# The target was 14.\n4 5 6",
    ] {
        check("solve", "K", &[(input, "", "15")]);
    }
}

#[test]
fn answers_have_the_spellings_of_items_and_matching_brackets() {
    pipe("1_004 2 -3", "check tree - [1_004+2]-3").exits(0);
    pipe("1_004 2 -3", "check tree - [1_004+2)-3").exits(2).says("a bracket of another kind closes");
}
