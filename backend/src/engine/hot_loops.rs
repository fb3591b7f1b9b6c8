//! Interpreting a section of a very large program, and compiling each loop that turns out to be hot.
//!
//! Alone, a loop would be optimised with what the code before it says of its variables. Here that code has
//! already run, so their values themselves are taken as assumptions, and tested each time the loop is entered.
//! If they fail, the loop is compiled again with weaker ones.

use std::cell::LazyCell;
use std::ops::Range;

use calc_sdd::Type;
use calc_tac::{Code, Cutter, Interval, Role, Var, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Run;
use crate::Stop;
use crate::interpreter::Interpreter;
use crate::jit::{Native, Plan};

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
                    let is_uncut = quads.len() <= thresholds.pieces.uncut;
                    this.assumptions =
                        if is_uncut { assume(code, &quads, frame, this.compilations) } else { Vec::new() };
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

/// What to assume of the loop's integers and array lengths, after it has been compiled so many times.
fn assume(code: &Code, quads: &Range<usize>, frame: &[Word], compilations: usize) -> Vec<(Var, Interval)> {
    let ops = code.quads()[quads.clone()].iter().map(|quad| quad.op);
    let assigned: FxHashSet<Var> = ops.clone().filter_map(|op| op.result()).collect();
    let used: FxHashSet<Var> = ops.flat_map(|op| op.uses()).collect();
    let guess = |var: Var| {
        let (variable, value) = (code.variables()[var], frame[var.index()].int());
        let is_integer = variable.ty == Type::Int || variable.is_array();
        let values = match compilations {
            _ if !is_integer || variable.role == Role::Temporary => return None,
            0 if !assigned.contains(&var) => Interval::new(value, value),
            0 | 1 if (0..=i32::MAX.into()).contains(&value) => {
                Interval::new(value.min(1 - compilations as i64), i32::MAX.into())
            }
            0..=2 if value >= 0 => Interval::new(0, i64::MAX),
            _ => return None,
        };
        Some((var, values))
    };
    used.into_iter().filter_map(guess).collect()
}
