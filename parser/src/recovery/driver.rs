//! The loop of recovery on the LR tables: parse to an error, repair it or else panic, and go on.

use std::collections::VecDeque;

use calc_lexer::{Dialect, TokenKind};

use super::input::Input;
use super::search::{self, BACKUP, Budget, Candidate};
use super::stack::{Refusal, Stack};
use super::{Mistake, Mistakes, PanicLog, Recovery, panic, race};
use crate::SyntaxError;
use crate::lr::tables::{self, Tables};

/// How many of the mistakes that follow are repaired on trial, to choose between repairs that tie.
const MISTAKES_AHEAD: usize = 8;

pub(crate) fn on_lr_tables(text: &str, dialect: Dialect, recovery: Recovery) -> Mistakes {
    let input = Input::new(text, dialect);
    match dialect {
        Dialect::Core => drive::<tables::Core>(&input, recovery),
        Dialect::Full => drive::<tables::Full>(&input, recovery),
    }
}

fn drive<T: Tables>(input: &Input, recovery: Recovery) -> Mistakes {
    let mut log = PanicLog::default();
    let mut budget = Budget::new(recovery);
    let goes_on = recovery != Recovery::None;
    let (mut stack, mut next) = (Stack::<T>::new(), 0);
    loop {
        let Some(stop) = parse_on(input, stack, next) else { return log.finish(None) };
        let (found, at_error) = (input.token(stop.at), stop.stack());
        if let Refusal::TooDeep = stop.why {
            return log.finish(Some(SyntaxError::TooDeep { opener: found }));
        }
        log.matched(stop.at - next);

        let resumed = if let Some(best) = best_repair(input, &stop, &mut budget) {
            let error = SyntaxError::Unexpected { found, expected: at_error.expected() };
            log.repaired(found, || Mistake {
                error,
                open: at_error.open_brackets(),
                repair: best.edits(input),
            });
            Some((best.stack, best.next))
        } else {
            log.error(found, || (at_error.expected(), at_error.open_brackets()));
            goes_on.then(|| panic::synchronise(input, at_error, stop.at, &mut log)).flatten()
        };
        let Some(resumed) = resumed.filter(|_| goes_on) else { return log.finish(None) };
        (stack, next) = resumed;
    }
}

/// A token that the parser cannot pass.
struct Stop<T> {
    at: usize,
    why: Refusal,
    /// The stacks before that token and a few earlier ones, since a mistake can lie before it shows.
    history: Vec<Stack<T>>,
}

/// Parses from the token `next` to an error, if there is one.
fn parse_on<T: Tables>(input: &Input, mut stack: Stack<T>, mut next: usize) -> Option<Stop<T>> {
    let mut history = VecDeque::new();
    loop {
        let fed = stack.feed(input.token(next));
        if history.len() > BACKUP {
            history.pop_front();
        }
        history.push_back(stack);
        match fed {
            Ok(_) if input.kind(next) == TokenKind::EndMarker => return None,
            Ok(fed) => (stack, next) = (fed, next + 1),
            Err(why) => return Some(Stop { at: next, why, history: history.into() }),
        }
    }
}

impl<T: Tables> Stop<T> {
    fn stack(&self) -> &Stack<T> {
        self.history.last().expect("the history ends with the stack at the error")
    }

    fn repairs(&self, input: &Input, budget: &mut Budget) -> Vec<Candidate<T>> {
        let candidates = search::repairs(input, &self.history, self.at, budget);
        race::winners(input, &candidates, &self.history, self.at)
    }
}

/// Of the repairs that get as far as the next mistake, the one that leaves the fewest mistakes after it.
fn best_repair<T: Tables>(input: &Input, stop: &Stop<T>, budget: &mut Budget) -> Option<Candidate<T>> {
    let mut repairs = stop.repairs(input, budget).into_iter();
    if repairs.len() == 1 || !budget.is_ample() {
        return repairs.next();
    }
    repairs.min_by_key(|repair| edits_ahead(input, repair.clone(), budget))
}

/// How many edits the next few mistakes need, after `repair`.
fn edits_ahead<T: Tables>(input: &Input, mut repair: Candidate<T>, budget: &mut Budget) -> usize {
    let mut edits = 0;
    for _ in 0..MISTAKES_AHEAD {
        let stop = parse_on(input, repair.stack, repair.next);
        budget.spend(stop.as_ref().map_or(input.len(), |stop| stop.at) - repair.next);
        let Some(stop) = stop else { break };
        let Some(likeliest) = stop.repairs(input, budget).into_iter().next() else { return usize::MAX };
        edits += likeliest.changes.len();
        repair = likeliest;
    }
    edits
}
