//! What JSON, TOML and YAML have in common, and how one of their values becomes a field.

use std::borrow::Cow;

use crate::files::error::Error;
use crate::files::read::sheet::{FieldForm, RawField};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sort {
    Null,
    Bool,
    Number,
    String,
    Array,
    Object,
}

impl Sort {
    pub(super) fn is_nested(self) -> bool {
        matches!(self, Self::Array | Self::Object)
    }
}

/// The name and the value of an object's member.
pub(super) type Member<Node> = (Node, Node);

/// A parsed document.
pub(super) trait Tree<'a>: 'a {
    type Node: Copy + 'a;

    /// Whether text needs no quotes, so that a word may pass for a number or a boolean.
    fn is_loose(&self) -> bool {
        false
    }

    fn sort(&self, node: Self::Node) -> Sort;

    fn line(&self, node: Self::Node) -> u32;

    /// The content of a string, or the spelling of another scalar.
    fn text(&self, node: Self::Node) -> Result<Cow<'a, str>, Error>;

    /// A number as Rust would parse it, if it is not spelled so.
    fn respelled(&self, _: Self::Node) -> Option<String> {
        None
    }

    fn items(&self, array: Self::Node) -> Result<Vec<Self::Node>, Error>;

    /// The names and values in the order of the file, with those that repeat.
    fn members(&self, object: Self::Node) -> Result<Vec<Member<Self::Node>>, Error>;
}

pub(super) fn too_deep(line: impl Into<Option<u32>>, limit: usize) -> Error {
    let message = format!("the file has deeper nesting than the limit of {limit} levels");
    Error::new(message).on_line(line)
}

/// Makes a field of `node`. Only if `deep` does an array get its items, as no list holds lists.
pub(super) fn field<'a, T: Tree<'a>>(
    tree: &T,
    node: T::Node,
    column: usize,
    deep: bool,
) -> Result<RawField<'a>, Error> {
    let (sort, line) = (tree.sort(node), tree.line(node));
    let form = match sort {
        Sort::Null => FieldForm::Null,
        Sort::Bool => FieldForm::Bool,
        Sort::Number => FieldForm::Number(tree.respelled(node)),
        Sort::String => FieldForm::Exact,
        Sort::Object => FieldForm::Object,
        Sort::Array if deep => {
            let items = tree.items(node)?.into_iter();
            FieldForm::List(
                items
                    .map(|item| field(tree, item, column, false))
                    .collect::<Result<_, _>>()?,
            )
        }
        Sort::Array => FieldForm::List(Vec::new()),
    };
    let text = match (!sort.is_nested()).then(|| tree.text(node)) {
        None => Cow::Borrowed(&[][..]),
        Some(Ok(Cow::Borrowed(text))) => Cow::Borrowed(text.as_bytes()),
        Some(Ok(Cow::Owned(text))) => Cow::Owned(text.into_bytes()),
        // It is an error only if the field is used.
        Some(Err(error)) => {
            let (text, form) = (
                Cow::Borrowed(&[][..]),
                FieldForm::Malformed(Box::new(error)),
            );
            return Ok(RawField {
                column,
                line,
                text,
                form,
            });
        }
    };
    Ok(RawField {
        column,
        line,
        text,
        form,
    })
}
