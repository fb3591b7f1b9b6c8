//! The tokens of a program with errors, all at once: recovery looks both back and ahead.

use calc_lexer::{Dialect, Lexer, Span, Token, TokenKind};

pub(super) struct Input<'s> {
    text: &'s str,
    /// Each token with the number of its line. The last is the end marker.
    tokens: Vec<(Token, u32)>,
}

impl<'s> Input<'s> {
    pub(super) fn new(text: &'s str, dialect: Dialect) -> Self {
        let (mut line, mut counted) = (0, 0);
        let with_line = |token: Token| {
            let start = token.span.start as usize;
            line += text.as_bytes()[counted..start].iter().filter(|&&byte| byte == b'\n').count() as u32;
            counted = start;
            (token, line)
        };
        Input { text, tokens: Lexer::new(text, dialect).map(with_line).collect() }
    }

    /// How many tokens there are, with the end marker.
    pub(super) fn len(&self) -> usize {
        self.tokens.len()
    }

    pub(super) fn token(&self, index: usize) -> Token {
        self.tokens[index].0
    }

    /// Beyond either end of the program, the kind is the end marker.
    pub(super) fn kind(&self, index: usize) -> TokenKind {
        self.tokens.get(index).map_or(TokenKind::EndMarker, |(token, _)| token.kind)
    }

    /// A token that is not in the text, and takes no room before the one at `index`.
    pub(super) fn made_up(&self, kind: TokenKind, index: usize) -> Token {
        let start = self.token(index).span.start;
        Token { kind, span: Span { start, end: start } }
    }

    pub(super) fn spelling(&self, index: usize) -> &'s str {
        self.token(index).span.text(self.text)
    }

    pub(super) fn line(&self, index: usize) -> u32 {
        self.tokens[index].1
    }

    pub(super) fn line_of(&self, token: Token) -> u32 {
        self.line(self.tokens.partition_point(|(other, _)| other.span.start < token.span.start))
    }

    pub(super) fn starts_line(&self, index: usize) -> bool {
        index == 0 || self.kind(index) == TokenKind::EndMarker || self.line(index - 1) < self.line(index)
    }
}
