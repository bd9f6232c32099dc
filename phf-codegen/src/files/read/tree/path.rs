//! Follows a dotted path through a tree, for `--at` and for columns such as `indent.unit`.

use super::node::{Member, NodeKind, Tree};
use crate::files::messages::{Error, quoted};
use crate::files::read::dotted::DottedPath;
use crate::files::read::sheet::normalized;

/// The values that a path leads to.
pub(super) struct Found<Node> {
    pub nodes: Vec<Node>,
    /// Whether the path went through an array, and so may find any number of values.
    pub crossed_array: bool,
}

/// Follows `names` from `start`. At an array, the path continues in every item.
pub(super) fn follow<'a, T: Tree<'a>>(
    tree: &T,
    start: &[T::Node],
    names: &[String],
) -> Result<Found<T::Node>, Error> {
    let (mut nodes, mut crossed_array) = (start.to_vec(), false);
    for name in names {
        crossed_array |= nodes.iter().any(|&node| tree.kind(node) == NodeKind::Array);
        let members = members_within(tree, nodes)?;
        let named = |matches: &dyn Fn(&str) -> bool| -> Vec<T::Node> {
            let is_named = |member: &&(_, _)| tree.text(member.0).is_ok_and(|it| matches(&it));
            members.iter().filter(is_named).map(|it| it.1).collect()
        };
        nodes = named(&|other| other == name);
        if nodes.is_empty() {
            let wanted = normalized(name);
            nodes = named(&|other| normalized(other) == wanted);
        }
    }
    Ok(Found {
        nodes,
        crossed_array,
    })
}

/// The members of every object among `nodes`, or in their arrays at any depth, in file order.
fn members_within<'a, T: Tree<'a>>(
    tree: &T,
    mut nodes: Vec<T::Node>,
) -> Result<Vec<Member<T::Node>>, Error> {
    // A stack in place of recursion, since YAML's aliases can nest arrays without limit.
    nodes.reverse();
    let mut members = Vec::new();
    while let Some(node) = nodes.pop() {
        match tree.kind(node) {
            NodeKind::Array => nodes.extend(tree.items(node)?.into_iter().rev()),
            NodeKind::Object => members.extend(tree.members(node)?),
            _ => {}
        }
    }
    Ok(members)
}

/// The values that `--at` picks. It is an error if the path finds no table.
pub(super) fn pick<'a, T: Tree<'a>>(
    tree: &T,
    roots: &[T::Node],
    path: &DottedPath,
) -> Result<Vec<T::Node>, Error> {
    let refuse = |why: String| {
        Error::new(format!("--at {} {why}", quoted(path.to_string()))).naming_option()
    };
    let (mut nodes, mut crossed_array) = (roots.to_vec(), roots.len() > 1);
    for name in path.names() {
        let found = follow(tree, &nodes, std::slice::from_ref(name))?;
        if found.nodes.is_empty() {
            let there = listing(tree, nodes)?;
            return Err(refuse(format!("finds no member {}; {there}", quoted(name))));
        }
        (nodes, crossed_array) = (found.nodes, crossed_array || found.crossed_array);
    }
    match nodes[..] {
        [only] if !crossed_array && !tree.kind(only).is_nested() => {
            let why = "finds a single value, where a table is an array or an object";
            Err(refuse(why.to_owned()).on_line(tree.line(only)))
        }
        _ => {
            nodes.retain(|&node| tree.kind(node) != NodeKind::Null);
            Ok(nodes)
        }
    }
}

/// Lists the member names within `nodes`, for the error about a path that finds nothing.
fn listing<'a, T: Tree<'a>>(tree: &T, nodes: Vec<T::Node>) -> Result<String, Error> {
    const SHOWN: usize = 20;
    let mut names = Vec::new();
    for (name, _) in members_within(tree, nodes)? {
        let name = quoted(&*tree.text(name)?);
        if !names.contains(&name) {
            if names.len() == SHOWN {
                names.push("and more".to_owned());
                break;
            }
            names.push(name);
        }
    }
    Ok(match names.is_empty() {
        true => "there is no object at that place".to_owned(),
        false => format!("the members there are {}", names.join(", ")),
    })
}
