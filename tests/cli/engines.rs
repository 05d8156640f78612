//! The choice of engine for 3-PARTITION.

use crate::support::run;

#[test]
fn verbose_changes_no_result() {
    let [plain, verbose] = ["", " --verbose"].map(|flag| run(&format!("solve instances/m2-yes.txt{flag}")).exits(0));
    assert_eq!(plain.out, verbose.out);
}
