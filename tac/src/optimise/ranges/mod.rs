//! Range analysis: what is known of the integer variables on entry to each block.
//!
//! It is abstract interpretation (Cousot and Cousot, 1977). Rounds over the blocks widen what each loop
//! carries until nothing changes, and then a few more rounds narrow it again.

mod facts;
mod transfer;

use fixedbitset::FixedBitSet;

pub(super) use facts::Facts;

use crate::graph::{BlockId, Exit, FlowGraph, Liveness};
use crate::{Interval, Var};

const MOST_WIDENING_ROUNDS: usize = 30;
/// The most facts that widening may carry through blocks, over all its rounds. It bounds the time that a loop
/// of hundreds of branches and variables takes.
const MOST_WORK: usize = 150_000;
const NARROWING_ROUNDS: usize = 2;

/// `None` for a block that can never run.
pub(super) fn on_entry(graph: &FlowGraph) -> Vec<Option<Facts>> {
    let mut carried = vec![None; graph.blocks.len()];
    for found in graph.loops() {
        let assigned = found.quads(graph).filter_map(|quad| quad.op.result());
        carried[found.header.0] = Some(assigned.map(Var::index).collect());
    }
    let has_loops = carried.iter().any(Option::is_some);
    let nothing = vec![None; graph.blocks.len()];
    let liveness = Liveness::of(graph);
    let mut analysis = Analysis { graph, liveness, carried, on_entry: nothing.clone(), coming_back: nothing };

    if has_loops && analysis.widen() {
        (0..NARROWING_ROUNDS).for_each(|_| _ = analysis.round(Round::Narrow));
    } else {
        analysis.round(Round::AssumeNothing);
    }
    analysis.on_entry
}

/// What a round does with the variables that a loop assigns.
#[derive(Clone, Copy)]
enum Round {
    Widen,
    Narrow,
    AssumeNothing,
}

struct Analysis<'a> {
    graph: &'a FlowGraph,
    liveness: Liveness,
    /// For the header of a loop, the variables that the loop assigns. The rest stay as they came in.
    carried: Vec<Option<FixedBitSet>>,
    on_entry: Vec<Option<Facts>>,
    /// What held on the edges back to each header, in the last round.
    coming_back: Vec<Option<Facts>>,
}

impl Analysis<'_> {
    /// Returns whether it came to rest within its limits.
    fn widen(&mut self) -> bool {
        let mut work = 0;
        for _ in 0..MOST_WIDENING_ROUNDS {
            if !self.round(Round::Widen) {
                return true;
            }
            work += self.on_entry.iter().flatten().map(Facts::count).sum::<usize>();
            if work > MOST_WORK {
                break;
            }
        }
        false
    }

    /// Visits each block once. Returns whether anything changed.
    fn round(&mut self, round: Round) -> bool {
        let mut coming_in = vec![None; self.graph.blocks.len()];
        coming_in[BlockId::FIRST.0] = Some(Facts::assuming(&self.graph.variables));
        let mut has_changed = false;
        for id in self.graph.ids() {
            let back = self.coming_back[id.0].take();
            let facts = coming_in[id.0].take().map(|facts| self.with_iterations(id, facts, back, round));
            has_changed |= facts != self.on_entry[id.0];
            self.on_entry[id.0] = facts;
            for (target, facts) in self.edges_from(id) {
                let meeting =
                    if target > id { &mut coming_in[target.0] } else { &mut self.coming_back[target.0] };
                *meeting = Some(match meeting.take() {
                    Some(other) => facts.merge(&other, |_| true, Interval::hull),
                    None => facts,
                });
            }
        }
        has_changed
    }

    /// Makes what holds on first reaching a loop's header hold for every iteration.
    fn with_iterations(&self, id: BlockId, mut facts: Facts, back: Option<Facts>, round: Round) -> Facts {
        let Some(carried) = &self.carried[id.0] else { return facts };
        let is_carried = |var: Var| carried.contains(var.index());
        if let Some(back) = back {
            facts = facts.merge(&back, is_carried, Interval::hull);
        }
        match (round, &self.on_entry[id.0]) {
            (Round::Widen, Some(earlier)) => {
                facts = facts.merge(earlier, is_carried, |new, old| old.widened_by(new))
            }
            (Round::AssumeNothing, _) => facts.retain(|var| !is_carried(var)),
            _ => {}
        }
        facts
    }

    /// The edges out of a block that can be taken, each with what holds along it.
    fn edges_from(&self, id: BlockId) -> Vec<(BlockId, Facts)> {
        let Some(mut facts) = self.on_entry[id.0].clone() else { return Vec::new() };
        self.graph[id].quads.iter().for_each(|quad| facts.pass(quad));
        let edges = match self.graph[id].exit {
            Exit::Goto(target) => vec![(target, Some(facts))],
            Exit::Branch { condition, then, otherwise } => {
                vec![(then, facts.clone().given(condition)), (otherwise, facts.given(condition.opposite()))]
            }
            Exit::Leave { .. } | Exit::End => Vec::new(),
        };
        let only_live = |(target, facts): (BlockId, Option<Facts>)| {
            let mut facts = facts?;
            facts.retain(|var| self.liveness.on_entry(target).contains(var.index()));
            Some((target, facts))
        };
        edges.into_iter().filter_map(only_live).collect()
    }
}
