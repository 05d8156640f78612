//! The sentences of the hard direction, each checked on every value for some small H and h.

use itertools::iproduct;
use num_traits::ToPrimitive;

use crate::reduction::{Debts, Zone};

/// The rules of debt for one H and h that meet the conditions. Every amount is tripled, so that H/3 is whole.
struct Rules {
    big_h: i64,
    slack: i64,
}

impl Rules {
    fn all() -> impl Iterator<Item = Rules> {
        let pairs = iproduct!([7, 12, 14, 16], 1..=5).filter(|(big_h, slack)| 3 * slack < *big_h);
        pairs.map(|(big_h, slack)| Rules { big_h: 3 * big_h, slack: 3 * slack })
    }

    fn debts(&self) -> Debts {
        Debts { counterweight: self.big_h.into(), slack: self.slack.into() }
    }

    fn values(&self) -> impl Iterator<Item = i64> + Clone + use<> {
        (-self.big_h * 2..=self.big_h).step_by(3)
    }

    fn debt(&self, value: i64) -> i64 {
        self.debts().of(&value.into()).0.to_i64().unwrap() / 3
    }

    fn zone(&self, value: i64) -> Zone {
        self.debts().zone(&value.into())
    }

    fn worth(&self, value: i64) -> i64 {
        value.abs() + self.debt(value)
    }
}

#[test]
fn the_table_of_worth_and_its_two_floors_are_right() {
    for rules @ Rules { big_h, slack: h } in Rules::all() {
        for z in rules.values() {
            let tabled = match rules.zone(z) {
                Zone::High => 2 * h,
                Zone::Middle if z >= 0 => z + z.min(h),
                Zone::Middle => (-z - h).max(0),
                Zone::Deep => -z + big_h / 3 - 2 * h,
                Zone::Counterweight => 2 * big_h - 3 * h,
            };
            assert_eq!(rules.worth(z), tabled);
            assert!(tabled >= 2 * z.clamp(0, h) && tabled >= -z - h);
        }
    }
}

#[test]
fn each_of_the_six_cases_says_what_is_so() {
    use Zone::*;
    for rules @ Rules { big_h, slack: h } in Rules::all() {
        for (u, v) in iproduct!(rules.values(), rules.values()) {
            let (z, owed) = (u + v, rules.debt(u) + rules.debt(v));
            let is_so = match (rules.zone(u), rules.zone(v)) {
                (Middle | High, Middle | High) => owed <= z.clamp(0, 2 * h),
                (Counterweight, Middle) => owed <= big_h - 2 * h && rules.worth(z) >= big_h - 2 * h + (big_h / 3 - v),
                (Counterweight, High) => owed == -z - h,
                (Deep, Middle) => owed <= big_h / 3 - h && z <= -big_h / 3,
                (Deep, High) => owed == big_h / 3 - v && owed < 0,
                (Deep | Counterweight, Deep | Counterweight) => owed <= -z - 6 * h,
                (Middle | High, Deep | Counterweight) => continue,
            };
            assert!(is_so && rules.worth(z) >= owed, "{u} + {v} with H = {big_h} and h = {h}");
        }
    }
}

#[test]
fn of_the_five_kinds_only_five_additions_waste_nothing() {
    // The lesser term, the greater term, and their sum.
    let five = [
        ["leaf", "leaf", "pair"],
        ["−H", "pair", "rest"],
        ["rest", "leaf", "gadget"],
        ["gadget", "leaf", "zero"],
        ["zero", "zero", "zero"],
    ];
    for rules @ Rules { big_h, slack: h } in Rules::all() {
        let kind = |x: i64| match x {
            0 => Some("zero"),
            _ if x == -big_h => Some("−H"),
            _ if h <= x && x < big_h / 3 => Some("leaf"),
            _ if big_h / 3 < x && x < 2 * big_h / 3 => Some("pair"),
            _ if -2 * big_h / 3 < x && x < -big_h / 3 => Some("rest"),
            _ if -h <= x && x < 0 => Some("gadget"),
            _ => None,
        };
        let nodes = rules.values().filter_map(|x| Some((x, kind(x)?))).collect::<Vec<_>>();
        for (&(u, lesser), &(v, greater)) in iproduct!(&nodes, &nodes).filter(|(u, v)| u.0 <= v.0) {
            let is_one_of_five = five.contains(&[lesser, greater, kind(u + v).unwrap_or("other")]);
            assert_eq!(rules.worth(u + v) == rules.debt(u) + rules.debt(v), is_one_of_five, "{u} + {v}, H = {big_h}");
        }
    }
}
