//! Global correction: the sentence of the language that is nearest to a string. The problem is that of
//! Aho and Peterson, "A Minimum Distance Error-Correcting Parser for Context-Free Languages" (1972).
//!
//! This is CYK with costs in place of truth. For each span of the input, shortest first, it finds how
//! few edits turn the span into something that a symbol derives, and the same for each tail of a body.
//! A tail divides its span between its first symbol and the rest. When one of the two takes it all,
//! costs within the span depend on each other, and Dijkstra's algorithm settles them cheapest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::budget::Budget;
use crate::{Grammar, LimitExceeded, Limits, Symbol, Terminal};

/// The longest input for a small grammar. See [`max_length`].
pub const MAX_LENGTH: usize = 500;

/// The way from a string to a nearest sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Correction {
    edits: Vec<Edit>,
}

/// What becomes of one token. Positions count the tokens of the input from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// The token at this position is this terminal, and stays.
    Keep(usize, Terminal),
    /// This terminal goes before the token at this position.
    Insert(usize, Terminal),
    /// The token at this position gives way to this terminal.
    Replace(usize, Terminal),
    /// The token at this position goes.
    Delete(usize),
}

impl Correction {
    /// What becomes of each token, from left to right.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// The number of insertions, deletions and replacements, which no sentence can better.
    pub fn distance(&self) -> usize {
        self.edits.iter().filter(|edit| !matches!(edit, Edit::Keep(..))).count()
    }

    /// The corrected sentence.
    pub fn sentence(&self) -> Vec<Terminal> {
        let result = |edit: &Edit| match *edit {
            Edit::Keep(_, token) | Edit::Insert(_, token) | Edit::Replace(_, token) => Some(token),
            Edit::Delete(_) => None,
        };
        self.edits.iter().filter_map(result).collect()
    }
}

/// The longest input that [`nearest`] takes: the time grows with its cube, times the size of the grammar.
pub fn max_length(grammar: &Grammar) -> usize {
    let size = grammar.terminals.len() + grammar.rules.iter().map(|rule| rule.body.len() + 1).sum::<usize>();
    ((5e9 / size as f64).cbrt() as usize).min(MAX_LENGTH)
}

/// A sentence at the least edit distance from the input, or `None` if the language is empty.
///
/// A `None` in the input is a word that is no terminal of the grammar.
pub fn nearest(
    grammar: &Grammar,
    input: &[Option<Terminal>],
    limits: &Limits,
) -> Result<Option<Correction>, LimitExceeded> {
    if input.len() > max_length(grammar) {
        return Err(LimitExceeded::Length(max_length(grammar)));
    }
    let mut chart = Chart::new(grammar, input);
    for length in 0..=input.len() {
        (0..=input.len() - length).for_each(|start| chart.fill(start, start + length));
    }
    let goal = part_of(grammar, grammar.goal().into());
    let is_possible = chart.span(0, input.len())[goal].cost != Cost::MAX;
    is_possible.then(|| chart.read_back(goal, Budget::new(limits))).transpose()
}

/// A number of edits. The greatest stands for "impossible".
type Cost = u32;

/// Something that derives a span. The numbers are indices of other parts.
#[derive(Clone, Copy)]
enum Part {
    Terminal(Terminal),
    Nonterminal,
    /// The tail of a body: its first symbol and the tail after that.
    Tail(usize, usize),
    /// The tail that has no symbols.
    Nothing,
}

/// The cheapest way known for a part to derive a span.
#[derive(Clone, Copy)]
struct Best {
    cost: Cost,
    /// For a nonterminal the part that is its body, and for a tail the point at which it divides.
    choice: u32,
}

struct Chart<'a> {
    input: &'a [Option<Terminal>],
    end_marker: Terminal,
    /// The terminals, the nonterminals, nothing, and then the other tails.
    parts: Vec<Part>,
    /// For each part, those that are made of it.
    users: Vec<Vec<usize>>,
    /// By start, then length, then part.
    best: Vec<Vec<Vec<Best>>>,
}

fn part_of(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Nonterminal(nonterminal) => grammar.terminals.len() + nonterminal.index(),
    }
}

