use calc_grammar::compression::{Size, combine_terminals, interchangeable_terminals};
use calc_grammar::lr::Method;
use calc_grammar::parse::{Rejection, shift_reduce};
use calc_grammar::{Grammar, Terminal};

use crate::support::{all_inputs, random_text};
use crate::{grammar, lr_table, yacc};

fn classes(grammar: &Grammar) -> Vec<String> {
    interchangeable_terminals(grammar).iter().map(|class| grammar.spell(class)).collect()
}

#[test]
fn the_classic_expression_grammar() {
    let grammar =
        grammar("G -> E \n E -> E + T | E - T | T \n T -> T * F | T / F | F \n F -> ( E ) | num | name");
    assert_eq!(classes(&grammar), ["+ -", "* /", "num name"]);
    let combined = combine_terminals(&grammar, &interchangeable_terminals(&grammar));
    let [before, after] = [&grammar, &combined].map(|each| Size::of(each, &lr_table(each, Method::Lr1)));
    assert_eq!([before.states, before.entries(), after.states, after.entries()], [32, 384, 22, 198]);
}

#[test]
fn equal_rows_are_counted_once() {
    // The two states that expect a C after `c` and at the start shift alike, as do their twins.
    let grammar = grammar("S -> C C \n C -> c C | d");
    let size = Size::of(&grammar, &lr_table(&grammar, Method::Lr1));
    assert_eq!([size.states, size.action_rows, size.goto_rows], [10, 8, 5]);
    assert_eq!(size.entries_with_shared_rows(), 8 * 3 + 5 * 2 + 2 * 10);
}

#[test]
fn terminals_must_be_alike_in_every_place_and_in_precedence() {
    assert!(classes(&grammar("S -> a a | b b")).is_empty());
    assert_eq!(classes(&grammar("S -> a a | a b | b a | b b")), ["a b"]);
    assert!(classes(&grammar("E -> E + T | E - T | T \n T -> - T | id")).is_empty());
    assert_eq!(classes(&yacc("%left '+' '-' %left '*' %% e: e '+' e | e '-' e | e '*' e | 'x';")), ["+ -"]);
}

#[test]
fn the_combined_table_finds_the_same_errors() {
    let mut compared = 0;
    for seed in 0..150 {
        // Wherever a rule has just one `a`, it gets a twin with `d`.
        let text = random_text(seed);
        let twins = text.lines().filter(|rule| rule.matches('a').count() == 1);
        let grammar = grammar(&twins.fold(text.clone(), |text, rule| text + &rule.replace('a', "d") + "\n"));
        let (classes, table) = (interchangeable_terminals(&grammar), lr_table(&grammar, Method::Lr1));
        if classes.is_empty() || !table.conflicts().is_empty() {
            continue;
        }
        let combined = combine_terminals(&grammar, &classes);
        let small_table = lr_table(&combined, Method::Lr1);
        let stand_in = |token: Terminal| {
            let first = classes.iter().find(|class| class.contains(&token)).map_or(token, |class| class[0]);
            combined.symbol_named(grammar.name(first)).unwrap().terminal().unwrap()
        };
        for input in all_inputs(&grammar, 3) {
            let small_input: Vec<_> = input.iter().copied().map(stand_in).collect();
            match (
                shift_reduce(&grammar, &table, &input, 0).outcome,
                shift_reduce(&combined, &small_table, &small_input, 0).outcome,
            ) {
                (Ok(_), Ok(_)) => {}
                (
                    Err(Rejection::Unexpected { position, expected }),
                    Err(Rejection::Unexpected { position: at, expected: small }),
                ) => {
                    assert_eq!(position, at);
                    assert!(
                        grammar
                            .terminals()
                            .all(|next| expected.contains(next) == small.contains(stand_in(next)))
                    );
                }
                outcomes => panic!("{outcomes:?}\n{grammar}"),
            }
        }
        compared += 1;
    }
    assert!(compared > 20, "{compared}");
}
