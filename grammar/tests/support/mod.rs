//! Oracles for property tests: seeded random grammars, and their languages by brute force.

use std::collections::BTreeSet;

use calc_grammar::{Grammar, Symbol, Terminal};

/// Strings of terminals, by name so that different grammars can be compared.
pub(crate) type Language = BTreeSet<Vec<String>>;

/// A small grammar over `a`, `b` and `c`. ε-rules, cycles and useless symbols are all common.
pub(crate) fn random_grammar(seed: u64) -> Grammar {
    random_text(seed).parse().unwrap()
}

pub(crate) fn random_text(seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let heads = &["S", "A", "B", "C"][..rng.usize(1..=4)];
    let terminals = &["a", "b", "c"][..rng.usize(2..=3)];
    let mut text = String::new();
    for head in heads {
        for _ in 0..rng.usize(1..=3) {
            let length = [0, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..9)];
            let symbol = |_| {
                let kind = if rng.usize(..5) < 2 { heads } else { terminals };
                kind[rng.usize(..kind.len())]
            };
            text += &format!("{head} -> {}\n", (0..length).map(symbol).collect::<Vec<_>>().join(" "));
        }
    }
    text
}

/// Every sentence of at most `max_length` terminals.
pub(crate) fn language(grammar: &Grammar, max_length: usize) -> Language {
    sentences(grammar, max_length).iter().map(|sentence| names(grammar, sentence)).collect()
}

/// The same, as the grammar's own terminals.
pub(crate) fn sentences(grammar: &Grammar, max_length: usize) -> BTreeSet<Vec<Terminal>> {
    strings(grammar, max_length).swap_remove(grammar.start().index())
}

/// For each nonterminal, every string of at most `max_length` terminals that it derives.
pub(crate) fn strings(grammar: &Grammar, max_length: usize) -> Vec<BTreeSet<Vec<Terminal>>> {
    // By nonterminal and then by length. Each length is complete before the next is begun.
    let mut known = vec![vec![BTreeSet::new(); max_length + 1]; grammar.nonterminals().len()];
    for length in 0..=max_length {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (_, rule) in grammar.rules() {
                for string in of_length(&rule.body, length, &known) {
                    changed |= known[rule.head.index()][length].insert(string);
                }
            }
        }
    }
    known.into_iter().map(|by_length| by_length.into_iter().flatten().collect()).collect()
}

fn of_length(
    symbols: &[Symbol],
    length: usize,
    known: &[Vec<BTreeSet<Vec<Terminal>>>],
) -> Vec<Vec<Terminal>> {
    let Some((first, rest)) = symbols.split_first() else {
        return if length == 0 { vec![Vec::new()] } else { Vec::new() };
    };
    let mut found = Vec::new();
    for taken in 0..=length {
        let starts = match *first {
            Symbol::Terminal(terminal) if taken == 1 => &BTreeSet::from([vec![terminal]]),
            Symbol::Terminal(_) => continue,
            Symbol::Nonterminal(nonterminal) => &known[nonterminal.index()][taken],
        };
        if !starts.is_empty() {
            for end in of_length(rest, length - taken, known) {
                found.extend(starts.iter().map(|start| [&start[..], &end].concat()));
            }
        }
    }
    found
}

/// Every string of at most `max_length` of the grammar's terminals, sentence or not, shortest first.
pub(crate) fn all_inputs(grammar: &Grammar, max_length: usize) -> Vec<Vec<Terminal>> {
    let terminals: Vec<Terminal> = grammar.terminals().filter(|&each| each != grammar.end_marker()).collect();
    let (mut inputs, mut done) = (vec![Vec::new()], 0);
    while let Some(input) = inputs.get(done).filter(|input| input.len() < max_length).cloned() {
        inputs.extend(terminals.iter().map(|&next| [&input[..], &[next]].concat()));
        done += 1;
    }
    inputs
}

pub(crate) fn names(grammar: &Grammar, terminals: &[Terminal]) -> Vec<String> {
    terminals.iter().map(|terminal| grammar.name(terminal).to_owned()).collect()
}
