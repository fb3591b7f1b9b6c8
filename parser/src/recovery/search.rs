//! The search for repairs, after CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for
//! LR Parsers", 2020): all sequences of one edit are tried, then of two, and so on, until some let the parser
//! shift three more tokens. Sequences that lead to the same stack are merged.
//!
//! As in Burke and Fisher's method, a single edit is also tried at the tokens before the error: in
//! `print x`, the parser stops at `x`.

use std::collections::HashSet;

use calc_lexer::TokenKind::*;
use calc_lexer::{TokenKind, TokenSet};

use super::input::Input;
use super::likelihood::surprise;
use super::stack::Stack;
use super::{Edit, Recovery};
use crate::lr::tables::Tables;

/// How many tokens before the error a single edit is tried at.
pub(super) const BACKUP: usize = 24;
pub(super) const MOST_EDITS: usize = 4;
/// How many tokens must be shifted for a repair to count.
const SHIFTS: usize = 3;
const STEPS_PER_ERROR: usize = 50_000;
const STEPS_PER_PROGRAM: usize = 500_000;

/// The tokens that a repair puts in: one of each group that the grammar treats alike.
#[rustfmt::skip]
const WORTH_TRYING: TokenSet = TokenSet::of(&[
    Id, IntLiteral, Assign, Plus, Equal, And, LeftParen, RightParen, LeftBracket, RightBracket,
    Read, Write, Int, If, Elsif, Else, Fi, While, Do, Od, End,
]);

/// The steps of search that a program has left. Steps are counted, not timed, so that results repeat.
pub(super) struct Budget(usize);

impl Budget {
    pub(super) fn new(recovery: Recovery) -> Budget {
        Budget(if recovery == Recovery::Panic { 0 } else { STEPS_PER_PROGRAM })
    }

    /// Whether half is left, so that steps can go to choosing well and not only to going on.
    pub(super) fn is_ample(&self) -> bool {
        self.0 > STEPS_PER_PROGRAM / 2
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.0 = self.0.saturating_sub(steps);
    }
}

/// An edit at the token with the index `at`: that token may go, and another may come in before the next.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub(super) at: usize,
    pub(super) removes: bool,
    pub(super) puts: Option<TokenKind>,
}

/// A parse of the input with some changes, which has come as far as the last of them.
pub(super) struct Candidate<T> {
    pub(super) changes: Vec<Change>,
    pub(super) surprise: usize,
    pub(super) stack: Stack<T>,
    /// The index of the next token to read.
    pub(super) next: usize,
}

/// The shortest repairs of the error at the token `error`. `history` ends with the stack before that token.
pub(super) fn repairs<T: Tables>(
    input: &Input,
    history: &[Stack<T>],
    error: usize,
    budget: &mut Budget,
) -> Vec<Candidate<T>> {
    let allowed = budget.0.min(STEPS_PER_ERROR);
    if allowed == 0 {
        return Vec::new();
    }
    let mut search = Search { input, error, steps: 0, repairs: Vec::new(), failed: Vec::new() };
    let unchanged = |(back, stack): (usize, &Stack<T>)| Candidate {
        changes: Vec::new(),
        surprise: 0,
        stack: stack.clone(),
        next: error - back,
    };
    let mut frontier: Vec<_> = history.iter().rev().enumerate().map(unchanged).collect();
    for _ in 0..MOST_EDITS {
        for candidate in &frontier {
            if search.steps < allowed {
                search.try_every_change(candidate);
            }
        }
        if !search.repairs.is_empty() {
            break;
        }
        frontier = merged(std::mem::take(&mut search.failed));
    }
    budget.spend(search.steps);
    search.repairs
}

struct Search<'a, T> {
    input: &'a Input<'a>,
    error: usize,
    steps: usize,
    repairs: Vec<Candidate<T>>,
    /// The places where a further edit might help a parse that failed again.
    failed: Vec<Candidate<T>>,
}

