//! Reachability in a directed graph.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

/// `pending`, and every node that `edges` lead to from them.
pub(crate) fn reachable<Node: Copy + Eq + Hash>(
    mut pending: Vec<Node>,
    edges: impl Iterator<Item = (Node, Node)>,
) -> FxHashSet<Node> {
    let mut successors = FxHashMap::<Node, Vec<Node>>::default();
    for (from, to) in edges {
        successors.entry(from).or_default().push(to);
    }
    let mut reached = FxHashSet::default();
    while let Some(node) = pending.pop() {
        if reached.insert(node) {
            pending.extend(successors.remove(&node).unwrap_or_default());
        }
    }
    reached
}
