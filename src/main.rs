//! The `calc` command. Only this crate opens files, prints and exits.

mod args;
mod diagnostic;
mod emit;
mod explore;
mod grammar;
mod help;
mod input;
mod output;
mod picture;
mod pipeline;
mod progress;
mod recording;
mod repl;
mod report;
mod timings;

use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;

use crate::args::{Args, Command};
use crate::diagnostic::Reporter;
use crate::input::Source;
use crate::output::{Failure, Outcome};
use crate::pipeline::Pipeline;

fn main() -> ExitCode {
    let args = Args::of_this_process();
    let reporter = Reporter::new(args.messages.error_format, args.messages.color);
    let outcome = match &args.command {
        None if wants_the_repl(&args) => repl::run(&args.compiler, &reporter),
        None => program(&args, &reporter),
        Some(Command::Check { files }) => check(files, &args, &reporter),
        Some(Command::Explore(explore)) => explore::run(explore, &args, &reporter),
        Some(Command::Grammar(grammar)) => grammar::run(grammar, &args, &reporter),
        Some(Command::Explain { code }) => diagnostic::explain(code.as_deref()),
        Some(Command::Completions { shell }) => help::completions(*shell),
    };
    ExitCode::from(outcome.map_or_else(|failure| failure.conclude(&reporter), |()| 0))
}

fn wants_the_repl(args: &Args) -> bool {
    args.file.is_none()
        && args.expression.is_none()
        && args.emit.kinds.is_empty()
        && io::stdin().is_terminal()
}

/// Runs the program that the arguments name, or prints its stages.
fn program(args: &Args, reporter: &Reporter) -> Outcome {
    let source = match (&args.expression, &args.file) {
        (Some(text), _) => Source::from_bytes("<command line>", text.as_encoded_bytes().to_vec())?,
        (None, Some(path)) => Source::read(path)?,
        (None, None) => Source::read(Path::new("-"))?,
    };
    let pipeline = Pipeline::new(&source, &args.compiler, reporter);
    let outcome = if args.emit.kinds.is_empty() { pipeline.run() } else { emit::emit(&pipeline, &args.emit) };
    pipeline.print_timings();
    outcome
}

/// Checks every file, even after one has failed, and ends with the worst exit code.
fn check(files: &[impl AsRef<Path>], args: &Args, reporter: &Reporter) -> Outcome {
    let check_one = |path: &Path| {
        let source = Source::read(path)?;
        let pipeline = Pipeline::new(&source, &args.compiler, reporter);
        let outcome = pipeline.parse().and_then(|ast| pipeline.analyse(&ast));
        pipeline.print_timings();
        outcome.map(drop)
    };
    let failures = files.iter().filter_map(|path| check_one(path.as_ref()).err());
    failures
        .map(|failure| failure.conclude(reporter))
        .max()
        .map_or(Ok(()), |code| Err(Failure::Reported(code)))
}
