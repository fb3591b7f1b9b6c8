//! The parsing methods beyond the five tables, against brute force and against known answers.

#[allow(dead_code, reason = "each test binary uses a part")]
#[path = "../support/mod.rs"]
mod support;

mod backtrack;
mod compression;
mod correct;
mod cyk;
mod generate;
mod glr;
mod lookahead;
mod precedence;

use std::ops::Range;

use calc_grammar::parse::{self, Parse, Rejection};
use calc_grammar::{Grammar, Limits, Terminal, Tree, lr};

fn grammar(text: &str) -> Grammar {
    text.parse::<Grammar>().unwrap().without_useless()
}

fn yacc(text: &str) -> Grammar {
    grammar(&text.replace("%%", "\n%%\n"))
}

const EXPRESSIONS: &str = "E -> E + T | T \n T -> T * F | F \n F -> ( E ) | id";

/// `A0` derives only ε, by a tree with 2⁶⁰ leaves.
fn doubling(last: &str) -> Grammar {
    let rules: String = (0..60).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
    grammar(&format!("{rules}A60 -> {last}"))
}

fn random_grammars(seeds: Range<u64>) -> impl Iterator<Item = Grammar> {
    seeds.map(|seed| support::random_grammar(seed).without_useless())
}

/// Grammars whose `A` and `B` derive much the same, so that they are often ambiguous or need more lookahead.
fn confusing_grammars(seeds: Range<u64>) -> impl Iterator<Item = Grammar> {
    seeds.map(|seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut pick = |choices: &[&'static str]| choices[rng.usize(..choices.len())];
        let mut text = String::new();
        for head in ["A", "B"] {
            text +=
                &format!("S -> {head} {} {}\n", pick(&["a", "a", "A", ""]), pick(&["a", "b", "S", "B", ""]));
            text += &format!(
                "{head} -> {} | {}\n",
                pick(&["a", "ε"]),
                pick(&["b", "b A", "B b", "b b", "S", "A B"])
            );
        }
        grammar(&text)
    })
}

fn tokens(grammar: &Grammar, text: &str) -> Vec<Terminal> {
    parse::tokenize(grammar, text).unwrap().iter().map(|token| token.terminal).collect()
}

fn lr_table(grammar: &Grammar, method: lr::Method) -> lr::Table {
    lr::Table::build(grammar, method, &Limits::default()).unwrap()
}

/// Checks that a parser gives a valid tree for each short sentence, and nothing for any other string.
fn assert_exact(grammar: &Grammar, max_length: usize, parser: impl Fn(&[Terminal]) -> Option<Tree>) {
    let language = support::sentences(grammar, max_length);
    for input in support::all_inputs(grammar, max_length) {
        let verdict = parser(&input).map(|tree| tree.derives(grammar, &input));
        assert_eq!(
            verdict,
            language.contains(&input).then_some(true),
            "{}\n{grammar}",
            grammar.spell(&input)
        );
    }
}

/// An outcome in a form that can be compared.
fn summary(parse: Parse) -> Result<Vec<calc_grammar::RuleId>, Rejection> {
    parse.outcome.map(|tree| tree.leftmost())
}

fn glr_rejection(grammar: &Grammar, input: &[Terminal]) -> Option<Rejection> {
    calc_grammar::glr::parse(grammar, input, 0, &Limits::default()).unwrap().outcome.err()
}
