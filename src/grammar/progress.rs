//! Word on standard error of work that takes long.

use std::cell::Cell;
use std::io::IsTerminal;
use std::time::{Duration, Instant};

use crate::output;
use crate::report::count;

/// How long to keep quiet at first, and between lines when they cannot be overwritten.
const PATIENCE: Duration = Duration::from_secs(2);
const REFRESH: Duration = Duration::from_millis(100);
const CLEAR_LINE: &str = "\r\x1b[K";

pub(super) struct Progress {
    task: Cell<&'static str>,
    /// When to speak next; `None` for never.
    due: Cell<Option<Instant>>,
    is_on_screen: Cell<bool>,
}

impl Progress {
    pub(super) fn new(is_wanted: bool) -> Progress {
        let due = Cell::new(is_wanted.then(|| Instant::now() + PATIENCE / 2));
        Progress { task: Cell::new(""), due, is_on_screen: Cell::new(false) }
    }

    pub(super) fn begin(&self, task: &'static str) {
        self.task.set(task);
    }

    /// Notes that `done` of the things named by `noun` are done.
    pub(super) fn advance(&self, done: usize, noun: &str) {
        let now = Instant::now();
        if self.due.get().is_none_or(|due| now < due) {
            return;
        }
        let (line, overwrites) =
            (format!("{}: {} so far", self.task.get(), count(done, noun)), std::io::stderr().is_terminal());
        output::tell(if overwrites { format!("{CLEAR_LINE}{line}") } else { line + "\n" });
        self.due.set(Some(now + if overwrites { REFRESH } else { PATIENCE }));
        self.is_on_screen.set(overwrites);
    }

    /// Wipes the line, so that something else can be printed.
    pub(super) fn clear(&self) {
        if self.is_on_screen.take() {
            output::tell(CLEAR_LINE);
        }
    }
}
