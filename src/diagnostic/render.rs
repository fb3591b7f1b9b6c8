//! The three forms of `--error-format`.

use std::ops::Range;

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::term::{self, termcolor::Buffer};
use serde_json::{Value, json};

use super::excerpt::Excerpt;
use super::{Diagnostic, Severity};
use crate::input::Source;

impl Diagnostic {
    /// The message above the lines of the source that it is about.
    pub(crate) fn to_human(&self, source: Option<&Source>, in_color: bool) -> String {
        let severity = match self.severity {
            Severity::Error => codespan::Severity::Error,
            Severity::Warning => codespan::Severity::Warning,
            Severity::Note => codespan::Severity::Note,
        };
        let excerpt = source.map(|source| Excerpt::new(source, &self.labels)).unwrap_or_default();
        let labels = self.labels.iter().zip(&excerpt.labels).enumerate().map(|(place, (label, bytes))| {
            let style =
                if place == 0 { codespan::LabelStyle::Primary } else { codespan::LabelStyle::Secondary };
            codespan::Label::new(style, (), bytes.clone()).with_message(&label.message)
        });
        // With no lines to show, nothing else would say which file is meant.
        let file = source.filter(|_| self.labels.is_empty() && self.severity != Severity::Note);
        let notes = [
            file.map(|source| format!("in: {}", source.name)),
            self.help.as_ref().map(|help| format!("help: {help}")),
            source.and_then(|source| self.fix.preview(source)).map(|line| format!("perhaps: {line}")),
        ];
        let report = codespan::Diagnostic::new(severity)
            .with_code(self.code)
            .with_message(&self.message)
            .with_labels_iter(labels)
            .with_notes_iter(notes.into_iter().flatten());

        let mut buffer = if in_color { Buffer::ansi() } else { Buffer::no_color() };
        match term::emit_to_write_style(&mut buffer, &term::Config::default(), &excerpt, &report) {
            Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
            Err(_) => self.to_short(source),
        }
    }

    pub(super) fn to_short(&self, source: Option<&Source>) -> String {
        let Diagnostic { severity, code, message, .. } = self;
        let place = source.map_or("calc".to_owned(), |source| {
            format!("{}:{}", source.name, source.position(self.offset()))
        });
        format!("{place}: {}[{code}]: {message}\n", severity.name())
    }

    pub(crate) fn to_json(&self, source: Option<&Source>) -> Value {
        let position = source.map(|source| source.position(self.offset()));
        let located = |key: &str, words: &str, bytes: &Range<usize>| {
            let (start, end) = (source?.position(bytes.start), source?.position(bytes.end));
            Some(json!({
                key: words,
                "line": start.line,
                "column": start.column,
                "end_line": end.line,
                "end_column": end.column,
            }))
        };
        let labels = self.labels.iter().filter_map(|label| located("message", &label.message, &label.bytes));
        let fix = self.fix.0.iter().filter_map(|(bytes, text)| located("text", text, bytes));
        json!({
            "severity": self.severity.name(),
            "code": self.code,
            "message": self.message,
            "file": source.map(|source| &source.name),
            "line": position.map(|position| position.line),
            "column": position.map(|position| position.column),
            "labels": labels.collect::<Vec<_>>(),
            "help": self.help,
            "fix": fix.collect::<Vec<_>>(),
        })
    }
}