impl<'a> Chart<'a> {
    fn new(grammar: &Grammar, input: &'a [Option<Terminal>]) -> Self {
        let mut parts: Vec<Part> = grammar.terminals().map(Part::Terminal).collect();
        parts.extend(grammar.nonterminals().map(|_| Part::Nonterminal));
        let nothing = parts.len();
        parts.push(Part::Nothing);
        let mut users = vec![Vec::new(); parts.len()];
        for rule in &grammar.rules {
            let mut rest = nothing;
            for first in rule.body.iter().rev().map(|&symbol| part_of(grammar, symbol)) {
                users[first].push(parts.len());
                users[rest].push(parts.len());
                users.push(Vec::new());
                parts.push(Part::Tail(first, rest));
                rest = parts.len() - 1;
            }
            users[rest].push(part_of(grammar, rule.head.into()));
        }
        Self {
            input,
            end_marker: grammar.end_marker(),
            parts,
            users,
            best: vec![Vec::new(); input.len() + 1],
        }
    }

    fn span(&self, start: usize, end: usize) -> &[Best] {
        &self.best[start][end - start]
    }

    /// Works out a span, given all the shorter ones.
    fn fill(&mut self, start: usize, end: usize) {
        let mut best = self.costs_from_shorter_spans(start, end);
        let mut queue: BinaryHeap<_> =
            best.iter().zip(0..).map(|(best, part)| Reverse((best.cost, part))).collect();
        while let Some(Reverse((cost, part))) = queue.pop() {
            for &user in self.users[part].iter().filter(|_| cost != Cost::MAX) {
                // What is left with none of the span must be inserted whole.
                let inserted =
                    |other: usize| if start == end { best[other] } else { self.span(0, 0)[other] }.cost;
                let (cost, choice) = match self.parts[user] {
                    Part::Tail(first, rest) if part == first => (sum(cost, inserted(rest)), end),
                    Part::Tail(first, _) => (sum(inserted(first), cost), start),
                    _ => (cost, part),
                };
                if cost < best[user].cost {
                    best[user] = Best { cost, choice: choice as u32 };
                    queue.push(Reverse((cost, user)));
                }
            }
        }
        self.best[start].push(best);
    }

    fn costs_from_shorter_spans(&self, start: usize, end: usize) -> Vec<Best> {
        let (tokens, length) = (&self.input[start..end], (end - start) as Cost);
        let cost_alone = |part: &Part| match *part {
            Part::Terminal(terminal) if terminal == self.end_marker => length,
            Part::Terminal(terminal) if tokens.contains(&Some(terminal)) => length - 1,
            Part::Terminal(_) => length.max(1),
            Part::Nothing => length,
            Part::Nonterminal | Part::Tail(..) => Cost::MAX,
        };
        let mut best: Vec<Best> =
            self.parts.iter().map(|part| Best { cost: cost_alone(part), choice: 0 }).collect();
        for split in start + 1..end {
            let (left, right) = (self.span(start, split), self.span(split, end));
            for (best, part) in best.iter_mut().zip(&self.parts) {
                if let Part::Tail(first, rest) = *part
                    && let cost = sum(left[first].cost, right[rest].cost)
                    && cost < best.cost
                {
                    *best = Best { cost, choice: split as u32 };
                }
            }
        }
        best
    }

    /// Follows the choices down from the goal, from left to right.
    fn read_back(&self, goal: usize, mut budget: Budget) -> Result<Correction, LimitExceeded> {
        let (mut edits, mut pending) = (Vec::new(), vec![(goal, 0, self.input.len())]);
        while let Some((part, start, end)) = pending.pop() {
            budget.spend(1)?;
            let Best { cost, choice } = self.span(start, end)[part];
            let choice = choice as usize;
            match self.parts[part] {
                _ if start == end && cost == 0 => {}
                Part::Nonterminal => pending.push((choice, start, end)),
                Part::Tail(first, rest) => pending.extend([(rest, choice, end), (first, start, choice)]),
                Part::Terminal(terminal) if start == end => edits.push(Edit::Insert(start, terminal)),
                Part::Terminal(terminal) if terminal != self.end_marker => {
                    let kept = (start..end).find(|&position| self.input[position] == Some(terminal));
                    edits.extend((start..end).map(|position| match kept {
                        Some(kept) if position == kept => Edit::Keep(position, terminal),
                        None if position == start => Edit::Replace(position, terminal),
                        _ => Edit::Delete(position),
                    }));
                }
                Part::Terminal(_) | Part::Nothing => edits.extend((start..end).map(Edit::Delete)),
            }
        }
        Ok(Correction { edits })
    }
}

/// A sum that overflows is still possible, however dear.
fn sum(left: Cost, right: Cost) -> Cost {
    left.saturating_add(right).min(left.max(right).max(Cost::MAX - 1))
}
