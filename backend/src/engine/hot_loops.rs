//! Interpreting a section of a very large program, and compiling each loop that turns out to be hot.
//!
//! Alone, a loop would be optimised with what the code before it says of its variables. Here that code has
//! already run, so their values themselves are taken as assumptions, and tested each time the loop is entered.
//! If some fail, they are weakened and the loop is compiled again.

use std::cell::LazyCell;
use std::ops::Range;

use calc_sdd::Type;
use calc_tac::{Code, Cutter, Interval, Role, Var, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Run;
use crate::Stop;
use crate::interpreter::Interpreter;
use crate::jit::{Native, Plan};

/// After this many compilations of one loop, nothing more is assumed.
const MOST_GUESSES: usize = 6;

#[derive(Default)]
struct Loop {
    /// How many quads it has interpreted.
    heat: u64,
    steps_at_last_repeat: u64,
    compilations: usize,
    assumptions: Vec<(Var, Interval)>,
    native: Option<Native>,
}

impl Run<'_, '_> {
    pub(super) fn compile_what_is_hot(&mut self, code: &Code) -> Result<(), Stop> {
        let thresholds = self.options.thresholds;
        let cutter = LazyCell::new(|| Cutter::new(code, thresholds.pieces));
        let mut loops: FxHashMap<usize, Loop> = FxHashMap::default();
        let mut compiled = FxHashSet::default();
        let mut interpreter = Interpreter::new(code, self.machine);

        while let Some(quads) = interpreter.run_to_a_repeat(self.machine)? {
            let (this, length) = (loops.entry(quads.start).or_default(), quads.len() as u64);
            this.heat += (interpreter.steps - this.steps_at_last_repeat).min(length);
            this.steps_at_last_repeat = interpreter.steps;
            if this.heat < thresholds.hot * length {
                continue;
            }

            let frame = &self.machine.frame;
            this.native.take_if(|_| {
                this.assumptions.iter().any(|(var, values)| !values.contains(frame[var.index()].int()))
            });
            let native = match &mut this.native {
                Some(native) => native,
                none => {
                    // The pieces of a larger loop are also entered from each other, with nothing tested.
                    this.assumptions = match this.compilations {
                        0 if quads.len() <= thresholds.pieces.uncut => assume(code, &quads, frame),
                        1..MOST_GUESSES => weaken(&this.assumptions, frame),
                        _ => Vec::new(),
                    };
                    this.compilations += 1;
                    self.statistics.native_quads +=
                        quads.clone().filter(|&quad| compiled.insert(quad)).count();
                    let plan = Plan::of_stretch(&cutter, quads, &this.assumptions);
                    none.insert(Native::new(&plan, self.options, &mut self.statistics)?)
                }
            };
            interpreter.position = native.run(self.machine)?;
        }
        Ok(())
    }
}

/// What to assume at first of the loop's integers and array lengths.
fn assume(code: &Code, quads: &Range<usize>, frame: &[Word]) -> Vec<(Var, Interval)> {
    let ops = code.quads()[quads.clone()].iter().map(|quad| quad.op);
    let assigned: FxHashSet<Var> = ops.clone().filter_map(|op| op.result()).collect();
    let used: FxHashSet<Var> = ops.flat_map(|op| op.uses()).collect();
    let guess = |var: Var| {
        let (variable, value) = (code.variables()[var], frame[var.index()].int());
        let is_integer = variable.ty == Type::Int || variable.is_array();
        let values = if assigned.contains(&var) { range_of(value)? } else { Interval::new(value, value) };
        (is_integer && variable.role != Role::Temporary).then_some((var, values))
    };
    used.into_iter().filter_map(guess).collect()
}

/// Widens or drops the assumptions that have failed, and keeps the rest.
fn weaken(assumptions: &[(Var, Interval)], frame: &[Word]) -> Vec<(Var, Interval)> {
    let weaker = |&(var, values): &(Var, Interval)| {
        let value = frame[var.index()].int();
        Some((var, if values.contains(value) { values } else { range_of(value)? }))
    };
    assumptions.iter().filter_map(weaker).collect()
}

/// The narrowest of a few useful ranges that holds `value`.
fn range_of(value: i64) -> Option<Interval> {
    const SMALL: i64 = i32::MAX as i64;
    let ranges = [Interval::new(1, SMALL), Interval::new(0, SMALL), Interval::new(0, i64::MAX)];
    ranges.into_iter().find(|range| range.contains(value))
}
