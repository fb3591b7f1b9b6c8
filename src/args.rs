//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use calc_backend::{Engine, Options};
use calc_lexer::Dialect;
use calc_parser::Recovery;
use calc_tac::Level;
use clap::{Parser, Subcommand, ValueEnum, ValueHint};

use crate::diagnostic::{Color, ErrorFormat};
use crate::help;

/// A compiler for the calculator language of compiler courses, and a workbench for grammars
#[derive(Parser, Default)]
#[command(name = "calc", version, after_help = help::EXAMPLES)]
pub(crate) struct Args {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,

    /// The program to run, or `-` for standard input. With none, a terminal gets the REPL
    #[arg(value_hint = ValueHint::FilePath)]
    pub(crate) file: Option<PathBuf>,

    /// Run this text instead of a file
    #[arg(short = 'e', value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    pub(crate) expression: Option<OsString>,

    #[command(flatten, next_help_heading = "Compiler")]
    pub(crate) compiler: CompilerArgs,

    #[command(flatten, next_help_heading = "Stages")]
    pub(crate) emit: crate::emit::EmitArgs,

    #[command(flatten, next_help_heading = "Messages")]
    pub(crate) messages: MessageArgs,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Report errors and warnings, and run nothing
    #[command(after_help = help::CHECK_EXAMPLES)]
    Check {
        /// The programs to check; `-` is standard input
        #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<PathBuf>,
    },
    /// Write one HTML page that shows every stage of a program, linked
    Explore(crate::explore::ExploreArgs),
    /// Analyse any grammar: sets, tables, conflicts, parses and transforms
    Grammar(Box<crate::grammar::GrammarArgs>),
    /// Explain the code of an error or a warning, with an example and its fix
    Explain {
        /// A code such as E0203; with none, all are listed
        code: Option<String>,
    },
    /// Print a script that completes calc's arguments in a shell
    #[command(after_help = help::COMPLETION_EXAMPLES)]
    Completions {
        /// The shell that is to read the script
        shell: clap_complete::Shell,
    },
}

#[derive(clap::Args, Default)]
pub(crate) struct CompilerArgs {
    /// The language to accept
    #[arg(long, global = true, value_enum, default_value_t)]
    pub(crate) std: Standard,

    /// The parser to use
    #[arg(long, global = true, value_enum, default_value_t)]
    pub(crate) parser: ParserChoice,

    /// How to go on after a syntax error
    #[arg(long, global = true, value_enum, default_value_t, value_name = "METHOD")]
    recovery: RecoveryChoice,

    /// How to run the program
    #[arg(long, global = true, value_enum, default_value_t)]
    pub(crate) engine: EngineChoice,

    /// How much to optimise [default: 2, but stages are shown as lowered]
    #[arg(short = 'O', global = true, value_enum, value_name = "LEVEL")]
    pub(crate) level: Option<LevelChoice>,

    /// Print the time of each phase on standard error
    #[arg(long, global = true)]
    pub(crate) timings: bool,
}

#[derive(clap::Args, Default)]
pub(crate) struct MessageArgs {
    /// The form of errors and warnings
    #[arg(long, global = true, value_enum, default_value_t, value_name = "FORMAT")]
    pub(crate) error_format: ErrorFormat,

    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, global = true, value_enum, default_value_t, value_name = "WHEN")]
    pub(crate) color: Color,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum Standard {
    /// The core with the extensions that courses add to it
    #[default]
    Full,
    /// Only the language of the textbook
    Core,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum ParserChoice {
    /// Hand-written recursive descent
    #[default]
    Ll,
    /// Generated LR(1)
    Lr,
    /// Run both, and fail if they differ
    Both,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum RecoveryChoice {
    /// Make the fewest edits that let parsing go on
    #[default]
    Repair,
    /// Skip to a token in a FIRST or FOLLOW set
    Panic,
    /// Stop at the first error
    None,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum EngineChoice {
    /// Native code, except for the run-once parts of very large programs
    #[default]
    Auto,
    /// Native code only
    Jit,
    /// The interpreter only
    Interp,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum LevelChoice {
    /// Not at all
    #[value(name = "0")]
    None,
    /// Within basic blocks
    #[value(name = "1")]
    Local,
    /// Across the whole program
    #[value(name = "2")]
    Global,
}

impl Args {
    /// A plain `calc FILE.calc` goes around clap, which would take a tenth of a short program's time.
    pub(crate) fn of_this_process() -> Args {
        match &std::env::args_os().collect::<Vec<_>>()[..] {
            // No subcommand has a point in its name.
            [_, file] if file.to_str().is_some_and(|file| file.contains('.') && !file.starts_with('-')) => {
                Args { file: Some(file.into()), ..Args::default() }
            }
            words => Args::parse_from(words),
        }
    }
}

impl CompilerArgs {
    pub(crate) fn backend<'a>(&self, progress: &'a dyn Fn(usize, usize)) -> Options<'a> {
        let mut options = Options::default();
        options.engine = match self.engine {
            EngineChoice::Auto => Engine::Auto,
            EngineChoice::Jit => Engine::Jit,
            EngineChoice::Interp => Engine::Interpreter,
        };
        options.level = self.level().unwrap_or(Level::Global);
        options.progress = progress;
        options
    }

    /// `None` if no `-O` was given.
    pub(crate) fn level(&self) -> Option<Level> {
        self.level.map(|level| match level {
            LevelChoice::None => Level::None,
            LevelChoice::Local => Level::Local,
            LevelChoice::Global => Level::Global,
        })
    }

    pub(crate) fn dialect(&self) -> Dialect {
        match self.std {
            Standard::Full => Dialect::Full,
            Standard::Core => Dialect::Core,
        }
    }

    pub(crate) fn recovery(&self) -> Recovery {
        match self.recovery {
            RecoveryChoice::Repair => Recovery::Repair,
            RecoveryChoice::Panic => Recovery::Panic,
            RecoveryChoice::None => Recovery::None,
        }
    }
}
