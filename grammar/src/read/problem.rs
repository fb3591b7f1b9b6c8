//! What can be wrong, or doubtful, in the text of a grammar.

use std::fmt;

use crate::Span;

/// A mistake that stops a grammar from being read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// What it is.
    pub kind: ErrorKind,
    /// Where it is.
    pub span: Span,
}

/// The kinds of [`Error`]. A string is the offending text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text has no rule at all.
    NoRules,
    /// A line neither starts a rule nor continues one.
    ExpectedRule,
    /// The left side of a rule is not a single nonterminal.
    NotContextFree(String),
    /// A quote, bracket or comment is never closed.
    Unclosed(String),
    /// Something stands where it has no meaning.
    Unexpected(String),
    /// A bare `$` stands elsewhere than at the end of a start rule.
    MisplacedEndMarker(String),
    /// A yacc file uses a name that is neither a token nor the head of a rule.
    Undefined(String),
    /// A yacc file has a rule for a token.
    RuleForToken(String),
    /// A yacc file gives a token two precedences.
    PrecedenceRedeclared(String),
    /// A yacc directive lacks its argument.
    MissingArgument(String),
    /// A yacc file has no `%%` before its rules.
    MissingSeparator,
    /// The rules have more symbols than this limit.
    TooLarge(usize),
    /// The grammar has more terminals than this limit, which grows with the one on symbols.
    TooManyTerminals(usize),
}

/// A place where the author may have meant something else.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What is in doubt.
    pub kind: WarningKind,
    /// The text in question.
    pub text: String,
    /// Where it is.
    pub span: Span,
}

/// The kinds of [`Warning`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A terminal looks like a nonterminal whose rules were forgotten.
    NoRule,
    /// A terminal looks like several symbols without spaces.
    MayBeUnspaced,
    /// A word was split, but looks like one terminal.
    MayBeOneTerminal,
    /// A terminal looks like a way to write ε.
    MayBeEpsilon,
    /// A terminal looks like a separator of alternatives.
    MayBeAlternative,
    /// A terminal looks like an EBNF operator.
    MayBeEbnf,
    /// An EBNF operator looks like a terminal.
    MayNotBeOperator,
    /// EBNF parentheses that group nothing were taken for terminals.
    MayBeGroup,
    /// A terminal looks like the arrow of a second rule.
    MayBeArrow,
    /// A terminal looks like the end of a rule.
    MayEndRule,
    /// The end of a rule looks like a terminal.
    MayNotEndRule,
    /// A terminal looks like the start of a comment.
    MayBeComment,
}

impl ErrorKind {
    pub(super) fn at(self, span: Span) -> Error {
        Error { kind: self, span }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            ErrorKind::NoRules => write!(f, "the grammar has no rules"),
            ErrorKind::ExpectedRule => write!(f, "expected a rule: a name, an arrow and a body"),
            ErrorKind::NotContextFree(head) => {
                write!(f, "this rule is not context-free: its left side, `{head}`, is not one nonterminal")
            }
            ErrorKind::Unclosed(opener) => write!(f, "this `{opener}` is never closed"),
            ErrorKind::Unexpected(text) => write!(f, "unexpected `{text}`"),
            ErrorKind::MisplacedEndMarker(marker) => {
                write!(f, "the end marker `{marker}` can only end a rule of the start symbol")
            }
            ErrorKind::Undefined(name) => write!(f, "`{name}` is not a declared token and has no rules"),
            ErrorKind::RuleForToken(name) => write!(f, "`{name}` is a token, so it cannot have rules"),
            ErrorKind::PrecedenceRedeclared(name) => write!(f, "`{name}` already has a precedence"),
            ErrorKind::MissingArgument(directive) => write!(f, "`{directive}` lacks its argument"),
            ErrorKind::MissingSeparator => write!(f, "expected `%%` before the rules"),
            ErrorKind::TooManyTerminals(limit) => write!(f, "the grammar has more than {limit} terminals"),
            ErrorKind::TooLarge(limit) => write!(f, "the rules have more than {limit} symbols"),
        }
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reading = match self.kind {
            WarningKind::NoRule => "has no rule, so it is read as a terminal",
            WarningKind::MayBeUnspaced => "is read as one terminal",
            WarningKind::MayBeOneTerminal => "is read as several symbols",
            WarningKind::MayBeEpsilon => "is read as a terminal, not as the empty string",
            WarningKind::MayBeAlternative => "is read as a terminal, not as a separator of alternatives",
            WarningKind::MayBeEbnf => "is read as a terminal, not as EBNF",
            WarningKind::MayNotBeOperator => "is read as an EBNF operator, not as a terminal",
            WarningKind::MayBeGroup => "is read as a terminal, since it would group nothing",
            WarningKind::MayBeArrow => "is read as a terminal, not as the arrow of another rule",
            WarningKind::MayEndRule => "is read as a terminal, since it does not end every rule",
            WarningKind::MayNotEndRule => "is read as the end of the rule, since it ends every rule",
            WarningKind::MayBeComment => "is read as a terminal, not as the start of a comment",
        };
        write!(f, "`{}` {reading}", self.text)
    }
}
