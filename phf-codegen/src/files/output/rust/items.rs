//! The attributes and doc comments of generated items.

use crate::emit::code::{Lints, put};

pub const SIGN_LOSS: &str = "clippy::cast_sign_loss";

/// Makes rustfmt skip the next item. A plain `#[rustfmt::skip]` does not compile without the
/// prelude.
pub const UNFORMATTED: &str = "#[cfg_attr(any(), rustfmt::skip)]";

/// Appends what comes before a generated item: its doc comment, the attribute that makes rustfmt
/// skip it, and an `allow` for the `allowed` lints.
pub fn open_item(source: &mut String, doc: &str, allowed: &[&'static str]) {
    source.push('\n');
    for line in doc.lines() {
        put!(source, "/// {line}\n");
    }
    let mut lints = Lints::default();
    lints.allow(allowed);
    let gap = if allowed.is_empty() { '\n' } else { ' ' };
    put!(source, "{UNFORMATTED}{gap}{lints}");
}

/// Like [`open_item`], for a public item. It also allows the item to be unused, or to be in a
/// private module.
pub fn open_public(source: &mut String, doc: &str, allowed: &[&'static str]) {
    let allowed = [&["dead_code", "unreachable_pub"], allowed].concat();
    open_item(source, doc, &allowed);
}

/// Appends a public lookup, after [`open_public`]. Its `signature` starts at `const` or `fn`.
pub fn write_lookup(source: &mut String, signature: &str, body: &str) {
    source.push_str("#[inline] #[must_use]\n");
    put!(source, "pub {signature} {{\n    {body}\n}}\n");
}

/// The attribute that derives a type's `own` traits, which have spaces between them, and those that
/// the user `added`. An added one is left out if the type has it anyway: as one of its own, or as one
/// that it `implements`.
pub fn derives(own: &str, implements: &[&str], added: &[String]) -> String {
    let mut all = Vec::from_iter(own.split(' ').map(str::to_owned));
    for path in added.iter().map(|path| path.replace(' ', "")) {
        let mut names = path.trim_start_matches(':').split("::");
        let standard = match (names.next(), names.last()) {
            (Some("core" | "std"), Some(name)) | (Some(name), None) => name,
            _ => &path,
        };
        if !implements.contains(&standard) && !all.iter().any(|known| known == standard) {
            all.push(path);
        }
    }
    format!("#[derive({})]", all.join(", "))
}
