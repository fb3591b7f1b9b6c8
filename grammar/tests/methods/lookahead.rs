use std::collections::BTreeSet;

use calc_grammar::lookahead::{First, ll, lr as lrk};
use calc_grammar::{Grammar, LimitExceeded, Limits, Sets, ll1, lr, parse};

use crate::support::{all_inputs, random_text, strings};
use crate::{
    assert_exact, confusing_grammars, glr_rejection, grammar, lr_table, random_grammars, summary, yacc,
};

fn ll_table(grammar: &Grammar, k: usize) -> ll::Table {
    ll::Table::build(grammar, k, &Limits::default()).unwrap()
}

fn lrk_table(grammar: &Grammar, k: usize) -> lrk::Table {
    lrk::Table::build(grammar, k, &Limits::default()).unwrap()
}

#[test]
fn first_sets_are_the_prefixes_that_brute_force_finds() {
    let (mut complete, mut sets) = (0, 0);
    for grammar in random_grammars(0..100) {
        let first = First::new(&grammar, 2, &Limits::default()).unwrap();
        for (head, strings) in grammar.nonterminals().zip(strings(&grammar, 6)) {
            let found: BTreeSet<_> =
                strings.iter().map(|string| string[..string.len().min(2)].to_vec()).collect();
            let computed = BTreeSet::from_iter(first.of(head));
            assert!(computed.is_superset(&found), "\n{grammar}");
            // A prefix may belong only to strings that are too long to enumerate. Then a parser must take it.
            for prefix in computed.difference(&found).filter(|_| head == grammar.start()) {
                let error = glr_rejection(&grammar, prefix);
                assert!(
                    matches!(error, Some(parse::Rejection::Unexpected { position: 2, .. })),
                    "\n{grammar}"
                );
            }
            (complete, sets) = (complete + usize::from(computed == found), sets + 1);
        }
    }
    assert!(complete * 10 > sets * 9);
}

#[test]
fn k_of_one_is_ll1() {
    for grammar in random_grammars(0..200) {
        let (general, table) = (ll_table(&grammar, 1), ll1::Table::build(&grammar, &Sets::new(&grammar)));
        let cells = general.conflicts().iter().map(|conflict| (conflict.nonterminal, conflict.lookahead[0]));
        assert!(
            cells.eq(table.conflicts().iter().map(|each| (each.nonterminal, each.terminal))),
            "\n{grammar}"
        );
        assert_eq!(general.is_strong(), table.conflicts().is_empty());
    }
}

#[test]
fn k_of_one_is_lr1() {
    for grammar in random_grammars(0..200) {
        let (general, table) = (lrk_table(&grammar, 1), lr_table(&grammar, lr::Method::Lr1));
        assert_eq!(general.states().len(), table.automaton().state_count(), "\n{grammar}");
        let cells = general.conflicts().iter().map(|conflict| (conflict.state, conflict.lookahead[0]));
        assert!(cells.eq(table.conflicts().iter().map(|each| (each.state, each.terminal))), "\n{grammar}");
        for input in all_inputs(&grammar, 2) {
            let expected = parse::shift_reduce(&grammar, &table, &input, 50);
            assert_eq!(
                general.parse(&grammar, &input, 50).trace.steps(),
                expected.trace.steps(),
                "\n{grammar}"
            );
        }
    }
}

#[test]
fn k_of_one_is_lr1_with_precedence() {
    let mut resolved = 0;
    for seed in 0..200 {
        let declarations = ["%left a %right b %token c", "%nonassoc a b %left c", "%precedence a %token b c"];
        let rules = random_text(seed).replace("->", ":");
        let grammar = yacc(&format!("{} %% {rules}", declarations[seed as usize % 3]));
        let (general, table) = (lrk_table(&grammar, 1), lr_table(&grammar, lr::Method::Lr1));
        assert_eq!(
            [general.states().len(), general.shift_reduce(), general.reduce_reduce(), general.resolved()],
            [table.automaton().state_count(), table.shift_reduce(), table.reduce_reduce(), table.resolved()],
            "\n{grammar}"
        );
        resolved += table.resolved();
    }
    assert!(resolved > 50);
}

#[test]
fn a_table_without_conflicts_accepts_exactly_the_language() {
    let (mut only_ll2, mut only_lr2) = (0, 0);
    for grammar in random_grammars(0..80).chain(confusing_grammars(0..150)) {
        let mut was_member = (false, false);
        for k in 1..=3 {
            let (top_down, bottom_up) = (ll_table(&grammar, k), lrk_table(&grammar, k));
            let (is_ll, is_lr) = (top_down.conflicts().is_empty(), bottom_up.conflicts().is_empty());
            assert!(is_ll >= was_member.0 && is_lr >= was_member.1 && is_lr >= is_ll, "\n{grammar}");
            assert!(is_ll >= top_down.is_strong(), "\n{grammar}");
            only_ll2 += usize::from(k > 1 && is_ll && !was_member.0);
            only_lr2 += usize::from(k > 1 && is_lr && !was_member.1);
            was_member = (is_ll, is_lr);
            if is_lr && k > 1 {
                assert_exact(&grammar, 4, |input| {
                    let parse = bottom_up.parse(&grammar, input, 0);
                    assert_eq!(
                        parse.outcome.as_ref().err(),
                        glr_rejection(&grammar, input).as_ref(),
                        "\n{grammar}"
                    );
                    assert!(
                        !is_ll || summary(top_down.parse(&grammar, input, 0)) == summary(parse.clone()),
                        "\n{grammar}"
                    );
                    parse.outcome.ok()
                });
            }
        }
    }
    assert!(only_ll2 > 5 && only_lr2 > 5, "{only_ll2} and {only_lr2}");
}

#[test]
fn known_classes() {
    let least_k = |text| {
        let grammar = grammar(text);
        let ll = (1..=5).find(|&k| ll_table(&grammar, k).conflicts().is_empty());
        (ll, (1..=5).find(|&k| lrk_table(&grammar, k).conflicts().is_empty()))
    };
    assert_eq!(least_k("S -> A x y | B x z \n A -> a \n B -> a"), (Some(3), Some(2)));
    assert_eq!(least_k("S -> A | B \n A -> a A b | 0 \n B -> a B b b | 1"), (None, Some(1)));
    assert_eq!(least_k("S -> a S a | b S b | ε"), (None, None));
}

#[test]
fn ll2_is_more_than_strong_ll2() {
    let grammar = grammar("S -> a A a a | b A b a \n A -> b | ε");
    let table = ll_table(&grammar, 2);
    assert!(table.conflicts().is_empty() && !table.is_strong());
    assert_eq!(table.rows().len(), 3);
    let follow = table.follow(grammar.symbol_named("A").unwrap().nonterminal().unwrap());
    assert_eq!(follow.iter().map(|string| grammar.spell(string)).collect::<Vec<_>>(), ["a a", "b a"]);
    assert_exact(&grammar, 5, |input| table.parse(&grammar, input, 0).outcome.ok());
}

#[test]
fn the_work_and_k_are_limited() {
    let mut limits = Limits::default();
    limits.max_steps = 10_000;
    let grammar = grammar("S -> a S | b S | c S | ε");
    assert_eq!(ll::Table::build(&grammar, 32, &limits).err(), Some(LimitExceeded::Steps(10_000)));
    assert_eq!(lrk::Table::build(&grammar, 33, &limits).err(), Some(LimitExceeded::Lookahead(32)));
    let long = self::grammar(&format!("S -> {0} b | {0} c", "a ".repeat(31)));
    assert_eq!([31, 32].map(|k| ll_table(&long, k).conflicts().len()), [1, 0]);
}
