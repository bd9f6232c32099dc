//! The first line of generated source: the command that makes it again.

use std::path::Path;

use crate::files::messages::{shell_word, spelled_flag};
use crate::files::options::{Flag, Group, Options};

/// The "Regenerate with" comment. Flags are listed in a fixed order, so that reordering them on the
/// command line does not change the output.
pub(crate) fn line(path: &Path, options: &Options) -> String {
    let (mut valued, mut switches) = (String::new(), String::new());
    for &flag in Flag::ALL.iter().filter(|flag| flag.is_given(options)) {
        let declaration = flag.declaration();
        match declaration.value_name {
            _ if declaration.group == Group::Messages => {}
            Some(_) => {
                for value in (declaration.values)(options) {
                    valued += &format!(" {}", spelled_flag(declaration.name, &value));
                }
            }
            None => switches += &format!(" {flag}"),
        }
    }
    let path = shell_word(&portable(path));
    format!("// @generated, do not edit. Regenerate with: phf gen {path}{valued}{switches}\n")
}

/// The path with `/` as its separator and no needless `./`, so that every system writes the same
/// line. Of an absolute path only the file's name remains, so that a moved tree gives that line too.
pub(crate) fn portable(path: &Path) -> String {
    let name = path.file_name().filter(|_| path.has_root());
    let text = name.map_or(path, Path::new).to_string_lossy();
    let text = text.replace(std::path::MAIN_SEPARATOR, "/");
    match text.strip_prefix("./") {
        Some(rest) if !rest.starts_with(['-', '/']) => rest.to_owned(),
        None if text.starts_with('-') && text != "-" => format!("./{text}"),
        _ => text,
    }
}
