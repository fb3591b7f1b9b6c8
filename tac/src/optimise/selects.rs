//! Selects: in a loop, a short `if` becomes code that works out both arms and picks the results with no jump,
//! so that there is no branch to mispredict.
//!
//! A checked operation in an arm is split in two. Its value is computed unchecked, and its check is made on
//! an operand that is zero unless the arm is taken, so that it fails exactly when it did.

use calc_sdd::Type;
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::Operator::{Add, Multiply, Subtract};
use crate::graph::{Block, BlockId, Exit, FlowGraph, Liveness, Loop};
use crate::{Op, Operand, Quad, Rvalue, Var, Variables};

const LONGEST_ARM: usize = 3;
const MOST_RESULTS: usize = 2;

pub(super) fn run(graph: &mut FlowGraph) {
    let loops = graph.loops();
    let in_loops: FixedBitSet = loops.iter().flat_map(Loop::blocks).map(|id| id.0).collect();
    let (predecessors, liveness) = (graph.predecessors(), Liveness::of(graph));
    for id in in_loops.ones().map(BlockId) {
        let Exit::Branch { condition, then, otherwise } = graph[id].exit else { continue };
        // An arm is a block of its own, or else nothing on the way to where the two meet.
        let arm = |start: BlockId| match graph[start].exit {
            Exit::Goto(end) if predecessors[start.0].len() == 1 => (graph[start].quads.clone(), end),
            _ => (Vec::new(), start),
        };
        let ((then, join), (otherwise, other_join)) = (arm(then), arm(otherwise));
        let arms = if condition.is_negated { [otherwise, then] } else { [then, otherwise] };

        let mut results: Vec<Var> = arms.iter().flatten().filter_map(|quad| quad.op.result()).collect();
        results.retain(|result| liveness.on_entry(join).contains(result.index()));
        results.sort_unstable();
        results.dedup();
        let pays = results.len() <= MOST_RESULTS
            && results.iter().all(|&result| graph.variables[result].ty == Type::Int)
            && arms.iter().all(|arm| arm.len() <= LONGEST_ARM && arm.iter().all(can_always_run))
            && !waits_for_a_division(&graph[id]);
        if join == other_join && pays {
            let block = &mut graph.blocks[id.0];
            let test = graph.variables.temporary(Type::Int);
            block.quads.push(Quad::unchecked(test, condition.comparison(), block.span));
            Flattening { block, variables: &mut graph.variables, test }.flatten(&arms, &results);
            graph[id].exit = Exit::Goto(join);
        }
    }
    graph.arrange();
}

fn can_always_run(quad: &Quad) -> bool {
    match quad.op {
        Op::Assign { value: Rvalue::Binary { operator, ty, left, right }, .. } if quad.is_checked => {
            let has_operand_to_zero =
                right.var().is_some() || left.var().is_some() && right != Operand::Int(i64::MIN);
            matches!(operator, Add | Subtract | Multiply) && ty == Type::Int && has_operand_to_zero
        }
        _ => quad.can_be_speculated(),
    }
}

/// A processor guesses its way past a branch, but a select has to wait for its test, and a division is slow.
fn waits_for_a_division(block: &Block) -> bool {
    let mut awaited: Vec<Var> = block.exit.uses().collect();
    block.quads.iter().rev().any(|quad| {
        let Op::Assign { result, value } = quad.op else { return false };
        if !awaited.contains(&result) {
            return false;
        }
        awaited.extend(value.uses());
        matches!(value, Rvalue::Binary { operator, right: Operand::Var(_), .. } if operator.divides())
    })
}

struct Flattening<'a> {
    block: &'a mut Block,
    variables: &'a mut Variables,
    test: Var,
}

impl Flattening<'_> {
    fn flatten(&mut self, [then, otherwise]: &[Vec<Quad>; 2], results: &[Var]) {
        let arms = [self.run_anyway(then, true), self.run_anyway(otherwise, false)];
        for &result in results {
            let [then, otherwise] =
                arms.each_ref().map(|renamed| Operand::Var(*renamed.get(&result).unwrap_or(&result)));
            let select = Rvalue::Select { test: self.test, then, otherwise };
            self.block.quads.push(Quad::unchecked(result, select, self.block.span));
        }
    }

    /// Appends the arm that is taken when the test is `truth`. It assigns new temporaries, which are returned
    /// by the variables that they stand for.
    fn run_anyway(&mut self, arm: &[Quad], truth: bool) -> FxHashMap<Var, Var> {
        let mut renamed = FxHashMap::default();
        for &(mut quad) in arm {
            quad.op.replace_uses(|var| Operand::Var(*renamed.get(&var).unwrap_or(&var)));
            if quad.is_checked {
                self.check_only_if_taken(quad, truth);
            }
            quad.op.replace_result(|result| {
                let stand_in = self.variables.temporary(self.variables[result].ty);
                renamed.insert(result, stand_in);
                stand_in
            });
            self.block.quads.push(Quad { is_checked: false, ..quad });
        }
        renamed
    }

    fn check_only_if_taken(&mut self, mut check: Quad, truth: bool) {
        let Op::Assign { result, value: Rvalue::Binary { left, right, .. } } = &mut check.op else { return };
        let operand = if right.var().is_some() { right } else { left };
        let (then, otherwise) = if truth { (*operand, Operand::Int(0)) } else { (Operand::Int(0), *operand) };
        let masked = self.variables.temporary(Type::Int);
        (*operand, *result) = (Operand::Var(masked), self.variables.temporary(Type::Int));
        let select = Rvalue::Select { test: self.test, then, otherwise };
        self.block.quads.extend([Quad::unchecked(masked, select, check.span), check]);
    }
}
