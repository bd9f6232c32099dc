//! Checks the Rust code that users supply, so that it cannot disturb the source around it.
//!
//! Each error is the end of a sentence, such as "is not a Rust path", which the caller starts by
//! quoting the code.

#[cfg(feature = "expressions")]
mod lifetimes;
#[cfg(feature = "expressions")]
mod syntax;

#[cfg(feature = "expressions")]
pub(crate) use self::lifetimes::with_static_lifetimes;
#[cfg(feature = "expressions")]
pub(crate) use self::syntax::{check_type, expression};
use crate::files::model::names::{is_keyword, is_word};

pub(crate) type Check = fn(&str) -> Result<(), String>;

pub(crate) fn check_name(text: &str) -> Result<(), String> {
    match is_word(text) && !is_keyword(text) {
        true => Ok(()),
        false => Err("is not an ASCII Rust identifier".to_owned()),
    }
}

pub(crate) fn check_path(text: &str) -> Result<(), String> {
    let is_segment = |segment: &str| {
        let segment = segment.trim_matches(' ');
        let word = segment.strip_prefix("r#").unwrap_or(segment);
        word.starts_with(|c: char| !c.is_numeric())
            && word.chars().all(|c| c.is_alphanumeric() || c == '_')
            && (!is_keyword(segment) || matches!(segment, "crate" | "self" | "super"))
    };
    let path = text.trim_start_matches(' ');
    let mut segments = path.strip_prefix("::").unwrap_or(path).split("::");
    match segments.all(is_segment) {
        true => Ok(()),
        false => Err("is not a Rust path".to_owned()),
    }
}

#[cfg(not(feature = "expressions"))]
pub(crate) fn check_type(text: &str) -> Result<(), String> {
    expression(text).map(drop)
}

/// Without the feature, no type gets past [`check_type`].
#[cfg(not(feature = "expressions"))]
pub(crate) fn with_static_lifetimes(ty: &str) -> String {
    ty.to_owned()
}

#[cfg(not(feature = "expressions"))]
pub(crate) fn expression(_: &str) -> Result<String, String> {
    Err("needs the feature `expressions`; turn it on in Cargo.toml".to_owned())
}
