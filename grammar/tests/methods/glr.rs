use std::collections::{BTreeSet, HashMap};

use calc_grammar::glr::{self, Forest};
use calc_grammar::{Grammar, LimitExceeded, Limits, Symbol, Terminal, Tree, lr, parse};

use crate::support::{all_inputs, strings};
use crate::{assert_exact, confusing_grammars, doubling, grammar, lr_table, random_grammars, tokens, yacc};

fn forest(grammar: &Grammar, input: &[Terminal]) -> Option<Forest> {
    glr::parse(grammar, input, 0, &Limits::default()).unwrap().outcome.ok()
}

fn count(grammar: &Grammar, sentence: &str) -> String {
    forest(grammar, &tokens(grammar, sentence)).unwrap().count(&Limits::default()).unwrap().to_string()
}

/// Counts trees from the top down, by trying every rule and every split. `None` is infinity.
struct BruteForce<'a> {
    grammar: &'a Grammar,
    strings: Vec<BTreeSet<Vec<Terminal>>>,
    /// A count that is being worked out stands as infinite, which is right if it is needed again.
    counts: HashMap<(Symbol, Vec<Terminal>), Option<u128>>,
}

impl BruteForce<'_> {
    fn derives(&self, symbols: &[Symbol], input: &[Terminal]) -> bool {
        match symbols {
            [] => input.is_empty(),
            [Symbol::Terminal(only)] => input == [*only],
            [Symbol::Nonterminal(only)] => self.strings[only.index()].contains(input),
            _ => (0..=input.len()).any(|at| self.splits(symbols, input, at)),
        }
    }

    fn splits(&self, symbols: &[Symbol], input: &[Terminal], at: usize) -> bool {
        self.derives(&symbols[..1], &input[..at]) && self.derives(&symbols[1..], &input[at..])
    }

    fn count(&mut self, symbols: &[Symbol], input: &[Terminal]) -> Option<u128> {
        match *symbols {
            _ if !self.derives(symbols, input) => Some(0),
            [] | [Symbol::Terminal(_)] => Some(1),
            [only @ Symbol::Nonterminal(head)] => {
                let (grammar, key) = (self.grammar, (only, input.to_vec()));
                if !self.counts.contains_key(&key) {
                    self.counts.insert(key.clone(), None);
                    let rules = grammar.rules_of(head).iter();
                    let total = rules.map(|&rule| self.count(&grammar.rule(rule).body, input)).sum();
                    self.counts.insert(key.clone(), total);
                }
                self.counts[&key]
            }
            _ => {
                let splits: Vec<usize> =
                    (0..=input.len()).filter(|&at| self.splits(symbols, input, at)).collect();
                let product = |at| {
                    Some(self.count(&symbols[..1], &input[..at])? * self.count(&symbols[1..], &input[at..])?)
                };
                splits.into_iter().map(product).sum()
            }
        }
    }
}

#[test]
fn the_count_and_the_trees_are_those_of_brute_force() {
    let (limits, mut ambiguous, mut infinite) = (Limits::default(), 0, 0);
    for grammar in random_grammars(0..120).chain(confusing_grammars(0..100)) {
        let mut brute_force =
            BruteForce { grammar: &grammar, strings: strings(&grammar, 4), counts: HashMap::new() };
        for input in all_inputs(&grammar, 4) {
            let expected = brute_force.count(&[grammar.start().into()], &input);
            let context = || format!("{}\n{grammar}", grammar.spell(&input));
            let Some(forest) = forest(&grammar, &input) else {
                assert_eq!(expected, Some(0), "{}", context());
                continue;
            };
            let in_words = expected.map_or("infinite".to_owned(), |count| count.to_string());
            assert_eq!(forest.count(&limits).unwrap().to_string(), in_words, "{}", context());
            let trees = forest.trees(&grammar, 6, &limits).unwrap();
            assert!(trees.iter().all(|tree| tree.derives(&grammar, &input)), "{}", context());
            let different: BTreeSet<_> = trees.iter().map(Tree::leftmost).collect();
            assert_eq!(different.len() as u128, expected.unwrap_or(6).min(6), "{}", context());
            ambiguous += usize::from(expected > Some(1));
            infinite += usize::from(expected.is_none());
        }
    }
    assert!(ambiguous > 100 && infinite > 100, "{ambiguous} ambiguous, {infinite} infinite");
}

