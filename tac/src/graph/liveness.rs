//! Live variables: those whose present value may still be read. A backward data-flow problem.

use fixedbitset::FixedBitSet;

use super::{BlockId, Exit, FlowGraph};
use crate::Quad;

pub(crate) struct Liveness {
    on_entry: Vec<FixedBitSet>,
    /// The variables that a piece hands back when it leaves.
    shared: FixedBitSet,
}

impl Liveness {
    pub(crate) fn of(graph: &FlowGraph) -> Liveness {
        let nothing = FixedBitSet::with_capacity(graph.variables.count());
        let mut shared = nothing.clone();
        shared
            .extend(graph.variables.iter().filter_map(|(var, variable)| variable.home.map(|_| var.index())));
        let mut liveness = Liveness { on_entry: vec![nothing; graph.blocks.len()], shared };

        let predecessors = graph.predecessors();
        let mut is_stale = vec![true; graph.blocks.len()];
        while is_stale.contains(&true) {
            for id in graph.ids().rev() {
                if !std::mem::take(&mut is_stale[id.0]) {
                    continue;
                }
                let mut live = liveness.before_exit(graph[id].exit);
                graph[id].quads.iter().rev().for_each(|quad| _ = Liveness::step_back(&mut live, quad));
                if live != liveness.on_entry[id.0] {
                    liveness.on_entry[id.0] = live;
                    predecessors[id.0].iter().for_each(|earlier| is_stale[earlier.0] = true);
                }
            }
        }
        liveness
    }

    pub(crate) fn on_entry(&self, block: BlockId) -> &FixedBitSet {
        &self.on_entry[block.0]
    }

    /// What is live after the quads of a block that ends in `exit`.
    pub(crate) fn before_exit(&self, exit: Exit) -> FixedBitSet {
        if let Exit::Leave { .. } = exit {
            return self.shared.clone();
        }
        let mut live = FixedBitSet::with_capacity(self.shared.len());
        exit.successors().for_each(|successor| live.union_with(self.on_entry(successor)));
        live.extend(exit.uses().map(|var| var.index()));
        live
    }

    /// Turns what is live after `quad` into what is live before it, and returns whether the quad is needed.
    /// One that is not keeps nothing alive, so a variable that only feeds itself is dead too.
    pub(crate) fn step_back(live: &mut FixedBitSet, quad: &Quad) -> bool {
        if let Some(result) = quad.op.result() {
            if quad.is_pure() && !live.contains(result.index()) {
                return false;
            }
            live.remove(result.index());
        }
        live.extend(quad.op.uses().map(|var| var.index()));
        true
    }
}
