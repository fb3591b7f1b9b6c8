//! The keyboard: line editing, history, Ctrl-C, and the input of `read`.

use std::cell::Cell;
use std::collections::VecDeque;
use std::io::{self, Read};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{env, fs};

use calc_backend::Console;
use calc_lexer::Span;
use rustyline::error::ReadlineError;
use rustyline::{Behavior, Config, DefaultEditor};

use crate::input::Source;
use crate::output::{Failure, Outcome};

/// How a `read` fails when the user presses Ctrl-C. `Interrupted` would only make it try again.
pub(super) const CTRL_C: io::ErrorKind = io::ErrorKind::ConnectionAborted;

pub(super) struct Terminal {
    editor: DefaultEditor,
    history: Option<PathBuf>,
    ctrl_c: Arc<AtomicBool>,
}

pub(super) enum Line {
    Text(String),
    /// Ctrl-C
    Interrupted,
    /// Ctrl-D
    End,
}

impl Terminal {
    pub(super) fn open() -> Outcome<Terminal> {
        // The prompts stay on the terminal when the results go to a file.
        let config = Config::builder().behavior(Behavior::PreferTerm).build();
        let mut editor =
            DefaultEditor::with_config(config).map_err(|error| unusable(io::Error::other(error)))?;
        let history = history_file();
        // A history that cannot be read or written is no reason to refuse to work.
        history.iter().for_each(|file| _ = editor.load_history(file));
        let ctrl_c = Arc::default();
        signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&ctrl_c)).map_err(unusable)?;
        Ok(Terminal { editor, history, ctrl_c })
    }

    /// Lets the user edit a line that starts as `initial`.
    pub(super) fn read_line(&mut self, prompt: &str, initial: &str) -> Outcome<Line> {
        self.edit(prompt, initial).map_err(unusable)
    }

    pub(super) fn remember(&mut self, entry: &str) {
        if self.editor.add_history_entry(entry.trim_end()).is_ok()
            && let Some(file) = &self.history
            && file.parent().is_some_and(|folder| fs::create_dir_all(folder).is_ok())
        {
            _ = self.editor.append_history(file);
        }
    }

    /// Gives a test of whether Ctrl-C has been pressed from now on.
    pub(super) fn watch_for_ctrl_c(&self) -> impl Fn() -> bool + use<> {
        let ctrl_c = Arc::clone(&self.ctrl_c);
        ctrl_c.store(false, Ordering::Relaxed);
        move || ctrl_c.load(Ordering::Relaxed)
    }

    /// The streams of one entry.
    pub(super) fn console<'a>(&'a mut self, source: &'a Source) -> Console<'a> {
        let target = Rc::new(Cell::new(Span::default()));
        let answers = Answers { terminal: self, source, target: Rc::clone(&target), line: VecDeque::new() };
        let mut console = Console::new(answers, io::stdout());
        console.flush_each_line();
        console.prompt_with(move |span| target.set(span));
        console
    }

    fn edit(&mut self, prompt: &str, initial: &str) -> io::Result<Line> {
        match self.editor.readline_with_initial(prompt, (initial, "")) {
            Ok(text) => Ok(Line::Text(text)),
            Err(ReadlineError::Interrupted) => Ok(Line::Interrupted),
            Err(ReadlineError::Eof) => Ok(Line::End),
            // Bytes that are not UTF-8 cost the line, not the variables.
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Ok(Line::Interrupted)
            }
            Err(error) => Err(io::Error::other(error)),
        }
    }
}

/// The input of `read`, asked for a line at a time with the name of its target.
struct Answers<'a> {
    terminal: &'a mut Terminal,
    source: &'a Source,
    target: Rc<Cell<Span>>,
    line: VecDeque<u8>,
}

impl Read for Answers<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line.is_empty() {
            match self.terminal.edit(&format!("{}? ", self.target.get().text(&self.source.text)), "")? {
                Line::Text(text) => self.line.extend(text.bytes().chain([b'\n'])),
                Line::Interrupted => return Err(CTRL_C.into()),
                Line::End => {}
            }
        }
        self.line.read(buffer)
    }
}

fn history_file() -> Option<PathBuf> {
    let chosen = env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    Some(
        chosen
            .or_else(|| Some(PathBuf::from(env::var_os("HOME")?).join(".local/state")))?
            .join("calc/history"),
    )
}

fn unusable(error: io::Error) -> Failure {
    Failure::file("read", "<terminal>", &error)
}
