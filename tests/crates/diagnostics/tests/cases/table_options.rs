use phf::{phf_map, phf_match, phf_set};

static UNKNOWN: phf::Map<&str, u8> = phf_map! { ignore_case, "a" => 1 };
static UNKNOWN_IN_SET: phf::Set<&str> = phf_set! { expects = hits, "a" };
static VALUE: phf::Set<&str> = phf_set! { expect = hit, "a" };
static NO_VALUE: phf::Map<&str, u8> = phf_map! { expect, "a" => 1 };
static TWICE: phf::Set<&str> = phf_set! { expect = hits, expect = misses, "a" };
static FLAG: phf::Set<&str> = phf_set! { ignore_ascii_case = true, "a" };
static COMMA: phf::Set<&str> = phf_set! { expect = hits "a" };

const HOST: &str = "HOST";
const PORT: u16 = 80;
static NUMBERS: phf::Set<u16> = phf_set! { ignore_ascii_case, 80 };
static TUPLES: phf::Set<(&str, &str)> = phf_set! { ignore_ascii_case, ("a", "b") };
static COMPUTED_NUMBERS: phf::Set<u16> = phf_set! { ignore_ascii_case, PORT };
static DUPLICATE: phf::Set<&str> = phf_set! { ignore_ascii_case, "Host", "host" };
static COMPUTED_DUPLICATE: phf::Set<&str> = phf_set! { ignore_ascii_case, "Host", HOST };

fn main() {
    phf_match!(expect = "hits", match "a" { _ => () });
}
