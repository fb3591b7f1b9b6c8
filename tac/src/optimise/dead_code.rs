//! Dead code: an assignment whose value is never read, and which cannot fail, is dropped.

use fixedbitset::FixedBitSet;

use super::Scope;
use crate::graph::{FlowGraph, Liveness};
use crate::{Op, Operand, Rvalue};

pub(super) fn run(graph: &mut FlowGraph, scope: Scope) {
    let live_before_exits: Vec<FixedBitSet> = match scope {
        Scope::Block => {
            let lasting = lasting_variables(graph);
            let with_tested =
                |id| lasting.ones().chain(graph[id].exit.uses().map(|var| var.index())).collect();
            graph.ids().map(with_tested).collect()
        }
        Scope::Program => {
            let liveness = Liveness::of(graph);
            graph.blocks.iter().map(|block| liveness.before_exit(block.exit)).collect()
        }
    };
    for (block, mut live) in graph.blocks.iter_mut().zip(live_before_exits) {
        live.grow(graph.variables.count());
        block.quads.reverse();
        block.quads.retain(|quad| !copies_to_itself(quad.op) && Liveness::step_back(&mut live, quad));
        block.quads.reverse();
    }
}

/// With no data-flow analysis, all is live between blocks but the temporaries that never leave one.
fn lasting_variables(graph: &FlowGraph) -> FixedBitSet {
    let visible = graph.variables.iter().filter(|(_, variable)| !variable.is_private_temporary());
    let mut lasting: FixedBitSet = visible.map(|(var, _)| var.index()).collect();
    let mut assigned_in = vec![None; graph.variables.count()];
    for id in graph.ids() {
        for quad in &graph[id].quads {
            lasting.extend(quad.op.uses().map(|var| var.index()).filter(|&var| assigned_in[var] != Some(id)));
            quad.op.result().into_iter().for_each(|result| assigned_in[result.index()] = Some(id));
        }
        lasting
            .extend(graph[id].exit.uses().map(|var| var.index()).filter(|&var| assigned_in[var] != Some(id)));
    }
    lasting
}

fn copies_to_itself(op: Op) -> bool {
    matches!(op, Op::Assign { result, value: Rvalue::Copy(Operand::Var(source)) } if result == source)
}
