//! Lookahead sets: how they are shared, and how they spread through the closure of a state.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::item::{Item, closure};
use crate::{Grammar, Nonterminal, Sets, Symbol, TerminalSet, digraph};

/// A set in a [`Pool`]. Equal sets have equal handles, so comparing LR(1) states is cheap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct SetId(u32);

/// Holds each distinct lookahead set once.
#[derive(Clone, Debug, Default)]
pub(super) struct Pool {
    sets: Vec<TerminalSet>,
    ids: FxHashMap<TerminalSet, SetId>,
}

impl Pool {
    pub(super) fn intern(&mut self, set: &TerminalSet) -> SetId {
        self.ids.get(set).copied().unwrap_or_else(|| {
            let id = SetId(self.sets.len() as u32);
            self.sets.push(set.clone());
            self.ids.insert(set.clone(), id);
            id
        })
    }

    pub(super) fn get(&self, id: SetId) -> &TerminalSet {
        &self.sets[id.0 as usize]
    }
}

/// The LR(1) closure of a kernel, worked out once for whatever lookaheads the kernel may have.
///
/// The lookaheads of an item are partly spontaneous and partly inherited from kernel items (Aho,
/// Lam, Sethi and Ullman, *Compilers*, 4.7.5). All the items that closure adds for one nonterminal
/// have the same ones, so they share a source.
pub(super) struct Flow {
    /// Each item of the closure, with the index of its source.
    pub(super) items: Vec<(Item, usize)>,
    pub(super) sources: Vec<Source>,
}

#[derive(Clone, Default)]
pub(super) struct Source {
    spontaneous: TerminalSet,
    /// Positions in the kernel.
    inherited: FixedBitSet,
}

impl Flow {
    pub(super) fn new(grammar: &Grammar, sets: &Sets, kernel: &[Item]) -> Self {
        let mut source_of: FxHashMap<Nonterminal, usize> = FxHashMap::default();
        let mut items: Vec<(Item, usize)> = closure(grammar, kernel).into_iter().zip(0..).collect();
        for (item, source) in &mut items[kernel.len()..] {
            let unused = kernel.len() + source_of.len();
            *source = *source_of.entry(grammar.rule(item.rule).head).or_insert(unused);
        }

        let inherited = FixedBitSet::with_capacity(kernel.len());
        let nothing = Source { spontaneous: TerminalSet::new(grammar), inherited };
        let mut sources = vec![nothing; kernel.len() + source_of.len()];
        (0..kernel.len()).for_each(|position| sources[position].inherited.insert(position));

        // `A → α • B β` gives the items of B all of FIRST(β), and its own lookaheads if β is nullable.
        let mut includes = vec![Vec::new(); sources.len()];
        for &(item, source) in &items {
            if let [Symbol::Nonterminal(next), beta @ ..] = item.rest(grammar)
                && let Some(&added) = source_of.get(next)
            {
                sets.add_first(beta, &mut sources[added].spontaneous);
                if sets.all_nullable(beta) {
                    includes[added].push(source);
                }
            }
        }
        digraph::propagate(&includes, &mut sources, |total, other| {
            total.spontaneous.union_with(&other.spontaneous);
            total.inherited.union_with(&other.inherited);
        });
        Self { items, sources }
    }
}

impl Source {
    /// The lookaheads, given those of the kernel.
    pub(super) fn lookaheads(&self, kernel: &[SetId], pool: &Pool) -> TerminalSet {
        let mut set = self.spontaneous.clone();
        self.inherited.ones().for_each(|position| set.union_with(pool.get(kernel[position])));
        set
    }
}
