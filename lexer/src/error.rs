//! Why a piece of text is not a token.

use crate::Token;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexError {
    UnexpectedCharacter(char),
    UnclosedComment,
    IntTooLarge,
    RealTooLarge,
    /// A single `$` with more of the program after it.
    EarlyDollar,
}

impl LexError {
    /// Explains a token of the kind [`Invalid`](crate::TokenKind::Invalid).
    ///
    /// The reason is worked out here and not carried by the token, which keeps every good token small.
    pub fn of(token: Token, source: &str) -> LexError {
        let text = token.span.text(source);
        if text.starts_with("/*") {
            LexError::UnclosedComment
        } else if text == "$" {
            LexError::EarlyDollar
        } else if text.bytes().all(|byte| byte.is_ascii_digit()) {
            LexError::IntTooLarge
        } else if text.parse::<f64>().is_ok() {
            LexError::RealTooLarge
        } else {
            LexError::UnexpectedCharacter(text.chars().next().unwrap_or_default())
        }
    }
}
