//! Which code is compiled, and which interpreted.
//!
//! Compiling a quad costs as much as interpreting it about a thousand times. So in a very large program,
//! code is best interpreted until it has shown that it runs that often.

mod hot_loops;

use std::time::{Duration, Instant};

use calc_sdd::{Analysis, Ast};
use calc_tac::{Code, Level, PieceSizes, Sections};

use crate::jit::Native;
use crate::{Machine, Stop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// Native code, except for the parts of a very large program that seldom run.
    Auto,
    Jit,
    Interpreter,
}

#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Options<'a> {
    pub engine: Engine,
    pub level: Level,
    pub thresholds: Thresholds,
    /// Told, while a large code is compiled, how many of its pieces are done and how many there are.
    pub progress: &'a dyn Fn(usize, usize),
}

/// Sizes in quads. They change only the speed; tests make them small to reach every path with small programs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Thresholds {
    pub pieces: PieceSizes,
    /// [`Engine::Auto`] compiles all of a program up to this size. A larger one is lowered this much at a time.
    pub ordinary_program: usize,
    /// A loop is compiled once it has run its own length this many times.
    pub hot: u64,
}

/// What a run took.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Statistics {
    pub lowering: Duration,
    pub optimising: Duration,
    pub compiling: Duration,
    pub running: Duration,
    /// As lowered. After a run-time error in a very large program, the rest was never lowered.
    pub quads: usize,
    /// How many of those were compiled.
    pub native_quads: usize,
    pub functions: usize,
}

impl Default for Options<'_> {
    fn default() -> Self {
        let thresholds = Thresholds {
            pieces: PieceSizes { uncut: 2000, straight: 250 },
            ordinary_program: 10_000,
            hot: 2000,
        };
        Options { engine: Engine::Auto, level: Level::Global, thresholds, progress: &|_, _| {} }
    }
}

impl Machine<'_> {
    /// Lowers, optimises, compiles and runs a program, and flushes its output.
    pub fn run(
        &mut self,
        ast: &Ast,
        analysis: &Analysis,
        options: &Options,
    ) -> (Result<(), Stop>, Statistics) {
        let start = Instant::now();
        let mut run = Run { machine: self, options, statistics: Statistics::default() };
        let outcome = run.program(Sections::new(ast, analysis));
        let mut statistics = run.statistics;
        let outcome = self.flush_after(outcome);
        let preparing = statistics.lowering + statistics.optimising + statistics.compiling;
        statistics.running = start.elapsed().saturating_sub(preparing);
        (outcome, statistics)
    }
}

struct Run<'a, 'm> {
    machine: &'a mut Machine<'m>,
    options: &'a Options<'a>,
    statistics: Statistics,
}

impl Run<'_, '_> {
    fn program(&mut self, mut sections: Sections) -> Result<(), Stop> {
        let Options { engine, thresholds, .. } = *self.options;
        let section_size = if engine == Engine::Jit { usize::MAX } else { thresholds.ordinary_program };
        let mut has_more = self.lower(&mut sections, section_size);
        if !has_more && sections.code().quads().len() <= section_size {
            return self.whole_program(sections.code());
        }
        loop {
            match engine {
                Engine::Auto => self.compile_what_is_hot(sections.code())?,
                _ => self.machine.interpret_until(sections.code(), |_| false)?,
            }
            if !has_more {
                return Ok(());
            }
            sections.clear();
            has_more = self.lower(&mut sections, section_size);
        }
    }

    fn lower(&mut self, sections: &mut Sections, quads: usize) -> bool {
        let has_more = timed(&mut self.statistics.lowering, || sections.fill(quads));
        self.statistics.quads += sections.code().quads().len();
        has_more
    }

    fn whole_program(&mut self, code: &Code) -> Result<(), Stop> {
        if self.options.engine != Engine::Interpreter {
            self.statistics.native_quads = code.quads().len();
            let native = Native::of_program(code, self.options, &mut self.statistics)?;
            self.machine.make_room_for(code);
            return native.run(self.machine).map(drop);
        }
        // Pieces are made only for the compiler.
        let is_small = code.quads().len() <= self.options.thresholds.pieces.uncut;
        let level = if is_small { self.options.level } else { Level::None };
        let code = timed(&mut self.statistics.optimising, || calc_tac::optimise(code.clone(), level));
        self.machine.interpret_until(&code, |_| false)
    }
}

pub(crate) fn timed<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *total += start.elapsed();
    result
}
