//! The three forms of `--error-format`.

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::{self, termcolor::Buffer};
use serde_json::json;

use super::{Diagnostic, Label, Severity};
use crate::args::{Color, ErrorFormat};
use crate::input::Source;
use crate::output;

/// Writes diagnostics to standard error.
pub(crate) struct Reporter {
    format: ErrorFormat,
    color: Color,
}

impl Reporter {
    pub(crate) fn new(format: ErrorFormat, color: Color) -> Reporter {
        Reporter { format, color }
    }

    pub(crate) fn report(&self, source: &Source, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        for diagnostic in diagnostics {
            output::tell(self.render(&diagnostic, Some(source)));
        }
    }

    /// Reports a message that is about no text, such as a missing file.
    pub(crate) fn report_without_source(&self, diagnostic: &Diagnostic) {
        output::tell(self.render(diagnostic, None));
    }

    fn render(&self, diagnostic: &Diagnostic, source: Option<&Source>) -> Vec<u8> {
        match self.format {
            ErrorFormat::Human => human(diagnostic, source, self.color.applies_to(&std::io::stderr())),
            ErrorFormat::Short => short(diagnostic, source).into_bytes(),
            ErrorFormat::Json => format!("{}\n", to_json(diagnostic, source)).into_bytes(),
        }
    }
}

fn human(diagnostic: &Diagnostic, source: Option<&Source>, in_color: bool) -> Vec<u8> {
    let severity = match diagnostic.severity {
        Severity::Error => codespan::Severity::Error,
        Severity::Warning => codespan::Severity::Warning,
    };
    let labels = diagnostic.labels.iter().enumerate().map(|(place, label)| {
        let style = if place == 0 { codespan::LabelStyle::Primary } else { codespan::LabelStyle::Secondary };
        codespan::Label::new(style, (), label.bytes.clone()).with_message(&label.message)
    });
    let report = codespan::Diagnostic::new(severity)
        .with_code(diagnostic.code)
        .with_message(&diagnostic.message)
        .with_labels_iter(labels)
        .with_notes_iter(diagnostic.help.iter().map(|help| format!("help: {help}")));

    let file = source.map_or(SimpleFile::new("", ""), |source| SimpleFile::new(&*source.name, &*source.text));
    let mut buffer = if in_color { Buffer::ansi() } else { Buffer::no_color() };
    match term::emit_to_write_style(&mut buffer, &term::Config::default(), &file, &report) {
        Ok(()) => buffer.into_inner(),
        Err(_) => short(diagnostic, source).into_bytes(),
    }
}

fn short(diagnostic: &Diagnostic, source: Option<&Source>) -> String {
    let Diagnostic { severity, code, message, .. } = diagnostic;
    let place = source.map_or("calc".to_owned(), |source| {
        format!("{}:{}", source.name, source.position(offset(diagnostic)))
    });
    format!("{place}: {}[{code}]: {message}\n", severity.name())
}

fn to_json(diagnostic: &Diagnostic, source: Option<&Source>) -> serde_json::Value {
    let position = source.map(|source| source.position(offset(diagnostic)));
    let label_to_json = |label: &Label| {
        let (start, end) = (source?.position(label.bytes.start), source?.position(label.bytes.end));
        Some(json!({
            "message": label.message,
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
        }))
    };
    json!({
        "severity": diagnostic.severity.name(),
        "code": diagnostic.code,
        "message": diagnostic.message,
        "file": source.map(|source| &source.name),
        "line": position.map(|position| position.line),
        "column": position.map(|position| position.column),
        "labels": diagnostic.labels.iter().filter_map(label_to_json).collect::<Vec<_>>(),
        "help": diagnostic.help,
    })
}

/// A message about a whole file is placed at its start.
fn offset(diagnostic: &Diagnostic) -> usize {
    diagnostic.labels.first().map_or(0, |label| label.bytes.start)
}
