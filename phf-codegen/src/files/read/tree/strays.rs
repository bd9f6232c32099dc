//! Finds the rows of a tree that are not of the table's kind: a `"$schema"` string beside records,
//! or an object in an array of strings.

use super::node::{Document, Member, NodeKind, Tree};

/// The line of the first row that was removed, and the number of such rows.
pub(super) type Strays = Option<(u32, usize)>;

impl<'a, T: Tree<'a>> Document<'_, T> {
    /// Whether the member `name` is, by convention, a note about the file: `$schema`, `_comment`, `//`.
    fn is_note(&self, name: T::Node) -> bool {
        let name = self.tree.text(name).unwrap_or_default();
        name.starts_with(['$', '_', '#', '@']) || name.starts_with("//")
    }

    /// Whether all `members` that are not objects are notes, or nulls.
    pub(super) fn are_all_notes(&self, members: &[Member<T::Node>]) -> bool {
        members.iter().all(|&(name, value)| {
            matches!(self.tree.kind(value), NodeKind::Object | NodeKind::Null) || self.is_note(name)
        })
    }

    /// Removes the `members` that stand beside records of this `kind` and are not records: the notes,
    /// and with `--skip-empty` all of them.
    pub(super) fn remove_members(
        &self,
        members: &mut Vec<Member<T::Node>>,
        kind: NodeKind,
    ) -> Strays {
        let Self { tree, options, .. } = self;
        remove(members, |&(name, value)| {
            let is_other = ![kind, NodeKind::Null].contains(&tree.kind(value));
            (is_other && (options.skip_empty || self.is_note(name))).then(|| tree.line(name))
        })
    }

    /// With `--skip-empty`, removes the `items` that lack what the options read: the scalars if they
    /// name a column, and otherwise whatever differs from the first item.
    pub(super) fn remove_items(&self, items: &mut Vec<T::Node>) -> Strays {
        let Self { tree, options, .. } = self;
        let shape = |&item: &T::Node| Some(tree.kind(item)).filter(|kind| kind.is_nested());
        let mut shapes = items.iter().map(shape);
        let kept = match options.reads_columns() {
            true => Some(shapes.find_map(|shape| shape)?),
            false => shapes.next()?,
        };
        remove(items, |item| {
            (options.skip_empty && shape(item) != kept).then(|| tree.line(*item))
        })
    }
}

/// Removes the `rows` for which `stray_line` gives a line.
fn remove<R>(rows: &mut Vec<R>, stray_line: impl Fn(&R) -> Option<u32>) -> Strays {
    let mut strays = None;
    rows.retain(|row| match stray_line(row) {
        Some(line) => {
            strays.get_or_insert((line, 0)).1 += 1;
            false
        }
        None => true,
    });
    strays
}
