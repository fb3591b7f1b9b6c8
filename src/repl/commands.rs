//! The entries that start with a colon.

use calc_backend::Global;
use clap::ValueEnum;

use super::Repl;
use super::entry::Entry;
use crate::emit::{self, Kind};
use crate::output::{self, Failure, Outcome};

/// `:vars` shows this many elements of an array.
const SHOWN_ELEMENTS: usize = 10;

const HELP: &str = "\
Type statements to run them, or an expression to see its value. An open block goes on in the next line.

  :vars        the variables, with their types and values
  :ast [TEXT]  the syntax tree of TEXT, or of the last entry
  :tac [TEXT]  its three-address code
  :asm [TEXT]  its machine code; every other kind of --emit works too, such as :tokens and :trace
  :help        this text
  :quit        leave, as Ctrl-D does

Ctrl-C stops a running loop or drops an unfinished entry. Up, Down and Ctrl-R go through the history.
An undeclared int becomes a real when an entry gives it a real value. A declared variable keeps its type
until it is declared again.
";

pub(super) fn is_quit(command: &str) -> bool {
    matches!(command, "quit" | "q" | "exit")
}

impl Repl<'_> {
    /// What follows the colon. A lone `help`, `quit` or `exit` needs none, unless it is a variable.
    pub(super) fn command_in<'t>(&self, text: &'t str) -> Option<&'t str> {
        match text.trim() {
            word @ ("help" | "quit" | "exit") if !self.session.scope().contains_key(word) => Some(word),
            text => text.strip_prefix(':').filter(|rest| !rest.starts_with('=')),
        }
    }

    pub(super) fn command(&self, command: &str) -> Outcome {
        let (name, text) = command.split_once(char::is_whitespace).unwrap_or((command, ""));
        match (name, Kind::from_str(name, true)) {
            ("help" | "h" | "?", _) => output::write_to(None, |out| out.write_all(HELP.as_bytes())),
            ("vars", _) => output::write_to(None, |out| {
                self.session
                    .globals()
                    .try_for_each(|(name, global)| writeln!(out, "{}", describe(name, global)))
            }),
            (_, Ok(kind)) => self.show(kind, text.trim()),
            _ => Err(Failure::usage(format!("there is no command `:{name}`; `:help` lists them"))),
        }
    }

    fn show(&self, kind: Kind, text: &str) -> Outcome {
        let given =
            (!text.is_empty()).then(|| Entry::new(text, self.options.dialect(), self.session.scope()));
        let entry = given.as_ref().or(self.last.as_ref()).ok_or_else(|| {
            Failure::usage("there is no entry to show yet: run one, or put a text after the command")
        })?;
        emit::print(&entry.pipeline(self.options, self.reporter), kind)
    }
}

/// Such as `x: int = 3` or `a: real[2] = 0.5 1.0`.
fn describe(name: &str, global: &Global) -> String {
    let (ty, length) = (global.kind.ty, global.values().len());
    let size = if global.kind.is_array { format!("[{length}]") } else { String::new() };
    let mut values: Vec<String> = global.values().take(SHOWN_ELEMENTS).map(|value| value.show(ty)).collect();
    values.extend((length > SHOWN_ELEMENTS).then(|| "…".to_owned()));
    format!("{name}: {ty}{size} = {}", values.join(" "))
}
