//! Available definitions: the assignments `x = e` after which, on every path to a point, neither `x` nor
//! anything in `e` has changed. There `x` still equals `e`.
//!
//! This one forward data-flow problem serves constants (`e` is one), copies (`e` is a variable) and common
//! subexpressions (`e` is computed again).

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::Scope;
use crate::graph::{BlockId, FlowGraph};
use crate::{Op, Operand, Quad, Rvalue, Var};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Definition {
    pub(super) result: Var,
    pub(super) value: Rvalue,
    pub(super) is_checked: bool,
}

/// What is available at the point that a walk through the blocks has reached.
///
/// A change to a variable only stamps it with the time. A definition is out of date if it is older than the
/// stamp of a variable in it, so nothing has to be searched for and removed.
pub(super) struct Definitions {
    on_entry: Vec<Vec<Definition>>,
    latest: Vec<Option<Definition>>,
    changed_at: Vec<u32>,
    entered_at: u32,
    clock: u32,
}

impl Definitions {
    pub(super) fn new(graph: &FlowGraph, scope: Scope) -> Definitions {
        let on_entry = match scope {
            Scope::Block => vec![Vec::new(); graph.blocks.len()],
            Scope::Program => available_on_entry(graph),
        };
        let count = graph.variables.count();
        Definitions {
            on_entry,
            latest: vec![None; count],
            changed_at: vec![0; count],
            entered_at: 0,
            clock: 0,
        }
    }

    /// Moves to the start of a block, and returns what is available there.
    pub(super) fn enter(&mut self, block: BlockId) -> &[Definition] {
        self.clock += 1;
        self.entered_at = self.clock;
        for &definition in &self.on_entry[block.0] {
            self.latest[definition.result.index()] = Some(definition);
            self.changed_at[definition.result.index()] = self.clock;
        }
        &self.on_entry[block.0]
    }

    /// Moves past a quad.
    pub(super) fn pass(&mut self, quad: &Quad) {
        if let Some(changed) = quad.op.changed() {
            self.clock += 1;
            self.latest[changed.index()] = Definition::of(quad);
            self.changed_at[changed.index()] = self.clock;
        }
    }

    pub(super) fn of(&self, var: Var) -> Option<Definition> {
        let defined_at = self.changed_at[var.index()];
        let is_current = |definition: &Definition| {
            definition.value.uses().all(|used| self.changed_at[used.index()] <= defined_at)
        };
        self.latest[var.index()].filter(|definition| defined_at >= self.entered_at && is_current(definition))
    }

    /// The right side that `operand` is known to equal.
    pub(super) fn value_of(&self, operand: Operand) -> Option<Rvalue> {
        Some(self.of(operand.var()?)?.value)
    }

    /// What `var` is a copy of, or else itself.
    pub(super) fn original(&self, var: Var) -> Operand {
        match self.of(var) {
            Some(Definition { value: Rvalue::Copy(original), .. }) => original,
            _ => Operand::Var(var),
        }
    }
}

impl Definition {
    /// `None` for `x = x + 1` too, after which `x` does not equal `x + 1`.
    pub(super) fn of(quad: &Quad) -> Option<Definition> {
        let Op::Assign { result, value } = quad.op else { return None };
        value.uses().all(|used| used != result).then_some(Definition {
            result,
            value,
            is_checked: quad.is_checked,
        })
    }
}

/// Solves `in = ∩ out(predecessor)` and `out = (in − killed) ∪ generated`, from the top of the lattice.
fn available_on_entry(graph: &FlowGraph) -> Vec<Vec<Definition>> {
    let mut all = Vec::new();
    let mut numbers = FxHashMap::default();
    let mut mentioning = vec![Vec::new(); graph.variables.count()];
    for definition in graph.blocks.iter().flat_map(|block| &block.quads).filter_map(Definition::of) {
        numbers.entry(definition).or_insert_with(|| {
            definition
                .value
                .uses()
                .chain([definition.result])
                .for_each(|var| mentioning[var.index()].push(all.len()));
            all.push(definition);
            all.len() - 1
        });
    }

    let none = FixedBitSet::with_capacity(all.len());
    let effect_of = |id: BlockId| {
        let (mut killed, mut generated) = (none.clone(), none.clone());
        for quad in &graph[id].quads {
            for &number in quad.op.changed().iter().flat_map(|changed| &mentioning[changed.index()]) {
                killed.insert(number);
                generated.remove(number);
            }
            generated.extend(Definition::of(quad).map(|definition| numbers[&definition]));
        }
        (killed, generated)
    };
    let effects: Vec<_> = graph.ids().map(effect_of).collect();

    let mut on_entry: Vec<FixedBitSet> = vec![(0..all.len()).collect(); graph.blocks.len()];
    on_entry[BlockId::FIRST.0].clear();
    let mut is_settled = false;
    while !std::mem::replace(&mut is_settled, true) {
        for (id, (killed, generated)) in graph.ids().zip(&effects) {
            let mut on_exit = on_entry[id.0].clone();
            on_exit.difference_with(killed);
            on_exit.union_with(generated);
            for successor in graph[id].exit.successors() {
                // A later block is still to come in this round.
                is_settled &= successor > id || on_entry[successor.0].is_subset(&on_exit);
                on_entry[successor.0].intersect_with(&on_exit);
            }
        }
    }
    on_entry.iter().map(|available| available.ones().map(|number| all[number]).collect()).collect()
}
