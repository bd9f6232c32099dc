//! `--flatten`: a row for each scalar in a tree, whose key is the path that leads to it.

use std::borrow::Cow;

use super::node::{NodeKind, Tree, field};
use crate::files::limits;
use crate::files::messages::Error;
use crate::files::read::sheet::{FieldForm, Heading, Sheet};

/// A value that is still to be visited.
struct Pending<Node> {
    /// How many bytes of the current key are the path of its parent, with the final dot.
    parent_len: usize,
    step: Step<Node>,
    value: Node,
}

/// How a value is reached from its parent.
enum Step<Node> {
    Member(Node),
    Item(usize),
}

/// Opens the scalars within `roots` as pairs. `file_size` bounds the total length of their keys.
pub(super) fn open<'a, T: Tree<'a>>(
    tree: T,
    roots: &[T::Node],
    file_size: usize,
) -> Result<Sheet<'a>, Error> {
    let heading = Heading::of_pairs(tree.origin(false));
    // A stack in place of recursion, since YAML's aliases can nest without limit.
    let mut stack = Vec::new();
    push_children(&tree, roots, 0, &mut stack)?;
    let (mut key, mut room) = (String::new(), limits::max_expanded_size(file_size));
    Ok(Sheet::new(heading, move |row, _| {
        while let Some(pending) = stack.pop() {
            key.truncate(pending.parent_len);
            let value = pending.value;
            let (name, place) = match pending.step {
                Step::Member(name) => (tree.text(name)?, name),
                Step::Item(number) => (number.to_string().into(), value),
            };
            key.push_str(&name);
            if tree.kind(value).is_nested() {
                key.push('.');
                push_children(&tree, &[value], key.len(), &mut stack)?;
                continue;
            }
            row.line = tree.line(place);
            room = room
                .checked_sub(key.len())
                .ok_or_else(|| too_long(row.line))?;
            row.push(Cow::Owned(key.clone().into_bytes()), FieldForm::Exact);
            row.fields.push(field(&tree, value, 1, false)?);
            return Ok(true);
        }
        Ok(false)
    }))
}

/// Pushes the members and items of `parents`, so that they are popped in file order. The items of
/// several parents are numbered as one array.
fn push_children<'a, T: Tree<'a>>(
    tree: &T,
    parents: &[T::Node],
    parent_len: usize,
    stack: &mut Vec<Pending<T::Node>>,
) -> Result<(), Error> {
    let (start, mut numbers) = (stack.len(), (0..).map(Step::Item));
    let pending = |(value, step)| Pending {
        parent_len,
        step,
        value,
    };
    for &parent in parents {
        let items = match tree.kind(parent) {
            NodeKind::Object => {
                let members = tree.members(parent)?.into_iter();
                stack.extend(members.map(|(name, value)| pending((value, Step::Member(name)))));
                continue;
            }
            NodeKind::Array => tree.items(parent)?,
            _ => vec![parent],
        };
        stack.extend(items.into_iter().zip(&mut numbers).map(pending));
    }
    stack[start..].reverse();
    Ok(())
}

fn too_long(line: u32) -> Error {
    let message = format!(
        "the flattened keys pass the limit of {} times the size of the file",
        limits::ALIAS_GROWTH
    );
    Error::at(line, message)
}
