//! LALR(1) lookaheads straight from the LR(0) automaton: DeRemer and Pennello, "Efficient
//! Computation of LALR(1) Look-Ahead Sets" (1982).
//!
//! The paper works on nonterminal transitions (p, A), called gotos here. Follow(p, A) is what can
//! come next once A has been recognised from state p.

use super::automaton::State;
use super::item::Item;
use super::lookahead::Pool;
use super::lr0::Core;
use crate::{Grammar, Nonterminal, RuleId, Sets, StateId, Symbol, TerminalSet, digraph};

pub(super) fn states(grammar: &Grammar, sets: &Sets, cores: &[Core], pool: &mut Pool) -> Vec<State> {
    let gotos = Gotos::new(grammar, cores);
    let mut follow = gotos.read_sets(sets);
    digraph::propagate(&gotos.includes(sets), &mut follow, TerminalSet::union_with);

    // An item looks back to each goto from which its rule began, and takes that goto's Follow set.
    let empty_sets = |count| vec![TerminalSet::new(grammar); count];
    let mut of_kernel: Vec<_> = cores.iter().map(|core| empty_sets(core.kernel.len())).collect();
    let mut of_reduction: Vec<_> = cores.iter().map(|core| empty_sets(core.reductions.len())).collect();
    of_kernel[StateId::START.index()][0].insert(grammar.end_marker());
    for (&(origin, head), follow) in gotos.list.iter().zip(&follow) {
        for &rule in grammar.rules_of(head) {
            let (mut state, mut item) = (origin.index(), Item::first_of(rule));
            while let Some(symbol) = item.next(grammar) {
                (state, item) = (cores[state].after(symbol).index(), item.advanced());
                of_kernel[state][cores[state].kernel_index(item)].union_with(follow);
            }
            let reduction = cores[state].reductions.binary_search(&rule).expect("the item is complete");
            of_reduction[state][reduction].union_with(follow);
        }
    }

    let mut intern = |sets: &[TerminalSet]| sets.iter().map(|set| pool.intern(set)).collect();
    let states = cores.iter().enumerate().map(|(index, core)| State {
        core: StateId::new(index),
        targets: core.targets.as_slice().into(),
        kernel_lookaheads: intern(&of_kernel[index]),
        reduce_lookaheads: intern(&of_reduction[index]),
    });
    states.collect()
}

struct Gotos<'a> {
    grammar: &'a Grammar,
    cores: &'a [Core],
    /// Sorted. It includes (start, S'), which is no real transition but gives the augmenting rule
    /// its lookahead like any other.
    list: Vec<(StateId, Nonterminal)>,
}

impl<'a> Gotos<'a> {
    fn new(grammar: &'a Grammar, cores: &'a [Core]) -> Self {
        let mut list = vec![(StateId::START, grammar.goal())];
        for (index, core) in cores.iter().enumerate() {
            let nonterminals = core.symbols.iter().filter_map(|symbol| symbol.nonterminal());
            list.extend(nonterminals.map(|nonterminal| (StateId::new(index), nonterminal)));
        }
        list.sort_unstable();
        Self { grammar, cores, list }
    }

    fn index(&self, state: StateId, nonterminal: Nonterminal) -> usize {
        self.list.binary_search(&(state, nonterminal)).expect("the nonterminal follows a dot")
    }

    /// Read(p, A): the terminals that can be shifted after A, at once or after nullable symbols.
    /// This depends only on the state that A leads to, so it is solved for states.
    fn read_sets(&self, sets: &Sets) -> Vec<TerminalSet> {
        let mut read = vec![TerminalSet::new(self.grammar); self.cores.len()];
        let mut reads = vec![Vec::new(); self.cores.len()];
        for (state, core) in self.cores.iter().enumerate() {
            for (&symbol, target) in core.symbols.iter().zip(&core.targets) {
                match symbol {
                    Symbol::Terminal(terminal) => read[state].insert(terminal),
                    _ if sets.is_nullable(symbol) => reads[state].push(target.index()),
                    _ => {}
                }
            }
        }
        digraph::propagate(&reads, &mut read, TerminalSet::union_with);
        let of_goto = |&(state, nonterminal): &(StateId, Nonterminal)| {
            if nonterminal == self.grammar.goal() {
                TerminalSet::of(self.grammar, [self.grammar.end_marker()])
            } else {
                read[self.cores[state.index()].after(nonterminal.into()).index()].clone()
            }
        };
        self.list.iter().map(of_goto).collect()
    }

    /// (q, B) includes (p, A) when `A → α B β`, β is nullable and α leads from p to q.
    fn includes(&self, sets: &Sets) -> Vec<Vec<usize>> {
        let mut includes = vec![Vec::new(); self.list.len()];
        for (outer, &(origin, head)) in self.list.iter().enumerate() {
            for &rule in self.grammar.rules_of(head) {
                self.final_gotos(origin, rule, sets).for_each(|inner| includes[inner].push(outer));
            }
        }
        includes
    }

    /// The gotos on the path of a rule that have only nullable symbols after them.
    fn final_gotos(&self, origin: StateId, rule: RuleId, sets: &Sets) -> impl Iterator<Item = usize> {
        let body = &self.grammar.rule(rule).body;
        let last_solid = body.iter().rposition(|&symbol| !sets.is_nullable(symbol)).unwrap_or(0);
        let path = body.iter().scan(origin, |state, &symbol| {
            let next = self.cores[state.index()].after(symbol);
            Some((std::mem::replace(state, next), symbol))
        });
        path.skip(last_solid).filter_map(|(state, symbol)| Some(self.index(state, symbol.nonterminal()?)))
    }
}
