use phf::{Map, Set, const_map, const_set, phf_map, phf_match, phf_set};

const GET: &str = "GET";
const FETCH: &str = "GET";

#[derive(PartialEq, Eq, phf::PhfHash)]
struct Id(u8);

#[derive(PartialEq, Eq, phf::PhfHash)]
struct Owned(u8, String);

static OWNED: Set<Owned> = phf_set! { Owned(1, String::new()) };
static STRUCTS: Map<Id, u8> = phf_map! { Id(1) => 1, Id(1) => 2 };
static TUPLES: Set<(u8, u8)> = const_set! { (1, 2), (1, 2) };
static ALTERNATIVES: Map<u8, u8> = const_map! { 1 << 2 | 1 => 1 };
static ARRAYS: Set<([u8; 1], [u16; 1])> = phf_set! { ([1], [1]) };
static MISNAMED: Set<&str> = phf_set! { ignore_case, "a" };
static LATE_IN_A_SET: Set<&str> = phf_set! { "a", ignore_ascii_case };
static LATE: Map<&str, u8> = phf_map! { "a" => 1, ignore_ascii_case };
static CONST_MISNAMED: Map<&str, u8> = const_map! { ignore_case, "a" => 1 };
static CONST_LATE: Map<&str, u8> = const_map! { "a" => 1, expect = hits };
static CONST_NUMBERS: Set<u8> = const_set! { ignore_ascii_case, 1, 2 };

static UNCASED: Map<&str, &str> =
    phf::phf_include!("../../../../examples/data/colors.csv", key = "name", value = "hex", ignore_case);

const EQUAL: u8 = phf_match!(match "a" { GET => 1, FETCH => 2, _ => 0 });
const TWICE: u8 = phf_match!(match "a" { GET => 1, GET => 2, _ => 0 });
const INSIDE: u8 = phf_match!(match "a" { ignore_ascii_case, "a" => 1, _ => 0 });

macro_rules! concat {
    ($a:literal, $b:literal) => {
        core::concat!($a, ".", $b)
    };
}
const SHADOWED: u8 = phf_match!(match "a.b" { concat!("a", "b") => 1, _ => 0 });

fn main() {}
