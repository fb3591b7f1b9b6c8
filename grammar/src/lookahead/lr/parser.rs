//! The LR(k) parser. It is the LR parser, with k tokens to pick the column of ACTION.

use super::Table;
use crate::parse::driver::{self, Machine, Progress};
use crate::parse::{Entry, LrStack, Move, Parse, Rejection, Trace, tree_of_reductions};
use crate::{Grammar, Terminal};

impl Table {
    /// Parses a sentence, keeping at most `trace_steps` steps in the trace. A conflict goes to the
    /// shift, or else to the earlier rule.
    pub fn parse(&self, grammar: &Grammar, sentence: &[Terminal], trace_steps: usize) -> Parse {
        let start = Parser { grammar, table: self, rest: sentence, stack: LrStack::new(grammar) };
        let mut trace = Trace::new(trace_steps);
        let outcome = driver::run_or_else(grammar, &start, sentence, &mut trace, Parser::rejection);
        Parse { outcome: outcome.map(|moves| tree_of_reductions(grammar, sentence, &moves)), trace }
    }
}

#[derive(Clone)]
struct Parser<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    rest: &'a [Terminal],
    stack: LrStack<'a>,
}

impl Parser<'_> {
    fn rejection(&self, position: usize) -> Rejection {
        let allowed = self.table.row(self.grammar, self.stack.state()).map(|(word, _)| word);
        self.table.first.strings.rejection(self.grammar, position, self.rest, allowed.collect())
    }
}

impl Machine for Parser<'_> {
    fn choose(&self, _: Terminal) -> Move {
        let window = self.table.first.strings.window(self.rest);
        self.table.cell(self.grammar, self.stack.state(), window).chosen().into()
    }

    fn perform(&mut self, action: Move, next: Terminal) -> Progress {
        if let Move::Shift(_) = action {
            self.rest.split_off_first();
        }
        self.stack.perform(action, next, |state, symbol| self.table.states[state.index()].target(symbol))
    }

    fn stack(&self) -> Vec<Entry> {
        self.stack.entries()
    }
}
