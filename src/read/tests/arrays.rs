//! `.npy` files.

use itertools::Itertools;
use proptest::prelude::*;

use crate::import::ReadOptions;
use crate::number::Decimal;
use crate::read::{self, read_instances, read_numbers};
use crate::testing::seeded;

fn npy(kind: &str, fortran_order: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{kind}', 'fortran_order': {fortran_order}, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

fn read(bytes: &[u8]) -> Result<String, String> {
    read_numbers(bytes).map(|list| list.numbers.iter().join(" ")).map_err(|error| error.to_string())
}

#[test]
fn each_type_reads_exactly() {
    for (kind, data, expected) in [
        ("|i1", &[0xff][..], "-1"),
        ("|u1", &[0xff], "255"),
        (">i2", &[0xff, 0xfe], "-2"),
        ("<i4", &[1, 1, 0, 0], "257"),
        ("<i8", &i64::MIN.to_le_bytes(), "-9223372036854775808"),
        (">u8", &[0xff; 8], "18446744073709551615"),
        ("<f2", &[0x00, 0xbe], "-1.5"),
        ("<f2", &[0x01, 0x00], "0.000000059604644775390625"),
        (">f4", &0.1f32.to_be_bytes(), "0.100000001490116119384765625"),
    ] {
        assert_eq!(read(&npy(kind, "False", "1,", data)).unwrap(), expected);
    }
}

#[test]
fn a_matrix_is_read_by_rows_in_either_order() {
    assert_eq!(read(&npy("|u1", "False", "2, 3", &[4, 5, 6, 7, 8, 9])).unwrap(), "4 5 6 7 8 9");
    let by_columns = npy("|u1", "True", "2, 3", &[4, 7, 5, 8, 6, 9]);
    assert_eq!(read(&by_columns).unwrap(), "4 5 6 7 8 9");
    let options = ReadOptions { column: Some("2".into()), ..Default::default() };
    assert_eq!(read::list(std::io::Cursor::new(by_columns), &options).unwrap().value.iter().join(" "), "5 8");
    let cases = read_instances(&npy("|u1", "False", "2, 6", &[4, 5, 6, 4, 6, 5, 4, 4, 4, 6, 6, 6])).unwrap();
    assert_eq!(cases.iter().map(|case| case.instance.m()).collect_vec(), [2, 2]);
}

#[test]
fn a_bad_array_is_refused_with_its_cause() {
    for (bytes, cause) in [
        (npy("<f4", "False", "1,", &f32::NAN.to_le_bytes()), "index 0 is not a finite number"),
        (npy("<c8", "False", "1,", &[0; 8]), "only integers and floats"),
        (npy("|u1", "False", "3,", &[1, 2]), "cut short"),
        (npy("|u1", "False", "1,", &[1, 2]), "damaged"),
        (npy("|u1", "False", "4294967296, 4294967296", &[]), "damaged"),
        (npy("|u1", "True", "0, 2", &[]), "no numbers"),
    ] {
        assert!(read(&bytes).unwrap_err().contains(cause), "{cause}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_double_reads_as_its_full_decimal_expansion(value in any::<u64>().prop_map(f64::from_bits)) {
        prop_assume!(value.is_finite());
        let expected = format!("{value:.1074}").parse::<Decimal>().unwrap().to_string();
        prop_assert_eq!(read(&npy("<f8", "False", "", &value.to_le_bytes())).unwrap(), expected.clone());
        prop_assert_eq!(read(&npy(">f8", "False", "1,", &value.to_be_bytes())).unwrap(), expected);
    }
}
