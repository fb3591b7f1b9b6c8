//! The JIT: three-address code to Cranelift IR to machine code, a function for each piece.

mod arithmetic;
mod compile;
mod listing;
mod native;
mod plan;
mod translate;
mod variables;

pub use listing::{Line, Listing, listings, pieces};
pub(crate) use plan::Plan;

use calc_tac::Code;

use crate::engine::timed;
use crate::{Machine, Options, Statistics, Stop};
use native::Executable;

/// A stretch of lowered code, ready to run.
pub(crate) struct Native {
    /// Where each function's piece begins in the lowered code, and where the last one ends.
    boundaries: Vec<usize>,
    executable: Executable,
}

impl Native {
    pub(crate) fn of_program(
        code: &Code,
        options: &Options,
        statistics: &mut Statistics,
    ) -> Result<Native, Stop> {
        Plan::with_program(code, options.thresholds.pieces, |plan| Native::new(plan, options, statistics))
    }

    pub(crate) fn new(plan: &Plan, options: &Options, statistics: &mut Statistics) -> Result<Native, Stop> {
        let functions = compile::all(plan, options, statistics)?;
        statistics.functions += functions.len();
        let executable = timed(&mut statistics.compiling, || Executable::load(functions))?;
        Ok(Native { boundaries: plan.boundaries(), executable })
    }

    /// Runs from the start of the stretch until control leaves it, and returns the quad at which to go on.
    pub(crate) fn run(&self, machine: &mut Machine) -> Result<usize, Stop> {
        let stretch = self.boundaries[0]..self.boundaries[self.boundaries.len() - 1];
        let mut position = stretch.start;
        while stretch.contains(&position) {
            let function = self.boundaries.partition_point(|&start| start <= position) - 1;
            position = self.executable.call(function, position, machine)?.unwrap_or(stretch.end);
        }
        Ok(position)
    }
}
