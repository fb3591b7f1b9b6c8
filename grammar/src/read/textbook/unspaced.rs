//! Grammars written without spaces, such as `S->aSb|ab`.

use rustc_hash::FxHashSet;

use super::{Heads, Kind, Production, Token, words};
use crate::read::{Error, ErrorKind, Options, Warning, WarningKind};

/// Terminals of more than one character that need no spaces around them.
const CUSTOMARY: [&str; 4] = ["id", "num", "int", "$$"];

/// Whether no alternative has a space in it, and some word has a head in it.
pub(super) fn is_likely(productions: &[Production], heads: &Heads) -> bool {
    let alternatives = || productions.iter().flat_map(Production::alternatives).map(|(_, tokens)| tokens);
    let has_space = |tokens: &[Token]| tokens.windows(2).any(|pair| pair[0].span.end < pair[1].span.start);
    let hides_head = |token: &Token| {
        is_divisible(token, heads) && pieces(&token.text, heads).any(|piece| heads.names.contains(piece))
    };
    !alternatives().any(has_space) && alternatives().flatten().any(hides_head)
}

/// Replaces each word by the symbols in it.
pub(super) fn split(
    productions: &mut [Production],
    heads: &Heads,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Result<(), Error> {
    let is_guess = options.notation.is_none();
    for production in productions.iter_mut() {
        for token in std::mem::take(&mut production.body) {
            if !is_divisible(&token, heads) || options.epsilon.as_ref() == Some(&token.text) {
                production.body.push(token);
                continue;
            }
            if is_guess && hides_word(&token.text, heads) {
                warnings.push(token.warning(WarningKind::MayBeOneTerminal));
            }
            // Offsets within the word are those of the source unless a prime has been rewritten.
            let (mut start, is_verbatim) = (token.span.start, token.span.len() == token.text.len());
            for piece in pieces(&token.text, heads) {
                let span = if is_verbatim { start..start + piece.len() } else { token.span.clone() };
                production.body.push(Token::new(Kind::Bare, piece, span));
                start += piece.len();
            }
        }
    }
    match context_sensitive_head(productions) {
        Some(head) => Err(ErrorKind::NotContextFree(head.text.clone()).at(head.span.clone())),
        None => Ok(()),
    }
}

fn is_divisible(token: &Token, heads: &Heads) -> bool {
    // `<S>` is three symbols in a grammar that has a rule for `S`.
    let is_name = token.is_bracketed() && !heads.names.contains(&token.text[1..token.text.len() - 1]);
    token.kind == Kind::Bare && !heads.include(token) && !is_name && !words::is_epsilon(&token.text)
}

/// A word as the longest heads, customary terminals and single characters with their primes.
pub(super) fn pieces<'a>(mut word: &'a str, heads: &Heads) -> impl Iterator<Item = &'a str> {
    std::iter::from_fn(move || {
        let customary = CUSTOMARY.into_iter().find(|terminal| word.starts_with(terminal));
        let known = heads.prefix_of(word).into_iter().chain(customary).map(str::len).max();
        let mut length = known.unwrap_or(word.chars().next()?.len_utf8());
        if word.starts_with(char::is_uppercase) {
            length = word.len() - word[length..].trim_start_matches('\'').len();
        }
        let piece;
        (piece, word) = word.split_at(length);
        Some(piece)
    })
}

/// Whether splitting would break up something like `if` or `number`, rather than `abba` or `xyz`.
fn hides_word(word: &str, heads: &Heads) -> bool {
    word.split(|c: char| !c.is_ascii_lowercase()).any(|letters| {
        pieces(letters, heads).filter(|piece| piece.len() == 1).count() > 1
            && letters.contains(['a', 'e', 'i', 'o', 'u'])
            && letters.contains(|letter| ('f'..='w').contains(&letter))
    })
}

/// A head such as `aB` or `CB` that is several symbols, in a grammar whose symbols are letters.
fn context_sensitive_head(productions: &[Production]) -> Option<&Token> {
    let symbols: FxHashSet<&str> =
        productions.iter().flat_map(|each| &each.body).map(|token| &*token.text).collect();
    let is_several = |production: &&Production| {
        let head = &production.head.text;
        let is_short = (2..=4).contains(&head.len()) && head.bytes().all(|byte| byte.is_ascii_alphabetic());
        let letters_are_symbols = || (0..head.len()).all(|index| symbols.contains(&head[index..=index]));
        // `Ta → a` is a common name in Chomsky normal form, and a context-sensitive rule never shrinks.
        let grows = || production.body[1..].iter().map(|token| token.text.len()).sum::<usize>() >= head.len();
        is_short
            && head.contains(char::is_uppercase)
            && (head.starts_with(char::is_lowercase) || (letters_are_symbols() && grows()))
    };
    let has_letter_names = productions[0].head.text.trim_end_matches(['\'', '0']).len() == 1;
    productions.iter().find(is_several).filter(|_| has_letter_names).map(|production| &production.head)
}
