//! Messages. The libraries return errors as data; here each becomes words, in one place.

mod render;
mod semantic;
mod syntax;

use std::ops::Range;

pub(crate) use render::Reporter;
pub(crate) use semantic::{semantic, warning};
pub(crate) use syntax::{decoding, lexical, parsers_disagree, syntax};

/// An error or a warning. Its words are in lower case, with no full stop and with code in backticks.
pub(crate) struct Diagnostic {
    pub(crate) severity: Severity,
    /// Stable from release to release.
    pub(crate) code: &'static str,
    pub(crate) message: String,
    /// The first is the place at fault, and the others explain it.
    pub(crate) labels: Vec<Label>,
    pub(crate) help: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Severity {
    Error,
    Warning,
}

pub(crate) struct Label {
    pub(crate) bytes: Range<usize>,
    pub(crate) message: String,
}

impl Diagnostic {
    pub(crate) fn error(code: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            code,
            message: message.into(),
            labels: Vec::new(),
            help: None,
        }
    }

    pub(crate) fn warning(code: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, message) }
    }

    pub(crate) fn label(mut self, bytes: Range<usize>, message: impl Into<String>) -> Diagnostic {
        self.labels.push(Label { bytes, message: message.into() });
        self
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Diagnostic {
        self.help = Some(help.into());
        self
    }
}

impl Severity {
    fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }
}
