//! Binding groups: which definitions of a block use each other, and so are typed together.
//!
//! The uses are noted during the one walk that resolves names, so the time is linear however deep
//! the blocks nest.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{Local, LocalId, Signature};

/// The uses among the definitions of each block that the walk is inside.
#[derive(Default)]
pub(super) struct Uses {
    blocks: Vec<Watched>,
    /// The block and the position of the definition of each variable that is watched.
    definitions: FxHashMap<LocalId, (WatchedBlock, usize)>,
    /// Every use of a variable so far, from which `mdo` finds its knots.
    all: Vec<LocalId>,
}

/// The depth of a block among those that are watched.
#[derive(Clone, Copy)]
pub(super) struct WatchedBlock(usize);

#[derive(Default)]
struct Watched {
    variables: Vec<LocalId>,
    definition_count: usize,
    /// The position of the definition that the walk is inside.
    current: usize,
    /// Pairs of a definition and one that it uses.
    edges: Vec<(usize, usize)>,
}

impl Uses {
    /// Starts to watch a block, given the variables of each definition. The type of a variable
    /// that has a signature is known beforehand, so its uses do not count.
    pub(super) fn watch<'l>(
        &mut self,
        definitions: impl Iterator<Item = Vec<&'l Local>>,
        signatures: &[Signature],
    ) -> WatchedBlock {
        let signed: FxHashSet<_> = signatures.iter().flat_map(|it| &it.variables).collect();
        let (block, mut watched) = (WatchedBlock(self.blocks.len()), Watched::default());
        for locals in definitions {
            for local in locals.into_iter().filter(|local| !signed.contains(&local.id)) {
                self.definitions.insert(local.id, (block, watched.definition_count));
                watched.variables.push(local.id);
            }
            watched.definition_count += 1;
        }
        self.blocks.push(watched);
        block
    }

    /// Says that the walk goes on with the definition at this position.
    pub(super) fn enter(&mut self, block: WatchedBlock, position: usize) {
        self.blocks[block.0].current = position;
    }

    pub(super) fn count(&self) -> usize {
        self.all.len()
    }

    /// The variables that have been used since there were `count` uses.
    pub(super) fn since(&self, count: usize) -> &[LocalId] {
        &self.all[count..]
    }

    pub(super) fn note_use(&mut self, variable: LocalId) {
        self.all.push(variable);
        if let Some(&(block, used)) = self.definitions.get(&variable) {
            let watched = &mut self.blocks[block.0];
            watched.edges.push((watched.current, used));
        }
    }

    /// Stops watching a block, and any inside it that an error has left open. Returns its groups.
    pub(super) fn groups(&mut self, block: WatchedBlock) -> Vec<Vec<usize>> {
        let closed = self.blocks.split_off(block.0);
        for variable in closed.iter().flat_map(|watched| &watched.variables) {
            self.definitions.remove(variable);
        }
        closed.first().map(|it| components(it.definition_count, &it.edges)).unwrap_or_default()
    }
}

/// The strongly connected components of a graph, each after those that it has an edge to.
pub(super) fn components(node_count: usize, edges: &[(usize, usize)]) -> Vec<Vec<usize>> {
    // The algorithm lists independent nodes from the last to the first, so they are numbered
    // backwards, to come out in the order of the source.
    let mirror = |node: usize| node_count - 1 - node;
    let mut graph = DiGraph::<(), ()>::with_capacity(node_count, edges.len());
    (0..node_count).for_each(|_| _ = graph.add_node(()));
    for &(from, to) in edges {
        graph.add_edge(NodeIndex::new(mirror(from)), NodeIndex::new(mirror(to)), ());
    }
    let in_order = |component: Vec<NodeIndex>| {
        let mut nodes: Vec<_> = component.into_iter().map(|node| mirror(node.index())).collect();
        nodes.sort_unstable();
        nodes
    };
    kosaraju_scc(&graph).into_iter().map(in_order).collect()
}

#[cfg(test)]
mod tests {
    use super::components;

    #[test]
    fn a_group_follows_those_that_it_uses() {
        assert_eq!(components(4, &[(0, 2), (2, 1), (1, 2)]), [vec![1, 2], vec![0], vec![3]]);
    }

    #[test]
    fn independent_definitions_keep_their_order() {
        assert_eq!(components(3, &[]), [[0], [1], [2]]);
    }
}
