//! How a function takes a key: as one parameter or two for each of its parts.

use super::names::join;
use super::values::{literal, type_name};
use crate::emit::c;
use crate::files::messages::joined;
use crate::files::model::DatumList;
use crate::files::options::Type;

/// A key, or one part of it.
#[derive(Clone)]
pub(super) struct Parameter {
    pub ty: Type,
    /// The enum that the function takes, if the keys are the texts of its constants.
    pub key_enum: Option<String>,
    /// Follows the names `key` and `len`. It is empty if the key has one part.
    suffix: String,
}

impl Parameter {
    /// The parameters for these `keys`.
    pub(super) fn all(keys: &DatumList, key_enum: Option<String>) -> Vec<Self> {
        let part = |ty, suffix| Self {
            ty,
            key_enum: key_enum.clone(),
            suffix,
        };
        match keys.parts.is_empty() {
            true => vec![part(keys.ty(), String::new())],
            false => (keys.parts.iter().zip(1..))
                .map(|(ty, at)| part(ty.item(), at.to_string()))
                .collect(),
        }
    }

    /// Whether it is a pointer and a length.
    pub(super) fn is_text(&self) -> bool {
        self.key_enum.is_none() && self.ty.is_text()
    }

    pub(super) fn key(&self) -> String {
        format!("key{}", self.suffix)
    }

    pub(super) fn len(&self) -> String {
        format!("len{}", self.suffix)
    }

    /// The declaration. `star` is `*` for a function that gives the key, and otherwise empty.
    pub(super) fn declaration(&self, star: &str) -> String {
        let (key, len) = (self.key(), self.len());
        match &self.key_enum {
            Some(name) => format!("{name} {key}"),
            None if self.ty.is_text() => format!("const char *{star}{key}, size_t {star}{len}"),
            None => format!("{} {star}{key}", type_name(self.ty, "")),
        }
    }

    /// The arguments that pass it on. `end` follows each name.
    pub(super) fn arguments(&self, end: &str) -> String {
        match self.is_text() {
            true => format!("{}{end}, {}{end}", self.key(), self.len()),
            false => self.key() + end,
        }
    }

    /// Any statements that must come first, and the arguments that pass it to a table's `find`.
    pub(super) fn for_find(&self) -> (String, String) {
        let (key, len) = (self.key(), self.len());
        match &self.key_enum {
            Some(name) => (
                format!(
                    "    const char *text_ = {}(key);\n    size_t len_ = 0;\n    while (text_[len_]) len_++;\n",
                    join(name, "as_str")
                ),
                "(const unsigned char *) text_, len_".to_owned(),
            ),
            None if self.is_text() => (
                String::new(),
                format!("(const unsigned char *) {key}, {len}"),
            ),
            None => (String::new(), format!("(uint64_t) {key}")),
        }
    }

    /// For the function `entry`: the declarations of arrays with all of `items`, and the statements that
    /// hand out the one at `index`. They leave it in variables whose names end in `_`.
    pub(super) fn stored(&self, items: &DatumList) -> [String; 2] {
        let (key, len, suffix) = (self.key(), self.len(), &self.suffix);
        let indented = |list: String| list.replace('\n', "\n    ");
        if !self.ty.is_text() {
            let ty = type_name(self.ty, "");
            let keys = indented(c::list(items.iter().map(|item| literal(item, ""))));
            return [
                format!("    static const {ty} keys{suffix}_[] = {keys};\n    {ty} {key}_;\n"),
                format!("    {key}_ = keys{suffix}_[index];\n    if ({key}) *{key} = {key}_;\n"),
            ];
        }
        let (mut texts, mut starts) = (Vec::new(), vec![0]);
        for text in items.texts() {
            texts.extend(text.iter().chain(&[0]));
            starts.push(texts.len());
        }
        let (texts, starts) = (indented(c::bytes(&texts)), indented(c::list(starts)));
        [
            format!(
                "    static const unsigned char texts{suffix}_[] = {texts};
    static const uint32_t starts{suffix}_[] = {starts};
    const char *{key}_;
    size_t {len}_;\n"
            ),
            format!(
                "    {key}_ = (const char *) texts{suffix}_ + starts{suffix}_[index];
    {len}_ = starts{suffix}_[index + 1] - starts{suffix}_[index] - 1;
    if ({key}) *{key} = {key}_;
    if ({len}) *{len} = {len}_;\n"
            ),
        ]
    }
}

/// What `spell` gives for each of the `parameters`, with commas between.
pub(super) fn listed(parameters: &[Parameter], spell: impl FnMut(&Parameter) -> String) -> String {
    joined(parameters.iter().map(spell), ", ")
}
