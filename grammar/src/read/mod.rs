//! Reading a grammar as people have it: pasted from a book or a slide, or in a yacc file.

mod problem;
mod textbook;
mod yacc;

use std::str::FromStr;

pub use problem::{Error, ErrorKind, Warning, WarningKind};
pub(crate) use textbook::{needs_quotes, quote};

use crate::{Grammar, Limits, Symbol};

/// Reads a grammar, or finds the first mistake in it.
pub fn read(text: &str, options: &Options) -> Result<Reading, Error> {
    let looks_like_yacc = || text.split(['\n', '\r']).any(|line| line.trim_start().starts_with("%%"));
    let reading = match options.notation {
        Some(Notation::Yacc) => yacc::read(text)?,
        None if looks_like_yacc() => yacc::read(text)?,
        _ => textbook::read(text, options)?,
    };
    let mut size = 0;
    for (_, rule) in reading.grammar.written_rules() {
        size += 1 + rule.body.len();
        if size > options.max_size {
            return Err(ErrorKind::TooLarge(options.max_size).at(rule.span.clone()));
        }
    }
    // Every set has a bit for each terminal, so their number multiplies the memory of every table.
    let max_terminals = options.max_size.max(Limits::MAX_SIZE) / 20;
    let is_over = |symbol: &Symbol| symbol.terminal().is_some_and(|each| each.index() >= max_terminals);
    match reading.grammar.rules.iter().find(|rule| rule.body.iter().any(is_over)) {
        Some(rule) => Err(ErrorKind::TooManyTerminals(max_terminals).at(rule.span.clone())),
        None => Ok(reading),
    }
}

/// How to read a text that could be read in more than one way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The notation, or `None` to tell it from the text. EBNF is never guessed.
    pub notation: Option<Notation>,
    /// A character that separates alternatives, besides `|`.
    pub alternative: Option<char>,
    /// A word that stands for the empty string, besides the usual ones.
    pub epsilon: Option<String>,
    /// See [`Limits::max_size`].
    pub max_size: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { notation: None, alternative: None, epsilon: None, max_size: Limits::MAX_SIZE }
    }
}

/// A way of writing grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `S -> a S b`: spaces separate symbols.
    Spaced,
    /// `S->aSb`: words split into rule heads and single characters.
    Unspaced,
    /// Spaced, with `{ }`, `[ ]`, `( )`, `*`, `+` and `?` as operators.
    Ebnf,
    /// A yacc or Bison file.
    Yacc,
}

/// A grammar, and what else its text said.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The grammar as written, useless rules and all.
    pub grammar: Grammar,
    /// The notation in which it was read.
    pub notation: Notation,
    /// The places where another reading is likely, in order.
    pub warnings: Vec<Warning>,
    /// The numbers of shift/reduce and reduce/reduce conflicts that `%expect` and `%expect-rr` promise.
    pub expected_conflicts: Option<(usize, usize)>,
}

impl FromStr for Grammar {
    type Err = Error;

    /// Reads a grammar with the default options, and ignores any warnings.
    fn from_str(text: &str) -> Result<Self, Error> {
        read(text, &Options::default()).map(|reading| reading.grammar)
    }
}
