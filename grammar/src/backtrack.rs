//! Top-down parsing by trial and error: Aho and Ullman, *The Theory of Parsing, Translation, and
//! Compiling* (1972), 4.1.2.
//!
//! The parser predicts a nonterminal's first rule. On a mismatch it undoes its moves, back to the
//! latest prediction that has another rule to try. It returns even to a nonterminal that had
//! succeeded, so it finds a tree whenever there is one, though that can take exponential time.

use crate::budget::Budget;
use crate::parse::{Entry, Move, Parse, Rejection, Trace};
use crate::{Grammar, LimitExceeded, Limits, RuleId, Symbol, Terminal, TerminalSet, Tree};

/// Parses a sentence, keeping at most `trace_steps` steps in the trace.
/// By convention the grammar is [`Grammar::without_useless`].
///
/// Left recursion makes the parser predict until it runs out of steps, so ask
/// [`crate::shape::left_recursion`] first.
pub fn parse(
    grammar: &Grammar,
    sentence: &[Terminal],
    trace_steps: usize,
    limits: &Limits,
) -> Result<Parse, LimitExceeded> {
    let mut parser = Parser {
        grammar,
        sentence,
        position: 0,
        stack: vec![grammar.end_marker().into(), grammar.start().into()],
        history: Vec::new(),
        furthest: (0, TerminalSet::new(grammar)),
        trace: Trace::new(trace_steps),
    };
    let mut budget = Budget::new(limits);
    while parser.position < sentence.len() || parser.stack.len() > 1 {
        budget.spend(1)?;
        if !parser.advance() && !parser.retreat() {
            let (position, expected) = parser.furthest;
            return Ok(Parse {
                outcome: Err(Rejection::Unexpected { position, expected }),
                trace: parser.trace,
            });
        }
    }
    parser.record(Move::Accept);
    let rules: Vec<RuleId> = parser.history.iter().filter_map(Done::rule).collect();
    let tree = Tree::from_leftmost(grammar, &rules).expect("the derivation is complete");
    Ok(Parse { outcome: Ok(tree), trace: parser.trace })
}

struct Parser<'a> {
    grammar: &'a Grammar,
    sentence: &'a [Terminal],
    position: usize,
    /// What is still to be found, with the next symbol on top.
    stack: Vec<Symbol>,
    history: Vec<Done<'a>>,
    /// The furthest position of any mismatch, and all that was expected there.
    furthest: (usize, TerminalSet),
    trace: Trace,
}

/// A move that can be undone.
#[derive(Clone, Copy)]
enum Done<'a> {
    Matched(Terminal),
    Predicted { rule: RuleId, untried: &'a [RuleId] },
}

impl Done<'_> {
    fn rule(&self) -> Option<RuleId> {
        if let Self::Predicted { rule, .. } = *self { Some(rule) } else { None }
    }
}

impl<'a> Parser<'a> {
    /// Predicts or matches the top symbol, and says whether it could.
    fn advance(&mut self) -> bool {
        let next = self.sentence.get(self.position).copied();
        match self.stack[self.stack.len() - 1] {
            Symbol::Nonterminal(head) => self.predict(self.grammar.rules_of(head)),
            Symbol::Terminal(expected) if expected == next.unwrap_or(self.grammar.end_marker()) => {
                self.record(Move::Match(expected));
                self.stack.pop();
                self.history.push(Done::Matched(expected));
                self.position += usize::from(next.is_some());
                true
            }
            Symbol::Terminal(expected) => {
                if self.position > self.furthest.0 {
                    self.furthest = (self.position, TerminalSet::new(self.grammar));
                }
                if self.position == self.furthest.0 {
                    self.furthest.1.insert(expected);
                }
                false
            }
        }
    }

    /// Replaces the top nonterminal by the first of these rules, if there is one.
    fn predict(&mut self, rules: &'a [RuleId]) -> bool {
        let Some((&rule, untried)) = rules.split_first() else { return false };
        self.record(Move::Predict(rule));
        self.stack.pop();
        self.stack.extend(self.grammar.rule(rule).body.iter().rev());
        self.history.push(Done::Predicted { rule, untried });
        true
    }

    /// Goes back to the latest prediction with an untried rule and tries that, if there is one.
    fn retreat(&mut self) -> bool {
        let has_untried = |done: &Done| matches!(done, Done::Predicted { untried: [_, ..], .. });
        let choice = self.history.iter().rposition(has_untried).map(|index| (index, self.history[index]));
        let Some((index, Done::Predicted { rule, untried })) = choice else {
            self.record(Move::Error);
            return false;
        };
        self.record(Move::Backtrack(rule));
        for done in self.history.drain(index..).rev() {
            match done {
                Done::Matched(token) => {
                    self.stack.push(token.into());
                    self.position -= usize::from(token != self.grammar.end_marker());
                }
                Done::Predicted { rule, .. } => {
                    let rule = self.grammar.rule(rule);
                    self.stack.truncate(self.stack.len() - rule.body.len());
                    self.stack.push(rule.head.into());
                }
            }
        }
        self.predict(untried)
    }

    fn record(&mut self, action: Move) {
        self.trace.record(|| self.stack.iter().copied().map(Entry::Symbol).collect(), self.position, action);
    }
}
