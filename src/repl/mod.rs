//! The REPL. Each entry is a small program, which also sees the variables of the entries before it.

mod commands;
mod entry;
mod terminal;

use calc_backend::{Session, Stop};

use self::entry::Entry;
use self::terminal::{Line, Terminal};
use crate::args::CompilerArgs;
use crate::diagnostic::{Fix, Reporter};
use crate::output::{self, Failure, Outcome};

pub(crate) fn run(options: &CompilerArgs, reporter: &Reporter) -> Outcome {
    let terminal = Terminal::open()?;
    let mut repl =
        Repl { options, reporter, terminal, session: Session::default(), last: None, offer: String::new() };
    output::tell(concat!(
        "calc ",
        env!("CARGO_PKG_VERSION"),
        ". Type :help for help, and Ctrl-D to leave.\n"
    ));
    while let Some(text) = repl.read()? {
        let outcome = match repl.command_in(&text) {
            Some(command) if commands::is_quit(command) => break,
            Some(command) => repl.command(command),
            None if text.trim().is_empty() => Ok(()),
            None => repl.evaluate(&text),
        };
        match outcome {
            Err(Failure::ClosedPipe) => break,
            Err(failure) => _ = failure.conclude(reporter),
            Ok(()) => {}
        }
        reporter.take_reported();
    }
    Ok(())
}

struct Repl<'a> {
    options: &'a CompilerArgs,
    reporter: &'a Reporter,
    terminal: Terminal,
    session: Session,
    /// The last entry that ran, for `:tac` and its like to show.
    last: Option<Entry>,
    /// What the next prompt starts with.
    offer: String,
}

impl Repl<'_> {
    /// Reads lines until no block is open. `None` when the user leaves.
    fn read(&mut self) -> Outcome<Option<String>> {
        let mut text = String::new();
        loop {
            let prompt = if text.is_empty() { "calc> " } else { "  ... " };
            match self.terminal.read_line(prompt, &std::mem::take(&mut self.offer))? {
                Line::Text(line) => text += &line,
                Line::Interrupted => return Ok(Some(String::new())),
                Line::End if text.is_empty() => return Ok(None),
                Line::End => break,
            }
            if !entry::is_unfinished(&text, self.options.dialect()) {
                break;
            }
            text.push('\n');
        }
        self.terminal.remember(&text);
        Ok(Some(text))
    }

    fn evaluate(&mut self, text: &str) -> Outcome {
        let entry = Entry::new(text, self.options.dialect(), self.session.scope());
        let pipeline = entry.pipeline(self.options, self.reporter);
        let checked = pipeline.parse().and_then(|ast| Ok((pipeline.analyse(&ast)?, ast)));
        let (analysis, ast) = checked.inspect_err(|_| {
            self.offer = entry.repaired(&Fix::of_all(self.reporter.take_reported())).unwrap_or_default();
        })?;

        let entry = &*self.last.insert(entry);
        let is_interrupted = self.terminal.watch_for_ctrl_c();
        let console = self.terminal.console(&entry.source);
        match self.session.run(&ast, &analysis, console, |_| is_interrupted()) {
            Ok(()) => {}
            Err(Stop::Interrupted) => output::tell("\ninterrupted\n"),
            Err(Stop::CannotRead(error)) if error.kind() == terminal::CTRL_C => output::tell("interrupted\n"),
            Err(stop) => return Err(entry.pipeline(self.options, self.reporter).stopped(stop)),
        }
        Ok(())
    }
}
