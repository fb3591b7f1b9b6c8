//! The state of a running program.

use calc_tac::{Code, Word};

use crate::interpreter::Interpreter;
use crate::runtime::Runtime;
use crate::{Console, Stop};

/// The variables, arrays and streams of a program. Interpreted and native code work on the same ones, so
/// either can take over from the other.
pub struct Machine<'a> {
    /// A word for each variable of the code. That of an array is its length.
    pub(crate) frame: Vec<Word>,
    pub(crate) runtime: Runtime<'a>,
}

impl<'a> Machine<'a> {
    pub fn new(console: Console<'a>) -> Self {
        Machine { frame: Vec::new(), runtime: Runtime::new(console) }
    }

    /// Interprets a whole program. Each time a loop repeats, `should_stop` is told how many quads have run.
    pub fn interpret(&mut self, code: &Code, should_stop: impl FnMut(u64) -> bool) -> Result<(), Stop> {
        let outcome = self.interpret_until(code, should_stop);
        self.flush_after(outcome)
    }

    pub(crate) fn interpret_until(
        &mut self,
        code: &Code,
        mut should_stop: impl FnMut(u64) -> bool,
    ) -> Result<(), Stop> {
        let mut interpreter = Interpreter::new(code, self);
        while interpreter.run_to_a_repeat(self)?.is_some() {
            if should_stop(interpreter.steps) {
                return Err(Stop::Interrupted);
            }
        }
        Ok(())
    }

    pub(crate) fn make_room_for(&mut self, code: &Code) {
        self.frame.resize(self.frame.len().max(code.variables().count()), Word::default());
    }

    /// Output that could not be written matters more than the fault that came after it.
    pub(crate) fn flush_after(&mut self, outcome: Result<(), Stop>) -> Result<(), Stop> {
        self.runtime.console.flush().and(outcome)
    }
}
