use super::scene::{Anchor, Scene, Tone};
use super::*;
use crate::testing::numbers;
use crate::{Limits, Method, build_tree};

fn drawn(list: &str, title: &str, format: Drawing) -> String {
    let numbers = numbers(list);
    let tree = build_tree(&numbers, Method::Sequential, &Limits::default()).unwrap().tree;
    draw(&numbers, &tree, title, format).unwrap()
}

fn description(list: &str) -> String {
    drawn(list, "", Drawing::Svg).split("desc>").nth(1).unwrap().trim_end_matches("</").into()
}

#[test]
fn a_screen_reader_is_told_the_additions_in_order() {
    assert_eq!(
        description("4 5 -13"),
        "A tree of 2 additions, from its leaves to its root. 4 plus 5 makes 9 (dark). 9 plus −13 makes −4. \
         Dark: the largest sums, at least half of the cost."
    );
    assert_eq!(description("7"), "A tree of one node, 7.");
    assert_eq!(description("0 0"), "No tree, since every number is 0.");
}

#[test]
fn a_deep_tree_is_described_by_its_last_additions() {
    let spoken = description(&"1 ".repeat(5000));
    assert!(spoken.starts_with("A tree of 4999 additions. These are the last 64. 4936 plus 1 makes"), "{spoken}");
    assert!(spoken.contains("4999 plus 1 makes 5000") && spoken.matches("makes").count() == 64);
}

#[test]
fn dollar_signs_are_mathematics_in_a_label_and_text_in_a_title() {
    assert!(drawn("1 2", "$a$ <b>", Drawing::Svg).contains(">$a$ &lt;b&gt;</text>"));
    assert!(drawn("1 2", "$a$ 5%", Drawing::Tikz).contains(r"{\$a\$ 5\%}"));

    let mut scene = Scene::new(100.0, 20.0);
    scene.label((0.0, 10.0), Anchor::Start, "5% of $a < H$", Tone::Plain);
    assert!(svg::file(&scene, "").contains(">5% of <tspan>a</tspan> &lt; <tspan>H</tspan></text>"));
    assert!(tikz::file(&scene).contains(r"{5\% of $a < H$}"));
}

#[test]
fn a_picture_stays_within_the_dimensions_of_tex() {
    let tikz = drawn(&"123456789 ".repeat(400), "", Drawing::Tikz);
    let lengths = tikz.split(['(', ',', ')']).filter_map(|word| word.strip_suffix("pt")?.parse::<f64>().ok());
    assert_eq!(lengths.map(f64::abs).fold(0.0, f64::max), 14_000.0);
}
