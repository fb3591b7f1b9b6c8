//! The LL(k) test and table.
//!
//! A *strong* LL(k) parser chooses a rule from the nonterminal and the lookahead alone. A full one
//! also knows what can follow this use of the nonterminal, and so has a row for each such [`Context`].
//! The two differ only for k > 1.

mod parser;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::strings::{Set, Word};
use super::{First, Lookahead};
use crate::{Grammar, LimitExceeded, Limits, Nonterminal, RuleId, Symbol};

/// The LL(k) table of a grammar.
#[derive(Debug)]
pub struct Table {
    first: First,
    rows: Vec<Row>,
    follow: Vec<Set>,
    conflicts: Vec<Conflict>,
    is_strong: bool,
}

#[derive(Debug)]
struct Row {
    nonterminal: Nonterminal,
    follow: Set,
    choices: Vec<Choice>,
}

#[derive(Debug)]
struct Choice {
    rule: RuleId,
    lookaheads: Set,
    /// The row for each nonterminal of the body.
    rows: Vec<usize>,
}

/// A row of the table: a nonterminal, with what can follow it in some leftmost derivation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Context {
    /// The nonterminal.
    pub nonterminal: Nonterminal,
    /// What can follow it here.
    pub follow: Vec<Lookahead>,
    /// For each of its rules, the lookaheads that predict it and the row for each nonterminal in it.
    pub choices: Vec<(RuleId, Vec<Lookahead>, Vec<usize>)>,
}

/// A nonterminal and a lookahead for which some row has more than one rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The nonterminal.
    pub nonterminal: Nonterminal,
    /// The lookahead.
    pub lookahead: Lookahead,
    /// The first such row.
    pub row: usize,
    /// The rules that it has.
    pub rules: Vec<RuleId>,
}

impl Table {
    /// Builds the table. By convention the grammar is [`Grammar::without_useless`].
    pub fn build(grammar: &Grammar, k: usize, limits: &Limits) -> Result<Self, LimitExceeded> {
        let mut first = First::new(grammar, k, limits)?;
        let rows = rows(grammar, &mut first, limits)?;
        let mut follow = vec![Set::EMPTY; grammar.nonterminals.len()];
        let mut conflicts = BTreeMap::new();
        for (index, row) in rows.iter().enumerate() {
            let (strings, nonterminal) = (&mut first.strings, row.nonterminal);
            follow[nonterminal.index()] = strings.union(follow[nonterminal.index()], row.follow)?;
            let contested = strings.overlap(row.choices.iter().map(|choice| choice.lookaheads))?;
            strings.budget.spend(strings.words(contested).len())?;
            for &word in first.strings.words(contested) {
                conflicts.entry((nonterminal, word)).or_insert_with(|| {
                    let rules = row.predicted(&first, word).map(|choice| choice.rule).collect();
                    Conflict { nonterminal, lookahead: first.strings.lookahead(word), row: index, rules }
                });
            }
        }
        let is_strong = is_strong(grammar, &mut first, &follow)?;
        Ok(Self { first, rows, follow, conflicts: conflicts.into_values().collect(), is_strong })
    }

    /// The FIRSTₖ sets.
    pub fn first(&self) -> &First {
        &self.first
    }

    /// FOLLOWₖ of a nonterminal: what can follow it in any context.
    pub fn follow(&self, nonterminal: Nonterminal) -> Vec<Lookahead> {
        self.first.strings.lookaheads(self.follow[nonterminal.index()])
    }

    /// The rows, beginning with that of the start symbol.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Context> {
        let strings = &self.first.strings;
        let show =
            |choice: &Choice| (choice.rule, strings.lookaheads(choice.lookaheads), choice.rows.clone());
        self.rows.iter().map(move |row| Context {
            nonterminal: row.nonterminal,
            follow: strings.lookaheads(row.follow),
            choices: row.choices.iter().map(show).collect(),
        })
    }

    /// The conflicts. The grammar is LL(k) if there are none.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// Whether the grammar is strong LL(k): FOLLOWₖ will do in place of the contexts.
    pub fn is_strong(&self) -> bool {
        self.is_strong
    }
}

impl Row {
    fn predicted(&self, first: &First, window: Word) -> impl Iterator<Item = &Choice> {
        self.choices.iter().filter(move |choice| first.strings.contains(choice.lookaheads, window))
    }
}

/// Finds every context: if L follows A, and `A → α B β`, then FIRSTₖ(β) ⊕ₖ L follows B.
fn rows(grammar: &Grammar, first: &mut First, limits: &Limits) -> Result<Vec<Row>, LimitExceeded> {
    let mut contexts = vec![(grammar.start(), first.at_end())];
    let mut row_of = FxHashMap::from_iter([(contexts[0], 0)]);
    let mut rows = Vec::new();
    while let Some(&(nonterminal, follow)) = contexts.get(rows.len()) {
        let mut choices = Vec::new();
        for &rule in grammar.rules_of(nonterminal) {
            let mut choice = Choice { rule, lookaheads: first.ahead(rule, 0, follow)?, rows: Vec::new() };
            for (place, symbol) in grammar.rule(rule).body.iter().enumerate() {
                let Symbol::Nonterminal(used) = *symbol else { continue };
                let context = (used, first.ahead(rule, place + 1, follow)?);
                choice.rows.push(*row_of.entry(context).or_insert_with(|| {
                    contexts.push(context);
                    contexts.len() - 1
                }));
            }
            choices.push(choice);
        }
        rows.push(Row { nonterminal, follow, choices });
        limits.check_states(rows.len())?;
    }
    Ok(rows)
}

fn is_strong(grammar: &Grammar, first: &mut First, follow: &[Set]) -> Result<bool, LimitExceeded> {
    for (nonterminal, &follow) in grammar.nonterminals().zip(follow) {
        let predict = grammar.rules_of(nonterminal).iter().map(|&rule| first.ahead(rule, 0, follow));
        let predict: Vec<Set> = predict.collect::<Result<_, _>>()?;
        if first.strings.overlap(predict)? != Set::EMPTY {
            return Ok(false);
        }
    }
    Ok(true)
}
