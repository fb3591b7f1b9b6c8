use calc_grammar::cyk::{self, Table};
use calc_grammar::transform::Transform;
use calc_grammar::{Grammar, LimitExceeded, Limits};

use crate::support::language;
use crate::{EXPRESSIONS, assert_exact, grammar, random_grammars, tokens};

fn normal_form(grammar: &Grammar) -> Grammar {
    Transform::Chomsky.apply(grammar, &Limits::default()).unwrap()
}

#[test]
fn it_accepts_exactly_the_language() {
    for written in random_grammars(0..200) {
        let grammar = if cyk::is_normal_form(&written) { written.clone() } else { normal_form(&written) };
        assert!(cyk::is_normal_form(&grammar), "\n{grammar}");
        assert_eq!(language(&grammar, 4), language(&written, 4));
        assert_exact(&grammar, 4, |input| Table::build(&grammar, input).unwrap().tree());
    }
}

#[test]
fn the_textbook_table() {
    let grammar = grammar("S -> A B | B C \n A -> B A | a \n B -> C C | b \n C -> A B | a");
    assert!(cyk::is_normal_form(&grammar));
    let sentence = tokens(&grammar, "b a a b a");
    let table = Table::build(&grammar, &sentence).unwrap();
    let cell = |start, length| table.cell(start, length).map(|head| grammar.name(head)).collect::<String>();
    let row = |length| (0..=5 - length).map(|start| cell(start, length)).collect::<Vec<_>>().join(",");
    assert_eq!([1, 2, 3, 4, 5].map(row), ["B,AC,AC,B,AC", "SA,B,SC,SA", ",B,B", ",SAC", "SAC"]);
}

#[test]
fn long_input_is_filled_in_parallel_with_the_same_result() {
    let grammar = normal_form(&grammar(EXPRESSIONS));
    let text = format!("{} id {}", "( id * id + ".repeat(50), ") ".repeat(50));
    let sentence = tokens(&grammar, &text);
    assert!(Table::build(&grammar, &sentence).unwrap().tree().unwrap().derives(&grammar, &sentence));
    assert!(Table::build(&grammar, &sentence[1..]).unwrap().tree().is_none());
}

#[test]
fn there_is_a_limit_on_length() {
    let grammar = grammar("S -> S S | a");
    let sentence = tokens(&grammar, &"a ".repeat(cyk::MAX_LENGTH + 1));
    assert_eq!(Table::build(&grammar, &sentence).err(), Some(LimitExceeded::Length(cyk::MAX_LENGTH)));
}
