//! Where results go, and how the command ends.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::diagnostic::{Diagnostic, Reporter};
use crate::input::Source;

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

/// Why a command stops early.
pub(crate) enum Failure {
    /// The messages are out already; only the exit code is left.
    Reported(u8),
    /// Wrong usage, or a file that cannot be read or written.
    Usage(Box<Diagnostic>),
    /// The named file is not a text that calc can take.
    Undecodable(String, Box<Diagnostic>),
    /// Whoever read our output has gone, as `head` does. That is nobody's mistake.
    ClosedPipe,
}

impl Failure {
    /// The program or grammar has errors, which have been reported.
    pub(crate) const REJECTED: Failure = Failure::Reported(1);
    /// The program stopped with an error, which has been reported.
    pub(crate) const RUN_TIME_ERROR: Failure = Failure::Reported(3);

    pub(crate) fn usage(message: impl Into<String>) -> Failure {
        Failure::Usage(Diagnostic::error("E0002", message).into())
    }

    /// Failing to `verb` the file `name`.
    pub(crate) fn file(verb: &str, name: &str, error: &io::Error) -> Failure {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Failure::ClosedPipe;
        }
        let reason = error.to_string().to_lowercase();
        let reason = reason.split(" (os error").next().unwrap_or_default();
        Failure::Usage(Diagnostic::error("E0001", format!("cannot {verb} `{name}`: {reason}")).into())
    }

    /// Reports what has not been reported yet, and gives the exit code.
    pub(crate) fn conclude(self, reporter: &Reporter) -> u8 {
        match self {
            Failure::Reported(code) => code,
            Failure::ClosedPipe => 0,
            Failure::Usage(diagnostic) => {
                reporter.report_without_source(&diagnostic);
                2
            }
            Failure::Undecodable(name, diagnostic) => {
                reporter.report(&Source::new(&name, String::new()), [*diagnostic]);
                1
            }
        }
    }
}

/// Hands `write` a buffered stream: the file at `path`, or else standard output.
pub(crate) fn write_to(path: Option<&Path>, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let buffered = |stream: &mut dyn Write| {
        let mut stream = BufWriter::with_capacity(1 << 16, stream);
        write(&mut stream)?;
        stream.flush()
    };
    match path.filter(|&path| path != "-") {
        Some(path) => File::create(path)
            .and_then(|mut file| buffered(&mut file))
            .map_err(|error| Failure::file("write", &path.display().to_string(), &error)),
        None => {
            buffered(&mut io::stdout().lock()).map_err(|error| Failure::file("write", "<stdout>", &error))
        }
    }
}

/// Refuses an output `path` that is the file from which `source` was read.
pub(crate) fn spare(source: &Source, path: Option<&Path>) -> Outcome {
    let resolved = |path: &Path| path.canonicalize().ok().filter(|file| file.is_file());
    match path.and_then(resolved) {
        Some(output) if resolved(Path::new(&source.name)).as_ref() == Some(&output) => {
            Err(Failure::usage(format!("the output would overwrite the input, `{}`", source.name)))
        }
        _ => Ok(()),
    }
}

/// Writes to standard error. If that fails there is nowhere left to say so, where `eprint!` would panic.
pub(crate) fn tell(message: impl AsRef<[u8]>) {
    _ = io::stderr().write_all(message.as_ref());
}
