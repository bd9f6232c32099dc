//! A library that was written for rust-phf. `scripts/migration` gives it its manifests.

#[macro_use]
extern crate phf;

#[cfg(feature = "uncased")]
use uncased::UncasedStr;
#[cfg(feature = "unicase")]
use unicase::UniCase;

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

static SIZES: phf::OrderedMap<&str, u8> = phf_ordered_map! { "small" => 1, "large" => 2 };
static CODES: phf::Set<u16> = phf::phf_set! { 301u16, 308u16 };

pub fn check() {
    assert_eq!((PORTS.get("https"), PORTS.get("ftp")), (Some(&443), None));
    assert_eq!(
        (SIZES.get_index("large"), SIZES.get("huge")),
        (Some(1), None)
    );
    assert!(CODES.contains(&308) && !CODES.contains(&200));
    #[cfg(feature = "unicase")]
    assert!(UNICASE.contains(&UniCase::new("HOST")) && !UNICASE.contains(&UniCase::new("Via")));
    #[cfg(feature = "uncased")]
    assert!(UNCASED.contains(UncasedStr::new("HOST")) && !UNCASED.contains(UncasedStr::new("Via")));
}
