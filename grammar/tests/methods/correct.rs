use calc_grammar::correct::{self, Correction, Edit};
use calc_grammar::{Grammar, LimitExceeded, Limits, Terminal, Usefulness};

use crate::support::{all_inputs, sentences};
use crate::{EXPRESSIONS, doubling, glr_rejection, grammar, random_grammars, tokens};

fn nearest(grammar: &Grammar, input: &[Terminal]) -> Option<Correction> {
    let input: Vec<_> = input.iter().copied().map(Some).collect();
    correct::nearest(grammar, &input, None, &Limits::default()).unwrap()
}

fn levenshtein(from: &[Terminal], to: &[Terminal]) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for old in from {
        let mut next = vec![row[0] + 1];
        for (index, new) in to.iter().enumerate() {
            next.push((row[index] + usize::from(old != new)).min(row[index + 1] + 1).min(next[index] + 1));
        }
        row = next;
    }
    row[to.len()]
}

#[test]
fn no_sentence_that_brute_force_finds_is_nearer() {
    const ENUMERATED: usize = 6;
    let mut proved = 0;
    for grammar in random_grammars(0..120) {
        let language = sentences(&grammar, ENUMERATED);
        for input in all_inputs(&grammar, 3) {
            let Some(correction) = nearest(&grammar, &input) else {
                assert!(!Usefulness::new(&grammar).is_productive(grammar.start()));
                continue;
            };
            let (sentence, distance) = (correction.sentence(), correction.distance());
            assert_eq!(glr_rejection(&grammar, &sentence), None, "\n{grammar}");
            assert_eq!(levenshtein(&input, &sentence), distance, "\n{grammar}");
            assert!(language.iter().all(|other| levenshtein(&input, other) >= distance), "\n{grammar}");
            let consumed = correction.edits().iter().filter_map(|edit| match *edit {
                Edit::Keep(position, token) => Some(position).filter(|_| input[position] == token),
                Edit::Replace(position, _) | Edit::Delete(position) => Some(position),
                Edit::Insert(..) => None,
            });
            assert!(consumed.eq(0..input.len()), "\n{grammar}");
            // Any nearer sentence would have been short enough to be enumerated.
            proved += usize::from(distance > 0 && input.len() + distance - 1 <= ENUMERATED);
        }
    }
    assert!(proved > 1000, "{proved}");
}

#[test]
fn errors_far_apart_are_mended_together() {
    let grammar = grammar(EXPRESSIONS);
    let input = tokens(&grammar, "( id + * id ) * ( id id + id ) + ( ( id + id )");
    assert_eq!(nearest(&grammar, &input).unwrap().distance(), 3);
}

#[test]
fn a_word_that_is_no_terminal_is_replaced() {
    let grammar = grammar("S -> a b c");
    let [a, b, c] = tokens(&grammar, "a b c")[..] else { panic!() };
    let correction = correct::nearest(&grammar, &[Some(a), None, Some(c)], None, &Limits::default()).unwrap();
    assert_eq!(correction.unwrap().edits(), [Edit::Keep(0, a), Edit::Replace(1, b), Edit::Keep(2, c)]);
}

#[test]
fn long_input_and_enormous_sentences_are_refused() {
    let mut limits = Limits::default();
    limits.max_steps = 1000;
    let too_long = correct::nearest(&grammar("S -> a"), &[None; correct::MAX_LENGTH + 1], None, &limits);
    assert_eq!(too_long, Err(LimitExceeded::Length(correct::MAX_LENGTH)));
    assert_eq!(correct::nearest(&doubling("a"), &[], None, &limits), Err(LimitExceeded::Steps(1000)));
    assert_eq!(
        correct::nearest(&doubling("ε"), &[None], None, &limits).unwrap().unwrap().edits(),
        [Edit::Delete(0)]
    );
}
