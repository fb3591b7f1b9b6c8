//! Optimising and compiling the functions of a plan, on all cores.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use calc_tac::{Code, Level};
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{CompiledCode, Context};
use cranelift_frontend::FunctionBuilderContext;

use super::plan::Effort;
use super::{Plan, translate};
use crate::engine::timed;
use crate::{Options, Statistics, Stop};

/// Machine code, and the code that it was made from. It refers to nothing outside itself.
pub(super) struct Function {
    pub(super) code: Code,
    pub(super) bytes: Vec<u8>,
}

pub(super) fn all(
    plan: &Plan,
    options: &Options,
    statistics: &mut Statistics,
) -> Result<Vec<Function>, Stop> {
    let (start, count, level) = (Instant::now(), plan.function_count(), options.level);
    let taken = AtomicUsize::new(0);
    let work = |progress: &dyn Fn(usize, usize)| {
        let mut compiler = Compiler::new(level);
        let mut done = Vec::new();
        while let number = taken.fetch_add(1, Ordering::Relaxed)
            && number < count
        {
            progress(number, count);
            done.push((number, compiler.function(plan, number)?));
        }
        Ok((done, compiler.optimising))
    };

    let threads =
        if count == 1 { 1 } else { thread::available_parallelism().map_or(1, usize::from).min(count) };
    let shares: Result<Vec<_>, Stop> = thread::scope(|scope| {
        // If the system grants no more threads, this one does all the work.
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, || work(&|_, _| {})).ok();
        let others: Vec<_> = (1..threads).filter_map(spawn).collect();
        let own = work(options.progress);
        let joined = others
            .into_iter()
            .map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        [own].into_iter().chain(joined).collect()
    });
    (options.progress)(count, count);

    let shares = shares?;
    let optimising = shares.iter().map(|(_, time)| time).sum::<Duration>() / shares.len() as u32;
    statistics.optimising += optimising;
    statistics.compiling += start.elapsed().saturating_sub(optimising);
    let mut functions: Vec<_> = shares.into_iter().flat_map(|(done, _)| done).collect();
    functions.sort_by_key(|&(number, _)| number);
    Ok(functions.into_iter().map(|(_, function)| function).collect())
}

/// One thread's compiler, which keeps its memory from one function to the next.
pub(super) struct Compiler {
    level: Level,
    /// The processor as Cranelift sees it, for each effort that has been needed.
    targets: [Option<OwnedTargetIsa>; 3],
    pub(super) context: Context,
    builder: FunctionBuilderContext,
    optimising: Duration,
}

impl Compiler {
    pub(super) fn new(level: Level) -> Compiler {
        Compiler {
            level,
            targets: Default::default(),
            context: Context::new(),
            builder: FunctionBuilderContext::new(),
            optimising: Duration::ZERO,
        }
    }

    fn function(&mut self, plan: &Plan, number: usize) -> Result<Function, Stop> {
        let code = self.translate(plan, number)?;
        let bytes = self.generate(plan.effort(number))?.code_buffer().to_vec();
        Ok(Function { code, bytes })
    }

    /// Leaves the Cranelift IR in `context`, and returns the optimised code.
    pub(super) fn translate(&mut self, plan: &Plan, number: usize) -> Result<Code, Stop> {
        let code = timed(&mut self.optimising, || calc_tac::optimise(plan.code(number), self.level));
        self.context.clear();
        let target = self.target(plan.effort(number))?;
        translate::translate(&code, target.as_ref(), &mut self.context.func, &mut self.builder);
        Ok(code)
    }

    pub(super) fn generate(&mut self, effort: Effort) -> Result<&CompiledCode, Stop> {
        let target = self.target(effort)?;
        let compiled = self.context.compile(target.as_ref(), &mut ControlPlane::default());
        compiled.map_err(|error| Stop::CannotCompile(error.inner.to_string()))
    }

    fn target(&mut self, effort: Effort) -> Result<OwnedTargetIsa, Stop> {
        let effort = if self.level == Level::None { effort.min(Effort::Modest) } else { effort };
        Ok(match &mut self.targets[effort as usize] {
            Some(target) => target.clone(),
            none => none.insert(this_processor(effort)?).clone(),
        })
    }
}

pub(super) fn this_processor(effort: Effort) -> Result<OwnedTargetIsa, Stop> {
    let verifies = if cfg!(debug_assertions) { "true" } else { "false" };
    let mut flags = settings::builder();
    let settings = [
        ("opt_level", if effort == Effort::Full { "speed" } else { "none" }),
        ("regalloc_algorithm", if effort == Effort::Least { "single_pass" } else { "backtracking" }),
        ("enable_verifier", verifies),
        ("unwind_info", "false"),
    ];
    for (name, value) in settings {
        flags.set(name, value).expect("Cranelift has this setting");
    }
    let processor = cranelift_native::builder().map_err(|reason| Stop::CannotCompile(reason.to_owned()))?;
    processor.finish(settings::Flags::new(flags)).map_err(|error| Stop::CannotCompile(error.to_string()))
}
