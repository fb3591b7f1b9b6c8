use calc_grammar::transform::Transform;
use calc_grammar::{Grammar, LimitExceeded, Limits, Symbol, Usefulness, shape};

use crate::support::{language, random_grammar};

/// The result as a user gets it: printed, and read back.
fn transformed(grammar: &Grammar, transform: Transform) -> Grammar {
    transform.apply(grammar, &Limits::default()).unwrap().to_string().parse().unwrap()
}

fn lines(text: &str, transform: Transform) -> Vec<String> {
    let result = transform.apply(&text.parse().unwrap(), &Limits::default()).unwrap().to_string();
    result.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

fn check(transform: Transform, has_the_form: impl Fn(&Grammar) -> bool) {
    for seed in 0..300 {
        let grammar = random_grammar(seed);
        let result = transformed(&grammar, transform);
        assert_eq!(language(&result, 4), language(&grammar, 4), "\n{grammar}became\n{result}");
        assert!(has_the_form(&result), "\n{grammar}became\n{result}");
    }
}

fn start_is_in_no_body(grammar: &Grammar) -> bool {
    grammar.written_rules().all(|(_, rule)| !rule.body.contains(&grammar.start().into()))
}

fn is_empty(grammar: &Grammar) -> bool {
    !Usefulness::new(grammar).is_productive(grammar.start())
}

#[test]
fn removing_useless_symbols_keeps_the_language() {
    check(Transform::Useless, |result| {
        let usefulness = Usefulness::new(result);
        is_empty(result) || result.rules().all(|(_, rule)| usefulness.is_useful_rule(rule))
    });
}

#[test]
fn removing_epsilon_rules_keeps_the_language() {
    check(Transform::Epsilon, |result| {
        let mut empty = result.rules().filter(|(_, rule)| rule.body.is_empty());
        empty.all(|(_, rule)| rule.head == result.start() && start_is_in_no_body(result))
    });
}

#[test]
fn removing_unit_rules_keeps_the_language() {
    check(Transform::Unit, |result| {
        result.written_rules().all(|(_, rule)| !matches!(rule.body[..], [Symbol::Nonterminal(_)]))
    });
}

#[test]
fn removing_left_recursion_keeps_the_language() {
    check(Transform::LeftRecursion, |result| shape::left_recursion(result).is_empty());
}

#[test]
fn left_factoring_keeps_the_language() {
    check(Transform::LeftFactor, |result| {
        let start = |rule: &calc_grammar::Rule| (rule.head, rule.body.first().copied());
        let starts: std::collections::BTreeSet<_> = result.rules().map(|(_, rule)| start(rule)).collect();
        starts.len() == result.rules().len()
    });
}

#[test]
fn chomsky_normal_form_keeps_the_language() {
    check(Transform::Chomsky, |result| {
        (is_empty(result) || start_is_in_no_body(result))
            && result.written_rules().all(|(_, rule)| match rule.body[..] {
                [] => rule.head == result.start(),
                [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)] => true,
                _ => false,
            })
    });
}

#[test]
fn the_results_are_those_of_the_textbook() {
    let expr = "E -> E + T | T \n T -> T * F | F \n F -> ( E ) | id";
    assert_eq!(
        lines(expr, Transform::LeftRecursion),
        ["E → T E'", "E' → + T E' | ε", "T → F T'", "T' → * F T' | ε", "F → ( E ) | id"]
    );
    assert_eq!(lines(expr, Transform::Unit)[0], "E → E + T | T * F | ( E ) | id");
    assert_eq!(
        lines("S -> A a | b \n A -> A c | S d | ε", Transform::LeftRecursion),
        ["S → A a | b", "A → b d A' | A'", "A' → c A' | a d A' | ε"]
    );
    assert_eq!(
        lines("S -> i E t S | i E t S e S | a \n E -> b", Transform::LeftFactor),
        ["S → i E t S S' | a", "S' → ε | e S", "E → b"]
    );
    assert_eq!(lines("S -> a S b | ε", Transform::Epsilon), ["S' → S | ε", "S → a S b | a b"]);
}

#[test]
fn chomsky_normal_form_survives_unit_cycles_and_repeated_nullables() {
    assert_eq!(lines("S → x \n A → B \n B → A", Transform::Chomsky), ["S → x"]);
    let result = transformed(&"S → A A | b \n A → a | ε".parse().unwrap(), Transform::Chomsky);
    let sentences: Vec<String> = language(&result, 6).iter().map(|sentence| sentence.concat()).collect();
    assert_eq!(sentences, ["", "a", "aa", "b"]);
}

#[test]
fn a_result_keeps_the_quotes_that_it_needs() {
    assert_eq!(lines("S → S \"|\" | ε", Transform::LeftRecursion), ["S → S'", "S' → \"|\" S' | ε"]);
    let awkward =
        ["'S'", "'ε'", "'$'", "';'", "'.'", "'->'", "'//'", "'a b'", "'\"'", "\"'\"", "'\\\\'", "'Sx'"];
    let also =
        ["'eps'", "'<S>'", "'/*'", "'#'", "'%%'", "'a;'", "'E’'", "'::='", "'||'", "' '", "'e'", "'='"];
    for terminal in awkward.into_iter().chain(also) {
        for text in
            [format!("S -> {terminal}"), format!("S -> S {terminal} | x {terminal} {terminal} | {terminal}")]
        {
            let grammar: Grammar = text.parse().unwrap();
            for transform in [Transform::Useless, Transform::LeftRecursion, Transform::Chomsky] {
                assert_eq!(language(&transformed(&grammar, transform), 3), language(&grammar, 3), "{text}");
            }
        }
    }
}

#[test]
fn many_nullable_symbols_do_not_make_the_result_exponential() {
    let names: Vec<String> = (0..40).map(|number| format!("A{number}")).collect();
    let rules: String = names.iter().map(|name| format!("{name} -> x{name} | ε\n")).collect();
    let grammar: Grammar = format!("S -> {}\n{rules}", names.join(" ")).parse().unwrap();
    let result = transformed(&grammar, Transform::Epsilon);
    assert!(result.rules().len() < 300);
    assert_eq!(language(&result, 2), language(&grammar, 2));
}

#[test]
fn a_result_that_outgrows_the_limit_is_refused() {
    let rules: String = (1..40).map(|n| format!("A{n} -> A{0} x | A{0} y\n", n - 1)).collect();
    let grammar: Grammar = format!("A0 -> A39 z | z\n{rules}").parse().unwrap();
    let mut limits = Limits::default();
    limits.max_size = 5000;
    assert_eq!(Transform::LeftRecursion.apply(&grammar, &limits).unwrap_err(), LimitExceeded::Size(5000));
}
