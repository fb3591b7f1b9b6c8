//! Splitting a text into the terminals of a grammar.

use rustc_hash::FxHashMap;

use crate::{Grammar, Span, Terminal};

/// A terminal, and where it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// Which terminal it is.
    pub terminal: Terminal,
    /// Where it is in the text.
    pub span: Span,
}

/// Splits a sentence at spaces, and each word by longest match. The error is the rest of the first
/// word in which no terminal fits.
///
/// A terminal may be given by its name, by its yacc alias, or in quotes. The sentence may end with
/// the end marker, and `ε` alone is the empty sentence.
pub fn tokenize(grammar: &Grammar, text: &str) -> Result<Vec<Token>, Span> {
    let vocabulary = vocabulary(grammar);
    let mut lengths: Vec<usize> = vocabulary.keys().map(String::len).filter(|&length| length > 0).collect();
    lengths.sort_unstable_by(|a, b| b.cmp(a));
    lengths.dedup();

    let closers = ["$", "$$", grammar.spelling(grammar.end_marker())];
    let (text, mut tokens, mut start) = (text.trim_end(), Vec::new(), 0);
    loop {
        let rest = text[start..].trim_start();
        start = text.len() - rest.len();
        let is_closer = closers.contains(&rest) || (tokens.is_empty() && rest == "ε");
        if rest.is_empty() || (is_closer && !vocabulary.contains_key(rest)) {
            return Ok(tokens);
        }
        let longest =
            lengths.iter().find_map(|&length| Some((length, *vocabulary.get(rest.get(..length)?)?)));
        let Some((length, terminal)) = longest else {
            return Err(start..start + rest.find(char::is_whitespace).unwrap_or(rest.len()));
        };
        tokens.push(Token { terminal, span: start..start + length });
        start += length;
    }
}

/// Every way to write each terminal. Where two clash, a name wins.
fn vocabulary(grammar: &Grammar) -> FxHashMap<String, Terminal> {
    let terminals = || grammar.terminals().filter(|&terminal| terminal != grammar.end_marker());
    let mut vocabulary = FxHashMap::default();
    for quote in ["'", "\""] {
        if terminals().all(|terminal| grammar.name(terminal) != quote) {
            vocabulary
                .extend(terminals().map(|each| (format!("{quote}{}{quote}", grammar.name(each)), each)));
        }
    }
    vocabulary.extend(terminals().filter_map(|each| Some((grammar.alias(each)?.to_owned(), each))));
    vocabulary.extend(terminals().map(|each| (grammar.spelling(each).to_owned(), each)));
    vocabulary.extend(terminals().map(|each| (grammar.name(each).to_owned(), each)));
    vocabulary
}
