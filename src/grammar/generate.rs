//! `--generate`: a parser for the grammar, as Rust source.

use calc_grammar::{generate, ll1, lr};

use super::method::Method;
use super::subject::Subject;
use crate::diagnostic::{grammar as diagnostic, methods as message};
use crate::output::{self, Outcome};

/// Writes the parser for the method that was named, or else LALR(1), as yacc does.
pub(super) fn write(subject: &Subject) -> Outcome {
    let Subject { grammar, args, limits, .. } = subject;
    let method = args.method.unwrap_or(Method::Lalr);
    let title = subject.title(method);
    subject.progress.begin(method.title());
    let (source, unexpected_conflicts) = match method.lr() {
        Some(kind) => {
            let table = lr::Table::build(grammar, kind, limits)
                .map_err(|limit| subject.refuse(diagnostic::limit(&title, limit)))?;
            let conflicts = (table.shift_reduce(), table.reduce_reduce());
            let unexpected =
                if subject.expected_conflicts == Some(conflicts) { 0 } else { conflicts.0 + conflicts.1 };
            (generate::table_driven(grammar, &table), unexpected)
        }
        None => {
            let table = ll1::Table::build(grammar, &subject.sets);
            (generate::recursive_descent(grammar, &table), table.conflicts().len())
        }
    };
    let source =
        source.map_err(|refusal| subject.refuse(message::not_generated(grammar, &refusal, &title)))?;
    subject.progress.clear();
    let taken =
        if method == Method::Ll1 { "the earlier rule" } else { "the shift, or else the earlier rule" };
    let warning =
        (unexpected_conflicts > 0).then(|| message::conflicts_settled(&title, unexpected_conflicts, taken));
    subject.reporter.report(&subject.source, warning);
    output::write_to(args.output.as_deref(), |out| out.write_all(source.as_bytes()))
}
