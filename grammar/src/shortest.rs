//! The shortest strings that symbols derive.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::{Grammar, Nonterminal, RuleId, Symbol, Terminal, Tree};

/// For each nonterminal, a shortest string of terminals that it derives.
#[derive(Clone, Debug)]
pub struct Shortest {
    best: Vec<Option<Choice>>,
}

/// Ordered by length and then by the size of the tree, which keeps cycles out of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    length: u32,
    steps: u32,
    rule: RuleId,
}

impl Shortest {
    /// The most steps in a derivation that is written out. Thirty rules can need a billion.
    const MAX_STEPS: u32 = 10_000;

    /// Knuth, "A Generalization of Dijkstra's Algorithm" (1977): a rule is a candidate for its head
    /// once every nonterminal of its body is settled.
    pub fn new(grammar: &Grammar) -> Self {
        let users = users(grammar);
        let mut shortest = Self { best: vec![None; users.len()] };
        let mut unsettled: Vec<usize> =
            grammar.rules.iter().map(|rule| rule.nonterminals().count()).collect();
        let ready = grammar.rules().filter(|(rule, _)| unsettled[rule.index()] == 0);
        let mut candidates: BinaryHeap<_> =
            ready.map(|(rule, _)| Reverse(shortest.choice(grammar, rule))).collect();
        while let Some(Reverse(choice)) = candidates.pop() {
            let head = grammar.rule(choice.rule).head.index();
            if shortest.best[head].is_some() {
                continue;
            }
            shortest.best[head] = Some(choice);
            for &user in &users[head] {
                unsettled[user.index()] -= 1;
                if unsettled[user.index()] == 0 {
                    candidates.push(Reverse(shortest.choice(grammar, user)));
                }
            }
        }
        shortest
    }

    fn choice(&self, grammar: &Grammar, rule: RuleId) -> Choice {
        let below = grammar.rule(rule).nonterminals().filter_map(|each| self.best[each.index()]);
        let steps = below.map(|choice| choice.steps).fold(1, u32::saturating_add);
        Choice { length: self.length(&grammar.rule(rule).body), steps, rule }
    }

    /// A shortest string that the nonterminal derives, unless there is none or it is enormous.
    pub fn string(&self, grammar: &Grammar, nonterminal: Nonterminal) -> Option<Vec<Terminal>> {
        let mut rules = Vec::new();
        self.derive(grammar, &[nonterminal.into()], &mut rules)?;
        Some(Tree::from_leftmost(grammar, &rules)?.sentence())
    }

    /// The length of the shortest string that the symbols derive; `u32::MAX` if there is none.
    pub(crate) fn length(&self, symbols: &[Symbol]) -> u32 {
        let of_symbol = |symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(each) => self.best[each.index()].map_or(u32::MAX, |choice| choice.length),
        };
        symbols.iter().map(of_symbol).fold(0, u32::saturating_add)
    }

    /// The rule with which the derivation of that string begins, unless the derivation is enormous.
    pub(crate) fn rule(&self, nonterminal: Nonterminal) -> Option<RuleId> {
        let is_modest = |choice: &Choice| choice.steps.max(choice.length) <= Self::MAX_STEPS;
        self.best[nonterminal.index()].filter(is_modest).map(|choice| choice.rule)
    }

    /// Appends the leftmost derivation of the shortest string that the symbols derive.
    pub(crate) fn derive(
        &self,
        grammar: &Grammar,
        symbols: &[Symbol],
        rules: &mut Vec<RuleId>,
    ) -> Option<()> {
        let mut pending: Vec<Nonterminal> =
            symbols.iter().rev().filter_map(|each| each.nonterminal()).collect();
        while let Some(nonterminal) = pending.pop() {
            let rule = self.rule(nonterminal).filter(|_| rules.len() <= 10 * Self::MAX_STEPS as usize)?;
            rules.push(rule);
            pending.extend(grammar.rule(rule).body.iter().rev().filter_map(|each| each.nonterminal()));
        }
        Some(())
    }
}

/// The `count` shortest sentences of at most `max_length` terminals, shortest first.
///
/// The best few strings of a rule are made of the best few of each of its symbols, so it is enough
/// to keep that many for each nonterminal and improve them until nothing changes.
pub fn shortest_sentences(grammar: &Grammar, count: usize, max_length: usize) -> Vec<Vec<Terminal>> {
    let keep_best = |mut strings: Vec<Vec<Terminal>>| {
        strings.retain(|string| string.len() <= max_length);
        strings.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        strings.dedup();
        strings.truncate(count);
        strings
    };
    let users = users(grammar);
    let mut best: Vec<Vec<Vec<Terminal>>> = vec![Vec::new(); users.len()];
    let mut pending: VecDeque<RuleId> = grammar.rules().map(|(rule, _)| rule).collect();
    let mut is_pending = vec![true; pending.len()];
    while let Some(id) = pending.pop_front() {
        is_pending[id.index()] = false;
        let (rule, mut strings) = (grammar.rule(id), vec![Vec::new()]);
        for &symbol in &rule.body {
            let endings = match symbol {
                Symbol::Terminal(terminal) => &vec![vec![terminal]],
                Symbol::Nonterminal(each) => &best[each.index()],
            };
            let joined =
                strings.iter().flat_map(|start| endings.iter().map(move |end| [&start[..], end].concat()));
            strings = keep_best(joined.collect());
        }
        let known = &mut best[rule.head.index()];
        let merged = keep_best([strings, known.clone()].concat());
        if merged != *known {
            *known = merged;
            let waiting = users[rule.head.index()].iter();
            pending.extend(waiting.filter(|user| !std::mem::replace(&mut is_pending[user.index()], true)));
        }
    }
    best.swap_remove(grammar.start().index())
}

/// For each nonterminal, the rules that use it, once for each use.
fn users(grammar: &Grammar) -> Vec<Vec<RuleId>> {
    let mut users = vec![Vec::new(); grammar.nonterminals.len()];
    for (id, rule) in grammar.rules() {
        rule.nonterminals().for_each(|used| users[used.index()].push(id));
    }
    users
}
