//! Reading a grammar from text.

use std::fmt;
use std::str::FromStr;

use crate::builder::Builder;
use crate::{Grammar, Span};

/// A mistake in the text of a grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Error {
    /// Where it is.
    pub span: Span,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("expected a rule such as `A -> b C`")
    }
}

impl std::error::Error for Error {}

impl FromStr for Grammar {
    type Err = Error;

    /// Reads textbook notation.
    fn from_str(text: &str) -> Result<Self, Error> {
        let span_of = |word: &str| {
            let start = word.as_ptr().addr() - text.as_ptr().addr();
            start..start + word.len()
        };
        let mut builder = Builder::default();
        let (mut alternatives, mut head) = (Vec::new(), None);
        for line in text.lines() {
            let words: Vec<&str> =
                line.split_whitespace().take_while(|word| !word.starts_with("//")).collect();
            let body = match words[..] {
                [] => continue,
                [name, "->" | "→", ..] => {
                    head = Some(builder.nonterminal(name));
                    &words[2..]
                }
                ["|", ..] => &words[1..],
                _ => return Err(Error { span: span_of(line) }),
            };
            let head = head.ok_or(Error { span: span_of(line) })?;
            alternatives.extend(body.split(|&word| word == "|").map(|words| (head, words.to_vec())));
        }
        let start = alternatives.first().ok_or(Error { span: 0..0 })?.0;
        for (head, mut words) in alternatives {
            let ends = words.first().zip(words.last());
            let span = ends.map_or(0..0, |(first, last)| span_of(first).start..span_of(last).end);
            let marker = words.pop_if(|word| matches!(*word, "$" | "$$"));
            let symbol = |word: &&str| match builder.find_nonterminal(word) {
                Some(nonterminal) => nonterminal.into(),
                None => builder.terminal(word.trim_matches(['"', '\''])).into(),
            };
            let body = words.iter().filter(|&&word| word != "ε").map(symbol).collect();
            builder.end_spelling = marker.map(str::to_owned).or(builder.end_spelling);
            let rule = builder.rule(head, body);
            (rule.span, rule.ends_with_marker) = (span, marker.is_some());
        }
        Ok(builder.finish(start))
    }
}

pub(crate) fn needs_quotes(name: &str) -> bool {
    matches!(name, "|" | "$" | "$$" | "ε")
}

pub(crate) fn quote(name: &str) -> String {
    format!("\"{name}\"")
}
