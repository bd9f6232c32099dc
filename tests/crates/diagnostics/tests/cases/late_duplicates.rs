use phf::{Set, phf_match, phf_set};
use unicase::Ascii;

const NAME: &str = "a";

static NAMED: Set<&str> = phf_set! {
    NAME,
    "b",
    "a",
};

static CASELESS: Set<Ascii<&str>> = phf_set! {
    Ascii::new("A"),
    Ascii::new(NAME),
};

static CONDITIONAL: Set<u8> = phf_set! {
    #[cfg(any())]
    1,
    #[cfg(all())]
    0x1,
    0b1,
};

fn main() {
    phf_match!(match "word" {
        #[cfg(all())]
        "if" => {}
        "if" => {}
        _ => {}
    });
}
