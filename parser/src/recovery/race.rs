//! Ranking repairs by how far the parse then gets.
//!
//! The candidates read the rest of the program side by side. One drops out when it meets an error that another
//! gets past, or when its stack has become that of a likelier one. So there is no horizon: a missing `if` is
//! told from a missing `write` by a `fi` a thousand lines on, yet a race is usually over in a few tokens.

use super::input::Input;
use super::likelihood::Reading;
use super::search::Candidate;
use super::stack::Stack;
use crate::lr::tables::Tables;

/// The best of the `candidates` for the error at the token `error`, before which the stacks were `history`.
pub(super) fn winner<T: Tables>(
    input: &Input,
    mut candidates: Vec<Candidate<T>>,
    history: &[Stack<T>],
    error: usize,
) -> Option<Candidate<T>> {
    let start = candidates.iter().map(|candidate| candidate.next).max()?.max(error);
    let oldest = error + 1 - history.len();
    let mut runners: Vec<Runner<T>> = (candidates.iter().enumerate())
        .filter_map(|(number, candidate)| {
            let reading = Reading::of(input, &candidate.changes, history[0].clone(), oldest..start)?;
            Some(Runner { number, surprise: candidate.surprise, reading })
        })
        .collect();

    for next in start..input.len() {
        let mut survivors: Vec<_> = runners.iter().filter_map(|runner| runner.read(input, next)).collect();
        // Getting further may only mean hiding the next mistake. Once a natural repair has seen its line
        // out, the far-fetched ones have lost.
        if input.starts_line(next) && survivors.iter().any(|runner| !runner.reading.is_far_fetched) {
            survivors.retain(|runner| !runner.reading.is_far_fetched);
        }
        if survivors.is_empty() {
            break;
        }
        runners = without_repeats(survivors);
        if runners.len() == 1 {
            break;
        }
    }
    let best = runners.iter().min_by_key(|runner| runner.rank())?;
    Some(candidates.swap_remove(best.number))
}

struct Runner<T> {
    /// Its place among the candidates. The search finds those nearest to the error first.
    number: usize,
    surprise: usize,
    reading: Reading<T>,
}

impl<T: Tables> Runner<T> {
    fn read(&self, input: &Input, next: usize) -> Option<Self> {
        Some(Runner { reading: self.reading.read(input, next)?, ..*self })
    }

    /// The lower, the likelier.
    fn rank(&self) -> (bool, usize, usize) {
        (self.reading.is_far_fetched, self.surprise + self.reading.misfit, self.number)
    }
}

/// Keeps the likeliest of the runners that have the same stack.
fn without_repeats<T: Tables>(mut runners: Vec<Runner<T>>) -> Vec<Runner<T>> {
    runners.sort_by_key(Runner::rank);
    let mut distinct: Vec<Runner<T>> = Vec::new();
    for runner in runners {
        if distinct.iter().all(|likelier| likelier.reading.stack != runner.reading.stack) {
            distinct.push(runner);
        }
    }
    distinct
}
