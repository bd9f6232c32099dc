//! What the output needs to know of the struct that the input declares.

use phf_fks_codegen::files::__private::c_pieces;

use super::{Code, Message};

pub struct StructType {
    pub declaration: Code,
    /// The type as a declarator starts with it, such as `struct month`.
    pub name: String,
    /// Whether the first member is a `char *` without `const`, which C++ lets no literal initialise.
    pub has_mutable_key: bool,
}

impl StructType {
    /// Finds the struct in the first section, from which the `%` lines and blocks were blanked.
    pub fn new(section: &[u8]) -> Result<Self, Message> {
        let code = without_comments(section);
        let start = code.len() - code.trim_ascii_start().len();
        let code = code.trim_ascii();
        if code.is_empty() {
            return Err(Message::general(
                "-t or %struct-type needs a struct's declaration, and then a %% line, before the keywords",
            ));
        }
        let mut text = section[start..start + code.len()].to_vec();
        if !code.ends_with(b";") {
            text.push(b';');
        }
        text.push(b'\n');
        let line = 1 + section[..start].iter().filter(|&&it| it == b'\n').count();

        let code = String::from_utf8_lossy(code);
        let name = code.split(['{', ';', '\n']).next().unwrap_or_default();
        let members = code.split_once('{').map_or("", |(_, members)| members);
        let pointee = members.split_once('*').map(|(pointee, _)| pointee.trim());
        Ok(Self {
            declaration: Code { line, text },
            name: name.trim_end().to_owned(),
            has_mutable_key: pointee == Some("char"),
        })
    }
}

/// `text` with a space for each byte of a comment, so that positions stay as they are.
fn without_comments(text: &[u8]) -> Vec<u8> {
    let blank = |(piece, is_comment): (&[u8], bool)| match is_comment {
        true => vec![b' '; piece.len()],
        false => piece.to_vec(),
    };
    c_pieces(text).flat_map(blank).collect()
}
