//! What to compile, and as how many functions.

use std::ops::Range;

use calc_tac::{Code, Cutter, Interval, PieceSizes, Var};

pub(crate) enum Plan<'a> {
    /// A small program is one function, and shares its variables with nothing.
    Whole(&'a Code),
    Pieces {
        cutter: &'a Cutter<'a>,
        stretches: Vec<Range<usize>>,
        assumptions: &'a [(Var, Interval)],
    },
}

/// How hard Cranelift is to try on a function.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effort {
    /// For a piece of a large program that runs once: no optimiser, and the quick register allocator.
    Least,
    /// For a small program that runs once: no optimiser, but code that people can still read.
    Modest,
    /// For loops.
    Full,
}

impl<'a> Plan<'a> {
    pub(super) fn with_program<T>(code: &Code, sizes: PieceSizes, work: impl FnOnce(&Plan) -> T) -> T {
        let quads = 0..code.quads().len();
        let is_small = quads.len() <= sizes.uncut;
        if quads.is_empty() || (is_small && !code.is_entry()) {
            return work(&Plan::Whole(code));
        }
        // An entry of a REPL shares its variables with other entries, as a piece does with other pieces.
        let cutter = &Cutter::new(code, sizes);
        let stretches = if is_small { vec![quads] } else { cutter.stretches(quads) };
        work(&Plan::Pieces { cutter, stretches, assumptions: &[] })
    }

    pub(crate) fn of_stretch(
        cutter: &'a Cutter<'a>,
        quads: Range<usize>,
        assumptions: &'a [(Var, Interval)],
    ) -> Self {
        Plan::Pieces { cutter, stretches: cutter.stretches(quads), assumptions }
    }

    pub(super) fn function_count(&self) -> usize {
        match self {
            Plan::Whole(_) => 1,
            Plan::Pieces { stretches, .. } => stretches.len(),
        }
    }

    pub(super) fn code(&self, function: usize) -> Code {
        match self {
            Plan::Whole(code) => (*code).clone(),
            Plan::Pieces { cutter, stretches, assumptions } => {
                cutter.piece(stretches[function].clone(), assumptions)
            }
        }
    }

    pub(super) fn effort(&self, function: usize) -> Effort {
        match self {
            Plan::Whole(code) if code.loop_ends().iter().any(Option::is_some) => Effort::Full,
            Plan::Pieces { cutter, stretches, .. } if cutter.repeats(&stretches[function]) => Effort::Full,
            _ if self.function_count() == 1 => Effort::Modest,
            _ => Effort::Least,
        }
    }

    pub(super) fn boundaries(&self) -> Vec<usize> {
        match self {
            Plan::Whole(code) => vec![0, code.quads().len()],
            Plan::Pieces { stretches, .. } => {
                let ends = stretches.iter().map(|stretch| stretch.end);
                [stretches[0].start].into_iter().chain(ends).collect()
            }
        }
    }
}
