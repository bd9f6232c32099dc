//! What the output needs to know of the struct that the input declares.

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
    let mut code = Vec::with_capacity(text.len());
    while code.len() < text.len() {
        let rest = &text[code.len()..];
        let comment = match rest {
            [b'/', b'*', body @ ..] => body.windows(2).position(|it| it == b"*/").map(|at| at + 4),
            [b'/', b'/', ..] => rest.iter().position(|&byte| byte == b'\n'),
            [quote @ (b'"' | b'\''), body @ ..] => {
                let mut end = 0;
                while body.get(end).is_some_and(|it| it != quote && *it != b'\n') {
                    end += if body[end] == b'\\' { 2 } else { 1 };
                }
                code.extend_from_slice(&rest[..rest.len().min(end + 2)]);
                continue;
            }
            _ => {
                code.push(rest[0]);
                continue;
            }
        };
        code.resize(code.len() + comment.unwrap_or(rest.len()), b' ');
    }
    code
}
