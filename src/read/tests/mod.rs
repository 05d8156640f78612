//! Every way of writing an input reads back the same, and no bytes cause a panic.

mod arrays;
#[cfg(feature = "cli")]
mod pinned;
mod styles;

use std::io::Cursor;

use itertools::Itertools;
use proptest::prelude::*;

use crate::import::{self, InputFormat, ReadOptions};
use crate::input::{InputError, decode};
use crate::kernel::partition::Instance;
use crate::number::Decimal;
use crate::read::{self, read_instances, read_numbers};
use crate::testing::{instances, seeded};

fn ways_to_write(items: &[Decimal], k: &Decimal) -> Vec<String> {
    let (n, m) = (items.len(), items.len() / 3);
    let joined = |separator: &str| items.iter().join(separator);
    let (spaces, commas, column) = (joined(" "), joined(", "), joined("\n"));
    let runs = items.iter().dedup_with_count().map(|(count, item)| format!("{item}\t{count}")).collect_vec();
    let rows =
        |delimiter: &str| items.iter().enumerate().map(|(at, item)| format!("part {at}{delimiter}{item}")).join("\n");
    vec![
        format!("# a comment with 3 numbers: 1 2 3\nname: café\nK = {k}\nitems: {spaces} # more\n"),
        spaces.clone(),
        format!("[{commas}, ]"),
        format!("[{}]", joined(",")),
        format!("B = {{{commas}}}; K = {k}"),
        format!("A = ({commas}), m = {m}, B = {k}"),
        format!("Let $S = \\left\\{{{}\\right\\}}$ and $\\text{{target}} = {k}$.", joined(",\\, ")),
        format!("Exercise 4 (größer)\n\nT: {k}\nn: {n}\n{column}\n"),
        format!("({{{commas}}}, {k})"),
        format!("{k}\n{spaces}\n"),
        format!("{spaces}\n{k}"),
        format!("{n} {k}\n{spaces}"),
        format!("{n}\n{k}\n{column}\n"),
        format!("{}\n{k}\n{}\n", runs.len(), runs.join("\n")),
        format!(" 1\n t_00 \n {k} {n} {m}\n{column}\n"),
        format!("{{\"sizes\": [{commas}], \"bound\": {k}}}"),
        format!("{{'sizes': [{commas}], 'bound': {k},}}"),
        format!(
            "{{\"type\":\"ThreePartition\",\"variant\":{{}},\"data\":{{\"sizes\":[\"{}\"],\"bound\":{k}}}}}",
            joined("\",\"")
        ),
        format!("Sheet 1,\n,\nlabel,size\n{}\n,\n", rows(",")),
        format!("sep=;\nlabel;Größe\n{}", rows(";").replace('.', ",")),
        format!("K = {k}, {}", items.iter().zip(1..).map(|(item, at)| format!("$b_{{{at}}} = {item}$")).join(", ")),
        items.chunks(4).zip(0..).map(|(row, at)| format!("[{}] {}\n", 4 * at + 1, row.iter().join(" "))).collect(),
        format!("bound: {k}\nsizes:\n  - {}", joined("\n  - ")),
        format!("const double K = {k};\nconst double sizes[{n}] = {{{commas}}};"),
        format!("int: m = {m};\narray[1..{n}] of float: a = [{commas}]; % MiniZinc\nB = {k};"),
        format!("`s <- c({commas})`, `K <- {k}`"),
        format!("{{\"bound\": {k}, \"runs\": [{{\"instance\": {{\"items\": [{commas}]}}}}]}}"),
        format!("K = {k}\nlabel,size\n{}", rows(",")),
        format!("K\t{k}\nsizes\t{}", joined("\t")),
        format!("items = {}", joined(",\u{a0}").replace('-', "−")),
    ]
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    std::io::Read::read_to_end(&mut flate2::read::GzEncoder::new(bytes, flate2::Compression::fast()), &mut packed)
        .unwrap();
    packed
}

fn ways_to_save(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let mut ways = vec![
        text.into(),
        text.replace('\n', "\r").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        marked.into(),
        gzip(text.as_bytes()),
    ];
    let (legacy, _, lossy) = encoding_rs::WINDOWS_1252.encode(text);
    ways.extend((!lossy).then(|| legacy.into_owned()));
    ways
}

