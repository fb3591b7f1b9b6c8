//! `--emit tokens`.

use std::io::{self, Write};

use calc_lexer::{Dialect, Lexer, TokenKind};

use crate::diagnostic;
use crate::input::Source;
use crate::output::Outcome;
use crate::pipeline::Pipeline;

pub(super) fn print(source: &Source, dialect: Dialect, out: &mut dyn Write) -> io::Result<()> {
    for token in Lexer::new(&source.text, dialect) {
        let position = source.position(token.span.start as usize);
        let text = token.span.text(&source.text).lines().next().unwrap_or_default();
        let row = format!("{position:<8} {:<13} {text}", token.kind.terminal(dialect));
        writeln!(out, "{}", row.trim_end())?;
    }
    Ok(())
}

/// Reports the text that is no token, as the parser would if it ran.
pub(super) fn check(pipeline: &Pipeline) -> Outcome {
    let text = &pipeline.source.text;
    let tokens = Lexer::new(text, pipeline.options.dialect());
    let mut invalid = tokens.filter(|token| token.kind == TokenKind::Invalid).peekable();
    match invalid.peek() {
        Some(_) => Err(pipeline.reject(invalid.map(|token| diagnostic::lexical(token, text)))),
        None => Ok(()),
    }
}
