//! What the form of the rules shows: cycles, left recursion, and whether the grammar is regular.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::{Grammar, Nonterminal, Rule, RuleId, Symbol, digraph, sets};

/// Nonterminals that lead to one another, and so each back to itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recursion {
    /// The nonterminals, in order.
    pub members: Vec<Nonterminal>,
    /// The fewest rules that lead from the first member back to it.
    pub rules: Vec<RuleId>,
    /// Whether some member leads to another only once symbols before it have derived ε.
    pub is_hidden: bool,
}

/// The cycles `A ⇒+ A`. A sentence whose tree has such an A has infinitely many trees.
pub fn cycles(grammar: &Grammar) -> Vec<Recursion> {
    let nullable = sets::nullable(grammar);
    recursions(grammar, |rule| {
        let mut solid = solid_positions(rule, &nullable);
        match (solid.next(), solid.next()) {
            (None, _) => 0..rule.body.len(),
            (Some(only), None) => only..only + 1,
            _ => 0..0,
        }
    })
}

/// The left recursion `A ⇒+ A α`: direct, indirect, or hidden behind nullable symbols.
pub fn left_recursion(grammar: &Grammar) -> Vec<Recursion> {
    let nullable = sets::nullable(grammar);
    recursions(grammar, |rule| {
        0..solid_positions(rule, &nullable).next().map_or(rule.body.len(), |first| first + 1)
    })
}

/// The places in a body of the symbols that cannot derive ε.
fn solid_positions(rule: &Rule, nullable: &[bool]) -> impl Iterator<Item = usize> {
    let is_solid = |symbol: Symbol| symbol.nonterminal().is_none_or(|each| !nullable[each.index()]);
    (0..rule.body.len()).filter(move |&position| is_solid(rule.body[position]))
}

/// A rule by which its head leads to the nonterminal at one place in its body.
#[derive(Clone, Copy)]
struct Edge {
    rule: RuleId,
    position: usize,
    target: usize,
}

/// The loops of the graph in which each head leads to the symbols at `positions` in its bodies.
fn recursions(grammar: &Grammar, positions: impl Fn(&Rule) -> std::ops::Range<usize>) -> Vec<Recursion> {
    let mut edges = vec![Vec::new(); grammar.nonterminals.len()];
    for (id, rule) in grammar.rules() {
        edges[rule.head.index()].extend(positions(rule).filter_map(|position| {
            Some(Edge { rule: id, position, target: rule.body[position].nonterminal()?.index() })
        }));
    }
    let graph: Vec<Vec<usize>> =
        edges.iter().map(|out| out.iter().map(|edge| edge.target).collect()).collect();
    let mut found = Vec::new();
    for mut members in digraph::components(&graph) {
        members.sort_unstable();
        for &member in &members {
            edges[member].retain(|edge| members.binary_search(&edge.target).is_ok());
        }
        if let Some(rules) = shortest_loop(grammar, &edges, members[0]) {
            let is_hidden = members.iter().flat_map(|&member| &edges[member]).any(|edge| edge.position > 0);
            found.push(Recursion {
                members: members.into_iter().map(Nonterminal::new).collect(),
                rules,
                is_hidden,
            });
        }
    }
    found.sort_unstable_by_key(|recursion| recursion.members[0]);
    found
}

fn shortest_loop(grammar: &Grammar, edges: &[Vec<Edge>], origin: usize) -> Option<Vec<RuleId>> {
    let mut reached_by: FxHashMap<usize, RuleId> = FxHashMap::default();
    let mut pending = VecDeque::from([origin]);
    while !reached_by.contains_key(&origin) {
        for edge in &edges[pending.pop_front()?] {
            reached_by.entry(edge.target).or_insert_with(|| {
                pending.push_back(edge.target);
                edge.rule
            });
        }
    }
    let earlier = |&rule: &RuleId| {
        let head = grammar.rule(rule).head.index();
        (head != origin).then(|| reached_by[&head])
    };
    let mut rules: Vec<RuleId> = std::iter::successors(Some(reached_by[&origin]), earlier).collect();
    rules.reverse();
    Some(rules)
}

/// Whether a grammar is regular (Chomsky type 3). Its language may be regular even if it is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Regularity {
    /// Every rule is `A → w B` or `A → w`, where w is a string of terminals.
    RightLinear,
    /// Every rule is `A → B w` or `A → w`.
    LeftLinear,
    /// This rule has neither form.
    Neither(RuleId),
    /// Every rule has one form or the other, but both are used.
    Mixed {
        /// A rule that is only left-linear.
        left: RuleId,
        /// A rule that is only right-linear.
        right: RuleId,
    },
}

/// Classifies the grammar as it is written.
pub fn regularity(grammar: &Grammar) -> Regularity {
    let are_terminals = |symbols: &[Symbol]| symbols.iter().all(|symbol| symbol.terminal().is_some());
    let is_left = |rule: &Rule| rule.body.split_first().is_none_or(|(_, rest)| are_terminals(rest));
    let is_right = |rule: &Rule| rule.body.split_last().is_none_or(|(_, rest)| are_terminals(rest));
    let first = |test: &dyn Fn(&Rule) -> bool| grammar.rules().find(|(_, rule)| test(rule)).map(|(id, _)| id);
    if let Some(rule) = first(&|rule| !is_left(rule) && !is_right(rule)) {
        return Regularity::Neither(rule);
    }
    match (first(&|rule| !is_right(rule)), first(&|rule| !is_left(rule))) {
        (None, _) => Regularity::RightLinear,
        (_, None) => Regularity::LeftLinear,
        (Some(left), Some(right)) => Regularity::Mixed { left, right },
    }
}