fn fragments() -> impl Strategy<Value = String> {
    let pieces = "4~5~6~15~0~1~007~-~−~.~,~;~ ~ ~\u{a0}~\t~\n~\n~K~B~=~:~[~]~{~}~(~)~\"~#~\\~e9~name~size~---~é~$~|~+~\
                  \"data\":~Dataset Name:~int ~c(~array(~<-~::~/*~*/~€~0x~f~_~dtype: x~shape=~...~%~'~1..";
    let pieces = pieces.split('~').collect_vec();
    prop::collection::vec(prop::sample::select(pieces), 0..24).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn every_way_of_writing_an_instance_reads_back_the_same(
        base in instances(5),
        offset in prop_oneof![Just("100"), Just("40.25"), Just("-50"), Just("1e30")],
    ) {
        let offset: Decimal = offset.parse().unwrap();
        let items = base.given_items().map(|item| &item + &offset).collect_vec();
        let instance = Instance::from_items(items.clone()).unwrap();
        for text in ways_to_write(&items, &instance.given_bound()) {
            for bytes in ways_to_save(&text) {
                let read =
                    read_instances(&bytes).map(|cases| cases.into_iter().map(|case| case.instance).collect_vec());
                prop_assert_eq!(read, Ok(vec![instance.clone()]), "{}", text);
            }
        }
    }

    #[test]
    fn the_grammar_and_the_annex_agree_on_a_case_file(
        instance in instances(4),
        entries in prop::sample::subsequence(
            vec!["name: a # b", "expect: no # 1,2", "optimum: 7", "lemma: fails", "padding: 2K", "slack: 3", "# K = 1"],
            0..7,
        ).prop_shuffle(),
        items_a_line in 1..13usize,
    ) {
        let items = instance.items().chunks(items_a_line).map(|line| line.iter().join(" ")).join("\n  ");
        let (above, below) = entries.split_at(entries.len() / 2);
        let text = format!("{}\nitems: {items}\nK = {}\n{}", above.join("\n"), instance.bound(), below.join("\n"));
        let strict = ReadOptions { formats: vec![InputFormat::Strict], ..Default::default() };
        let [by_grammar, imported] = [read::cases(text.as_bytes(), &strict), import::cases(&text, &Default::default())]
            .map(|mut cases| format!("{:?}", cases.remove(0).unwrap().value));
        prop_assert_eq!(by_grammar, imported);
    }

    #[test]
    fn the_fast_path_and_the_general_reader_agree(
        lines in prop::collection::vec(" ?-?[0-9]{1,21}(\\.[0-9]{0,3})?(e-?[0-9])?\r?|# [a-z0-9 ,=]{0,9}|", 1..6),
        header in prop::sample::select(vec!["", "\u{feff}", "size\n", "Run 4\n\n\"mass\"\r\n", "-7 8\n", "x = 3\n", "1 -\n"]),
    ) {
        let text = format!("{header}{}", (lines.join("\n") + "\n1\n").repeat(250));
        let options = ReadOptions::default();
        let general = import::list(&decode::text(text.as_bytes()).unwrap(), &options);
        prop_assert_eq!(read::list(Cursor::new(&text), &options).map(|list| list.value), general.map(|list| list.value));
    }
}

proptest! {
    #![proptest_config(seeded(8000))]

    #[test]
    fn any_input_gives_a_result_or_a_cause(
        bytes in prop_oneof![prop::collection::vec(any::<u8>(), 0..40), fragments().prop_map(String::into_bytes)],
        column in prop_oneof![Just(None), Just(Some("size")), Just(Some("2"))],
    ) {
        let options = ReadOptions { column: column.map(String::from), ..Default::default() };
        let cases = read::cases(&bytes, &options);
        prop_assert!(!cases.is_empty());
        let refusals = cases.into_iter().map(Result::err).chain([read::list(Cursor::new(&bytes), &options).err()]);
        for error in refusals.flatten().map(InputError::from) {
            prop_assert!(!error.cause.is_empty() && error.line().is_none_or(|line| line <= bytes.len() + 1));
            prop_assert!(!error.cause.contains("--input-format") && !error.cause.contains("--column"), "{}", error);
        }
    }
}

#[test]
fn a_case_has_its_own_constants_and_lemma() {
    for text in [
        "padding: 2K # small\nslack = 30\nlemma: Fails\nitems: 4 5 6",
        r#"{"sizes": [4, 5, 6], "padding": "2K", "slack": 30, "lemma": "fails"}"#,
    ] {
        let case = read_instances(text.as_bytes()).unwrap().remove(0);
        assert_eq!((case.constants.padding, case.constants.slack), ("2K".parse().ok(), "30".parse().ok()));
        assert_eq!(case.expected_lemma, Some(crate::kernel::Lemma::Fails));
    }
    for line in ["padding: -1", "slack: 1.5", "slack:", "lemma: true"] {
        assert_eq!(read_instances(format!("{line}\n4 5 6").as_bytes()).unwrap_err().line(), Some(1), "{line}");
    }
}

#[test]
fn a_name_reads_back_whatever_it_holds() {
    for name in ["a # b", "student-01/2", "x /* [[ $5", "1,2", "4 5 6", "K = 14", "---", "\"quoted\"", "% é 中", "a, b"]
    {
        let case =
            format!("name: {name}\nexpect: yes\npadding: 2K\nlemma: holds\nK = 15\nitems: 4 5 6\n  4 5 6\n  4 5 6\n");
        let cases = read_instances(format!("{case}---\n{case}").as_bytes()).unwrap();
        let read = cases.iter().map(|case| (case.name.as_deref(), case.instance.m(), case.notices.len())).collect_vec();
        assert_eq!(read, [(Some(name), 3, 0); 2]);
    }
    let json = "{\"name\": \"a\u{2028}b\", \"sizes\": [4, 5, 6]}";
    assert_eq!(read_instances(json.as_bytes()).unwrap()[0].name.as_deref(), Some("a\u{2028}b"));
}

#[test]
fn a_gzip_file_may_be_padded_with_zeros_but_not_damaged() {
    let packed = gzip(b"1\n2\n");
    assert_eq!(read_numbers(&packed.repeat(2)).unwrap().numbers.len(), 4);
    assert_eq!(read_numbers(&[&packed[..], &[0; 512]].concat().repeat(2)).unwrap().numbers.len(), 4);
    assert!(read_numbers(&[&packed[..], b"\0\0 3\n"].concat()).is_err());
    (2..packed.len()).for_each(|length| assert!(read_numbers(&packed[..length]).is_err(), "{length}"));
}
