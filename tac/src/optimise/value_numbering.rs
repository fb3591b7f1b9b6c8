//! Local value numbering: a quad whose node is already in the block's DAG becomes a copy.
//!
//! If the operation is checked, the earlier one passed the same check.

use crate::graph::FlowGraph;
use crate::{Dag, Rvalue};

pub(super) fn run(graph: &mut FlowGraph) {
    for block in &mut graph.blocks {
        let mut dag = Dag::default();
        for quad in &mut block.quads {
            if let Some(holder) = dag.add(quad) {
                quad.simplify_to(Rvalue::Copy(holder));
            }
        }
    }
}
