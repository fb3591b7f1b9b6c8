//! A line on the terminal that shows how far some long work has got.

use std::cell::Cell;
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use crate::output;
use crate::report::count;

const QUIET_AT_FIRST: Duration = Duration::from_secs(1);
const BETWEEN_UPDATES: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

#[derive(Default)]
pub(crate) struct Progress {
    task: Cell<&'static str>,
    /// When the line is next drawn, while there is work under way.
    due: Cell<Option<Instant>>,
    is_shown: Cell<bool>,
}

impl Progress {
    pub(crate) fn begin(&self, task: &'static str) {
        self.task.set(task);
    }

    /// For work of unknown size: `done` of the things named by `noun` are done.
    pub(crate) fn advance(&self, done: usize, noun: &str) {
        self.draw(|| format!("{}: {} so far", self.task.get(), count(done, noun)));
    }

    /// With all of the functions `done`, it erases the line.
    pub(crate) fn compiling(&self, done: usize, total: usize) {
        if done < total { self.draw(|| format!("compiling: {}%", 100 * done / total)) } else { self.clear() }
    }

    /// Erases the line, so that something else can be printed.
    pub(crate) fn clear(&self) {
        self.due.set(None);
        if self.is_shown.take() {
            output::tell(ERASE_LINE);
        }
    }

    /// The first call only starts the clock.
    fn draw(&self, line: impl FnOnce() -> String) {
        let now = Instant::now();
        match self.due.get() {
            None => self.due.set(Some(now + QUIET_AT_FIRST)),
            Some(due) if now >= due => {
                self.due.set(Some(now + BETWEEN_UPDATES));
                if io::stderr().is_terminal() {
                    output::tell(format!("{ERASE_LINE}{}", line()));
                    self.is_shown.set(true);
                }
            }
            Some(_) => {}
        }
    }
}
