//! What JSON, TOML and YAML have in common, and how one of their values becomes a field.

use std::borrow::Cow;

use crate::files::messages::Error;
use crate::files::options::Options;
use crate::files::read::dotted::DottedPath;
use crate::files::read::sheet::{FieldForm, Origin, RawField};

/// The JSON type of a node.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum NodeKind {
    Null,
    Bool,
    Number,
    String,
    Array,
    Object,
}

impl NodeKind {
    pub(super) fn is_nested(self) -> bool {
        matches!(self, Self::Array | Self::Object)
    }
}

/// The name and the value of an object's member.
pub(super) type Member<Node> = (Node, Node);

/// A parsed document.
pub(super) trait Tree<'a>: 'a {
    type Node: Copy + 'a;

    /// Whether strings need no quotes, as in YAML, so that what looks like a number or a boolean
    /// may be meant as text.
    fn has_unquoted_text(&self) -> bool {
        false
    }

    /// The origin of a sheet, whose columns are the `members` of objects or else are not.
    fn origin(&self, members: bool) -> Origin {
        let unquoted_text = self.has_unquoted_text();
        Origin::Tree {
            members,
            unquoted_text,
        }
    }

    fn kind(&self, node: Self::Node) -> NodeKind;

    fn is_object(&self, node: Self::Node) -> bool {
        self.kind(node) == NodeKind::Object
    }

    fn line(&self, node: Self::Node) -> u32;

    /// The content of a string, or the spelling of another scalar.
    fn text(&self, node: Self::Node) -> Result<Cow<'a, str>, Error>;

    /// The number in decimal as Rust parses it, if the file writes it differently, as in `0xff` or
    /// `1_000`.
    fn respelled(&self, _: Self::Node) -> Option<String> {
        None
    }

    fn items(&self, array: Self::Node) -> Result<Vec<Self::Node>, Error>;

    /// The names and values in the order of the file, with those that repeat.
    fn members(&self, object: Self::Node) -> Result<Vec<Member<Self::Node>>, Error>;
}

/// A document that is being opened, and what the options say about it.
pub(super) struct Document<'o, T> {
    pub tree: T,
    /// The path to the values that are being looked at, unless they are at the top.
    pub at: Option<DottedPath>,
    pub options: &'o Options,
}

pub(super) fn too_deep(line: impl Into<Option<u32>>, limit: usize) -> Error {
    let message = format!("the file has deeper nesting than the limit of {limit} levels");
    Error::new(message).on_line(line)
}

/// Converts `node` to a field. An array's items are included only if `deep`, since lists cannot be
/// nested.
pub(super) fn field<'a, T: Tree<'a>>(
    tree: &T,
    node: T::Node,
    column: usize,
    deep: bool,
) -> Result<RawField<'a>, Error> {
    let (kind, line) = (tree.kind(node), tree.line(node));
    let mut form = match kind {
        NodeKind::Null => FieldForm::Null,
        NodeKind::Bool => FieldForm::Bool,
        NodeKind::Number => FieldForm::Number(tree.respelled(node)),
        NodeKind::String => FieldForm::Exact,
        NodeKind::Object => FieldForm::Object,
        NodeKind::Array if deep => {
            let items = tree.items(node)?.into_iter();
            let items = items.map(|item| field(tree, item, column, false));
            FieldForm::List(items.collect::<Result<_, _>>()?)
        }
        NodeKind::Array => FieldForm::List(Vec::new()),
    };
    let text = match (!kind.is_nested()).then(|| tree.text(node)) {
        None => Cow::Borrowed(&[][..]),
        Some(Ok(Cow::Borrowed(text))) => Cow::Borrowed(text.as_bytes()),
        Some(Ok(Cow::Owned(text))) => Cow::Owned(text.into_bytes()),
        // It is an error only if the field is used.
        Some(Err(error)) => {
            form = FieldForm::Malformed(Box::new(error));
            Cow::default()
        }
    };
    Ok(RawField::new(column, line, text, form))
}