#[test]
fn without_conflicts_the_moves_and_the_errors_are_the_lalr_parsers() {
    let mut compared = 0;
    for grammar in random_grammars(0..150) {
        let table = lr_table(&grammar, lr::Method::Lalr);
        for input in all_inputs(&grammar, 3).iter().filter(|_| table.conflicts().is_empty()) {
            let general = glr::parse(&grammar, input, 100, &Limits::default()).unwrap();
            let deterministic = parse::shift_reduce(&grammar, &table, input, 100);
            assert_eq!(general.trace.steps(), deterministic.trace.steps(), "\n{grammar}");
            assert_eq!(general.outcome.err(), deterministic.outcome.err(), "\n{grammar}");
            compared += 1;
        }
    }
    assert!(compared > 500);
}

#[test]
fn a_hundred_operators_have_the_catalan_number_of_trees() {
    let sum = vec!["id"; 101].join(" + ");
    let catalan = "896519947090131496687170070074100632420837521538745909320";
    assert_eq!(count(&grammar("E -> E + E | id"), &sum), catalan);
}

#[test]
fn hidden_recursion_and_cycles_are_parsed() {
    assert_eq!(count(&grammar("S -> A S b | x \n A -> ε"), "x b b b"), "1");
    assert_eq!(count(&grammar("S -> a S B B | a \n B -> b | ε"), "a a a b"), "4");
    assert_eq!(count(&grammar("B -> F | F B \n F -> a | ε"), "a"), "infinite");
    // A cycle counts only for the sentences whose trees can reach it.
    assert_eq!(count(&grammar("S -> a | A b \n A -> A | a"), "a"), "1");
    let palindromes = grammar("S -> a S a | b S b | a | b | ε");
    assert_exact(&palindromes, 7, |input| {
        forest(&palindromes, input)?.trees(&palindromes, 1, &Limits::default()).ok()?.pop()
    });
}

#[test]
fn precedence_removes_no_tree_and_a_rule_may_name_the_end() {
    assert_eq!(count(&yacc("%left '+' %% e: e '+' e | 'x';"), "x + x + x"), "2");
    assert_eq!(count(&yacc("%token END 0 %% s: 'a' t; t: 'b' END | 'b';"), "a b"), "2");
}

#[test]
fn deterministic_input_takes_a_linear_number_of_steps() {
    // With no steps to spare, only the allowance for each token is left.
    let mut limits = Limits::default();
    limits.max_steps = 0;
    for text in ["L -> a L | ε", "L -> L a | ε", "L -> a L N | ε \n N -> ε"] {
        let grammar = grammar(text);
        let input = tokens(&grammar, &"a ".repeat(10_000));
        let forest = glr::parse(&grammar, &input, 0, &limits).unwrap().outcome.unwrap();
        assert_eq!(forest.count(&limits).unwrap().to_string(), "1");
        assert!(forest.trees(&grammar, 1, &limits).unwrap()[0].derives(&grammar, &input));
    }
}

#[test]
fn enormous_forests_counts_and_trees_are_refused() {
    let mut limits = Limits::default();
    limits.max_steps = 1000;
    let refusal = Some(LimitExceeded::Steps(1000));
    let pairs = grammar("S -> S S | a");
    assert_eq!(glr::parse(&pairs, &tokens(&pairs, &"a ".repeat(100)), 0, &limits).err(), refusal);
    let grammar = doubling("B | ε \n B -> ε");
    let forest = forest(&grammar, &[]).unwrap();
    assert_eq!(forest.count(&limits).err(), refusal);
    assert_eq!(forest.trees(&grammar, 1, &limits).err(), refusal);
}
