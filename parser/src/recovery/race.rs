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

/// The `candidates` that get furthest, the likeliest first. Several are left if the next mistake ends the race.
///
/// `history` holds the stacks up to the one before the token `error`.
pub(super) fn winners<T: Tables>(
    input: &Input,
    candidates: &[Candidate<T>],
    history: &[Stack<T>],
    error: usize,
) -> Vec<Candidate<T>> {
    let start = candidates.iter().map(|candidate| candidate.next).fold(error, usize::max);
    let oldest = error + 1 - history.len();
    let mut runners: Vec<Runner<T>> = (candidates.iter().enumerate())
        .filter_map(|(number, candidate)| {
            let reading = Reading::of(input, &candidate.changes, history[0].clone(), oldest..start)?;
            Some(Runner { number, surprise: candidate.surprise, reading })
        })
        .collect();

    if (error..start).any(|read| input.starts_line(read)) {
        drop_the_unnatural(&mut runners);
    }
    let mut next = start;
    while runners.len() > 1 && next < input.len() {
        let mut survivors: Vec<_> = runners.iter().filter_map(|runner| runner.read(input, next)).collect();
        if survivors.is_empty() {
            break;
        }
        if input.starts_line(next) {
            drop_the_unnatural(&mut survivors);
        }
        (runners, next) = (without_repeats(survivors), next + 1);
    }
    runners.sort_by_key(Runner::rank);
    runners.iter().map(|runner| candidates[runner.number].clone()).collect()
}

/// Getting further may only mean hiding the next mistake. So once a natural repair has seen its line out, the
/// far-fetched ones have lost; and against a well-known slip, so have those that open a block.
fn drop_the_unnatural<T>(runners: &mut Vec<Runner<T>>) {
    if runners.iter().any(|runner| !runner.reading.is_far_fetched) {
        runners.retain(|runner| !runner.reading.is_far_fetched);
    }
    if runners.iter().any(|runner| runner.surprise == 0) {
        runners.retain(|runner| runner.surprise == 0 || !runner.reading.opens_block);
    }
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
