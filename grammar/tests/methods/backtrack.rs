use calc_grammar::parse::Move;
use calc_grammar::{LimitExceeded, Limits, backtrack, shape};

use crate::{assert_exact, glr_rejection, grammar, random_grammars, tokens};

#[test]
fn without_left_recursion_it_accepts_exactly_the_language() {
    let grammars: Vec<_> =
        random_grammars(0..200).filter(|each| shape::left_recursion(each).is_empty()).collect();
    assert!(grammars.len() > 80);
    for grammar in &grammars {
        assert_exact(grammar, 4, |input| {
            let outcome = backtrack::parse(grammar, input, 0, &Limits::default()).unwrap().outcome;
            assert_eq!(outcome.as_ref().err(), glr_rejection(grammar, input).as_ref(), "\n{grammar}");
            outcome.ok()
        });
    }
}

#[test]
fn the_trace_shows_the_rule_that_is_given_up() {
    let grammar = grammar("S -> c A d \n A -> a b | a");
    let parse = backtrack::parse(&grammar, &tokens(&grammar, "c a d"), 100, &Limits::default()).unwrap();
    let moves = parse.trace.steps().iter().map(|step| match step.action {
        Move::Predict(rule) => format!("{} try {}", step.position, grammar.rule_text(rule)),
        Move::Backtrack(rule) => format!("{} undo {}", step.position, grammar.rule_text(rule)),
        Move::Match(token) => grammar.name(token).to_owned(),
        other => format!("{other:?}"),
    });
    assert_eq!(
        moves.collect::<Vec<_>>().join(", "),
        "0 try S → c A d, c, 1 try A → a b, a, 2 undo A → a b, 1 try A → a, a, d, Accept"
    );
}

#[test]
fn exponential_search_stops_at_the_limit() {
    let mut limits = Limits::default();
    limits.max_steps = 10_000;
    let grammar = grammar("S -> a S b | a S c | ε");
    let outcome = backtrack::parse(&grammar, &tokens(&grammar, &"a ".repeat(40)), 0, &limits);
    assert_eq!(outcome.err(), Some(LimitExceeded::Steps(10_000)));
}
