//! Where diagnostics go, and how many of them.

use std::cell::RefCell;

use super::{Color, Diagnostic, ErrorFormat, Severity};
use crate::input::Source;
use crate::output;

/// How many diagnostics of one stage are shown. The rest are counted.
const MOST_SHOWN: usize = 20;

/// Writes diagnostics to standard error, and keeps them for whoever wants them as data.
pub(crate) struct Reporter {
    format: ErrorFormat,
    color: Color,
    reported: RefCell<Vec<Diagnostic>>,
}

impl Reporter {
    pub(crate) fn new(format: ErrorFormat, color: Color) -> Reporter {
        Reporter { format, color, reported: RefCell::default() }
    }

    /// Reports the first few of `diagnostics`, and how many more there are.
    pub(crate) fn report(&self, source: &Source, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.report_some(source, diagnostics, 0);
    }

    /// The same, where `further` diagnostics were not even made.
    pub(crate) fn report_some(
        &self,
        source: &Source,
        diagnostics: impl IntoIterator<Item = Diagnostic>,
        further: usize,
    ) {
        let mut diagnostics = diagnostics.into_iter();
        let mut shown: Vec<Diagnostic> = diagnostics.by_ref().take(MOST_SHOWN).collect();
        // Wording a diagnostic can be slow, so those that are only counted are not made if that can be helped.
        let rest = further
            + match diagnostics.size_hint() {
                (least, Some(most)) if least == most => most,
                _ => diagnostics.count(),
            };
        if let Some(last) = shown.last().filter(|_| rest > 0) {
            shown.push(not_shown(rest, last.severity));
        }
        for diagnostic in &shown {
            output::tell(self.render(diagnostic, Some(source)));
        }
        self.reported.borrow_mut().append(&mut shown);
    }

    /// Reports a message that is about no text, such as a missing file.
    pub(crate) fn report_without_source(&self, diagnostic: &Diagnostic) {
        output::tell(self.render(diagnostic, None));
    }

    /// What has been reported about a source since the last call.
    pub(crate) fn take_reported(&self) -> Vec<Diagnostic> {
        self.reported.take()
    }

    fn render(&self, diagnostic: &Diagnostic, source: Option<&Source>) -> String {
        match self.format {
            ErrorFormat::Human => diagnostic.to_human(source, self.color.applies_to(&std::io::stderr())),
            ErrorFormat::Short => diagnostic.to_short(source),
            ErrorFormat::Json => format!("{}\n", diagnostic.to_json(source)),
        }
    }
}

fn not_shown(count: usize, severity: Severity) -> Diagnostic {
    let verb = if count == 1 { " is" } else { "s are" };
    let message = format!("{count} more {}{verb} not shown", severity.name());
    Diagnostic { severity: Severity::Note, ..Diagnostic::error("N0001", message) }
}
