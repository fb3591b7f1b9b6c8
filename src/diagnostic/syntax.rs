//! The words for errors of the decoder, the lexer and the parsers.

use calc_lexer::{DecodeError, Dialect, LexError, MAX_SOURCE_BYTES, Token, TokenKind};
use calc_parser::{MAX_NESTING, SyntaxError};
use calc_sdd::Ast;

use super::Diagnostic;

pub(crate) fn decoding(error: DecodeError) -> Diagnostic {
    match error {
        DecodeError::TooLarge => Diagnostic::error(
            "E0003",
            format!("the file is over the limit of {} MiB", MAX_SOURCE_BYTES >> 20),
        ),
        DecodeError::NotText => Diagnostic::error("E0004", "the file is not text")
            .help("save it as plain text, in UTF-8, UTF-16 or Windows-1252"),
    }
}

pub(crate) fn lexical(token: Token, text: &str) -> Diagnostic {
    let mut at = token.span.range();
    let diagnostic = match LexError::of(token, text) {
        LexError::UnexpectedCharacter(character) => {
            Diagnostic::error("E0101", format!("unexpected character `{}`", character.escape_debug()))
        }
        LexError::UnclosedComment => {
            at.end = at.start + "/*".len();
            Diagnostic::error("E0102", "this comment is never closed").help("end it with `*/`")
        }
        LexError::IntTooLarge => {
            Diagnostic::error("E0103", format!("this integer is above the limit of {}", i64::MAX))
        }
        LexError::RealTooLarge => {
            Diagnostic::error("E0104", format!("this real is above the limit of {:e}", f64::MAX))
        }
        LexError::EarlyDollar => Diagnostic::error("E0105", "a single `$` can only come last")
            .help("`$$` ends the program anywhere"),
    };
    diagnostic.label(at, "")
}

pub(crate) fn syntax(error: SyntaxError, text: &str, dialect: Dialect) -> Diagnostic {
    match error {
        SyntaxError::Unexpected { found, .. } if found.kind == TokenKind::Invalid => lexical(found, text),
        SyntaxError::Unexpected { found, expected } => {
            let expected: Vec<_> =
                expected.iter().map(|kind| format!("`{}`", kind.terminal(dialect))).collect();
            Diagnostic::error("E0201", format!("unexpected `{}`", found.kind.terminal(dialect)))
                .label(found.span.range(), format!("expected {}", expected.join(", ")))
        }
        SyntaxError::TooDeep { opener } => {
            Diagnostic::error("E0202", format!("this is nested beyond the limit of {MAX_NESTING} levels"))
                .label(opener.span.range(), "one level too many")
        }
    }
}

pub(crate) fn parsers_disagree(ll: &Result<Ast, SyntaxError>, lr: &Result<Ast, SyntaxError>) -> Diagnostic {
    let verdict = |parsed: &Result<Ast, SyntaxError>| match parsed {
        Ok(_) => "built a tree".to_owned(),
        Err(error) => format!("stopped with {error:?}"),
    };
    Diagnostic::error("E0005", "the LL and LR parsers disagree, which is a bug in calc").help(format!(
        "the LL parser {}, and the LR parser {}",
        verdict(ll),
        verdict(lr)
    ))
}
