//! Global common subexpressions: a value that some variable holds on every path is not computed again.
//!
//! After loop inversion this also takes the checked invariants out of a loop's test, since the guard before
//! the loop has computed them already.

use rustc_hash::FxHashMap;

use super::Scope;
use super::definitions::{Definition, Definitions};
use crate::graph::FlowGraph;
use crate::{Op, Operand, Rvalue};

pub(super) fn run(graph: &mut FlowGraph) {
    let mut known = Definitions::new(graph, Scope::Program);
    // The latest variable to be given each value. It may have lost it since.
    let mut holders = FxHashMap::default();
    for id in graph.ids() {
        holders.extend(known.enter(id).iter().map(|held| ((held.value, held.is_checked), held.result)));
        let block = &mut graph.blocks[id.0];
        block.quads.retain_mut(|quad| {
            // So that `t2 + 1` matches `t1 + 1` once `t2` has become a copy of `t1`.
            let is_temporary = |var| graph.variables[var].is_private_temporary();
            quad.op
                .replace_uses(|var| if is_temporary(var) { known.original(var) } else { Operand::Var(var) });

            if let Op::Assign { result, value } = quad.op
                && !matches!(value, Rvalue::Copy(_))
            {
                let is_checked = quad.is_checked;
                let still_holds =
                    |&result: &_| known.of(result) == Some(Definition { result, value, is_checked });
                match holders.get(&(value, is_checked)).copied().filter(still_holds) {
                    Some(holder) if holder == result => return false,
                    Some(holder) => quad.simplify_to(Rvalue::Copy(Operand::Var(holder))),
                    None => _ = holders.insert((value, is_checked), result),
                }
            }
            known.pass(quad);
            true
        });
    }
}