impl<T: Tables> Search<'_, T> {
    fn try_every_change(&mut self, from: &Candidate<T>) {
        let (at, found) = (from.next, self.input.kind(from.next));
        // Another bad character is another mistake, which must get its own message.
        let is_removable = found != EndMarker && (found != Invalid || at == self.error);
        if is_removable {
            self.try_change(from, Change { at, removes: true, puts: None });
        }
        for kind in from.stack.expected().iter() {
            let is_worth_trying = WORTH_TRYING.contains(kind);
            if is_worth_trying && found != Invalid {
                self.try_change(from, Change { at, removes: false, puts: Some(kind) });
            }
            let is_misspelt = || found == Id && kind.is_misspelt_as(self.input.spelling(at));
            if is_removable && kind != found && (is_worth_trying || is_misspelt()) {
                self.try_change(from, Change { at, removes: true, puts: Some(kind) });
            }
        }
    }

    /// Makes the change and parses on, until the repair has proved itself or has failed.
    fn try_change(&mut self, from: &Candidate<T>, change: Change) {
        let put = change.puts.map(|kind| self.input.made_up(kind, change.at));
        let Ok(stack) = put.map_or(Ok(from.stack.clone()), |token| from.stack.feed(token)) else { return };
        let changed = Candidate {
            changes: [&from.changes[..], &[change]].concat(),
            surprise: from.surprise + surprise(self.input, change),
            stack,
            next: change.at + usize::from(change.removes),
        };

        let mut passed = Vec::new();
        let mut stack = changed.stack.clone();
        for next in changed.next.. {
            self.steps += 1;
            let token = self.input.token(next);
            let fed = stack.feed(token);
            let is_another_mistake = token.kind == Invalid && next > self.error;
            if is_another_mistake || fed.is_ok() && self.is_far_enough(&changed, next) {
                return self.repairs.push(changed);
            }
            passed.push((stack, next));
            let Ok(fed) = fed else { break };
            stack = fed;
        }
        // In `2 x + 3`, the name passes for the start of an assignment, and the error shows a token late.
        let first = changed.changes[0].at;
        if first == self.error || first + 1 == self.error && self.input.kind(first) == Id {
            let resumed =
                |(stack, next)| Candidate { changes: changed.changes.clone(), stack, next, ..changed };
            self.failed.extend(passed.into_iter().map(resumed));
        }
    }

    /// Whether shifting the token `shifted` proves a repair. Getting into the next line is enough, so that
    /// mistakes on lines that follow each other are not taken for one.
    fn is_far_enough(&self, repair: &Candidate<T>, shifted: usize) -> bool {
        let first = repair.next.max(self.error);
        self.input.kind(shifted) == EndMarker
            || shifted + 1 >= first + SHIFTS
            || shifted >= first && self.input.line(shifted) > self.input.line(repair.changes[0].at)
    }
}

/// Keeps the least surprising of the candidates that have the same future, and puts the least surprising first.
fn merged<T>(mut candidates: Vec<Candidate<T>>) -> Vec<Candidate<T>> {
    candidates.sort_by_key(|candidate| candidate.surprise);
    let mut seen = HashSet::new();
    candidates.retain(|candidate| seen.insert((candidate.next, candidate.stack.clone())));
    candidates
}

impl<T> Clone for Candidate<T> {
    fn clone(&self) -> Self {
        Candidate { changes: self.changes.clone(), stack: self.stack.clone(), ..*self }
    }
}

impl<T> Candidate<T> {
    pub(super) fn edits(&self, input: &Input) -> Vec<Edit> {
        let edit = |change: &Change| match (input.token(change.at), change.removes, change.puts) {
            (token, true, Some(kind)) => Edit::Replace { token, kind },
            (before, false, Some(kind)) => Edit::Insert { kind, before },
            (token, _, None) => Edit::Delete(token),
        };
        self.changes.iter().map(edit).collect()
    }
}
