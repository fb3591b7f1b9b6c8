//! A line on the terminal that shows how far some long work has got.

use std::cell::Cell;
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use crate::output;

const QUIET_AT_FIRST: Duration = Duration::from_secs(1);
const BETWEEN_UPDATES: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

pub(crate) struct Progress {
    /// When the line is next drawn, while there is work under way.
    due: Cell<Option<Instant>>,
    is_shown: Cell<bool>,
}

impl Progress {
    pub(crate) fn new() -> Progress {
        Progress { due: Cell::new(None), is_shown: Cell::new(false) }
    }

    /// The first call starts the clock, and one with all of the work `done` erases the line.
    pub(crate) fn show(&self, doing: &str, done: usize, total: usize) {
        let now = Instant::now();
        match self.due.get() {
            _ if done >= total => self.finish(),
            None => self.due.set(Some(now + QUIET_AT_FIRST)),
            Some(due) if now >= due && io::stderr().is_terminal() => {
                output::tell(format!("{ERASE_LINE}{doing}: {}%", 100 * done / total));
                self.due.set(Some(now + BETWEEN_UPDATES));
                self.is_shown.set(true);
            }
            Some(_) => {}
        }
    }

    fn finish(&self) {
        self.due.set(None);
        if self.is_shown.take() {
            output::tell(ERASE_LINE);
        }
    }
}
