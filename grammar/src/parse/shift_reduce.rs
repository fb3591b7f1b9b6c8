//! The LR parser, which is the same for every kind of table: Aho, Lam, Sethi and Ullman,
//! *Compilers*, 4.6.3.

use super::driver::{self, LoopGuard, Machine, Progress};
use super::{Entry, Move, Parse, Trace};
use crate::lr::{Action, Table};
use crate::{Grammar, RuleId, StateId, Symbol, Terminal, Tree};

/// Parses with an LR table, keeping at most `max_steps` steps in the trace. In a cell with a
/// conflict, the shift is taken, or else the earlier rule.
pub fn shift_reduce(grammar: &Grammar, table: &Table, sentence: &[Terminal], max_steps: usize) -> Parse {
    let start = ShiftReduce { grammar, table, stack: Vec::new(), guard: LoopGuard::new() };
    let mut trace = Trace::new(max_steps);
    let outcome = driver::run(grammar, &start, sentence, &mut trace);
    Parse { outcome: outcome.map(|moves| tree(grammar, sentence, &moves)), trace }
}

#[derive(Clone)]
struct ShiftReduce<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    /// Each symbol that has been recognised, and the state after it.
    stack: Vec<(Symbol, StateId)>,
    guard: LoopGuard<(StateId, Symbol)>,
}

impl ShiftReduce<'_> {
    fn state(&self) -> StateId {
        self.stack.last().map_or(StateId::START, |&(_, state)| state)
    }
}

impl Machine for ShiftReduce<'_> {
    fn choose(&self, lookahead: Terminal) -> Move {
        match self.table.action(self.grammar, self.state(), lookahead) {
            Action::Shift(state) => Move::Shift(Some(state)),
            Action::Reduce(rule) => Move::Reduce(rule),
            Action::Accept => Move::Accept,
            Action::Error => Move::Error,
        }
    }

    fn perform(&mut self, action: Move, lookahead: Terminal) -> Progress {
        let symbol = match action {
            Move::Reduce(rule) => {
                let rule = self.grammar.rule(rule);
                self.stack.truncate(self.stack.len() - rule.body.len());
                Symbol::from(rule.head)
            }
            _ => Symbol::from(lookahead),
        };
        let (exposed, height) = (self.state(), self.stack.len());
        let next = self.table.automaton().target(exposed, symbol).expect("the table chose this move");
        self.stack.push((symbol, next));
        match symbol {
            Symbol::Terminal(token) if token != self.grammar.end_marker() => self.guard.reset(),
            _ => self.guard.visit((exposed, symbol), height),
        }
    }

    fn stack(&self) -> Vec<Entry> {
        let pairs =
            self.stack.iter().flat_map(|&(symbol, state)| [Entry::Symbol(symbol), Entry::State(state)]);
        [Entry::State(StateId::START)].into_iter().chain(pairs).collect()
    }
}

fn tree(grammar: &Grammar, sentence: &[Terminal], moves: &[Move]) -> Tree {
    let (mut tree, mut subtrees, mut tokens) = (Tree::default(), Vec::new(), sentence.iter().copied());
    for &action in moves {
        let rule = match action {
            Move::Reduce(rule) => rule,
            Move::Accept if grammar.goal_is_added() => break,
            Move::Accept => RuleId::GOAL,
            _ => {
                subtrees.push(tree.leaf(tokens.next().unwrap_or(grammar.end_marker())));
                continue;
            }
        };
        let children = subtrees.split_off(subtrees.len() - grammar.rule(rule).body.len());
        subtrees.push(tree.branch(grammar, rule, children));
    }
    tree
}
