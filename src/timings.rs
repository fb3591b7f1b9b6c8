//! The clock behind `--timings`.

use std::cell::RefCell;
use std::fmt;
use std::time::{Duration, Instant};

/// The time spent in each phase, in the order in which the phases first ran.
#[derive(Default)]
pub(crate) struct Timings(RefCell<Vec<(&'static str, Duration)>>);

impl Timings {
    pub(crate) fn measure<T>(&self, phase: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.add(phase, start.elapsed());
        result
    }

    pub(crate) fn add(&self, phase: &'static str, time: Duration) {
        let mut phases = self.0.borrow_mut();
        match phases.iter_mut().find(|(name, _)| *name == phase) {
            Some((_, total)) => *total += time,
            None => phases.push((phase, time)),
        }
    }
}

impl fmt::Display for Timings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let phases = self.0.borrow();
        let total = ("total", phases.iter().map(|&(_, time)| time).sum());
        for (phase, time) in phases.iter().chain([&total]) {
            writeln!(f, "{phase:<12}{:>12.3} ms", time.as_secs_f64() * 1e3)?;
        }
        Ok(())
    }
}
