//! Loop-invariant code motion: an assignment that gives the same value in every iteration moves to the
//! loop's preheader.
//!
//! One that could fail moves only if it is the first thing that the loop does, so that it fails at the same
//! moment, and never in a loop that would not have reached it.

use crate::Op;
use crate::graph::{FlowGraph, Liveness};

pub(super) fn run(graph: &mut FlowGraph) {
    let loops = graph.loops_with_preheaders();
    let liveness = Liveness::of(graph);
    // Inner loops first, so that what leaves one may go on to leave the next.
    for (preheader, found) in loops.into_iter().rev() {
        let mut changes = found.change_counts(graph);
        let mut hoisted = Vec::new();
        for id in found.blocks() {
            let mut is_first_effect = id == found.header;
            hoisted.extend(graph[id].quads.extract_if(.., |quad| {
                let Op::Assign { result, value } = quad.op else {
                    is_first_effect = false;
                    return false;
                };
                let moves = value.uses().all(|used| changes[used.index()] == 0)
                    && changes[result.index()] == 1
                    && !liveness.on_entry(found.header).contains(result.index())
                    && (is_first_effect || quad.can_be_speculated());
                changes[result.index()] -= u32::from(moves);
                is_first_effect &= moves || quad.is_pure();
                moves
            }));
        }
        graph[preheader].quads.append(&mut hoisted);
    }
}
