//! The symbols of textbook notation: bare words, `<bracketed names>` and quoted strings.

/// Arrows that are hardly ever anything else. Where one begins another, the longer is first.
pub(super) const ARROWS: [&str; 13] =
    ["-->", "->", "–>", "—>", "−>", "→", "↦", "⟶", "::=", "⇒", "=>", "\\rightarrow", "\\to"];

/// Arrows that are also common terminals.
pub(super) const WEAK_ARROWS: [&str; 3] = [":=", ":", "="];

/// Terminals that would otherwise be taken for separators of alternatives.
const BAR_OPERATORS: [&str; 4] = ["||", "|=", "||=", "|>"];

/// What a body has next.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Lexeme {
    Bar,
    Bare(String),
    Quoted(String),
    UnclosedQuote,
}

/// The lexeme at the start of `rest`, which is part of one line, and its length. A bare word also
/// ends where `ends_word` says so of the text that is left.
pub(super) fn next(rest: &str, after_space: bool, ends_word: impl Fn(&str) -> bool) -> (Lexeme, usize) {
    let stands_alone = |word: &str| {
        after_space && rest.strip_prefix(word).is_some_and(|after| after.chars().next().is_none_or(is_space))
    };
    if let Some(operator) = BAR_OPERATORS.into_iter().find(|operator| stands_alone(operator)) {
        return (Lexeme::Bare(operator.to_owned()), operator.len());
    }
    if let Some(bar) = rest.chars().next().filter(|&first| is_bar(first)) {
        return (Lexeme::Bar, bar.len_utf8());
    }
    if let Some((text, length)) = quoted(rest) {
        return (Lexeme::Quoted(text), length);
    }
    let length = bracketed_length(rest).unwrap_or_else(|| bare_length(rest, ends_word));
    if rest.starts_with(['"', '\'', '“', '‘']) && rest[..length].chars().nth(1).is_some() {
        return (Lexeme::UnclosedQuote, length);
    }
    (Lexeme::Bare(normalise(&rest[..length])), length)
}

fn bare_length(rest: &str, ends_word: impl Fn(&str) -> bool) -> usize {
    let following = rest.char_indices().skip(1).zip(rest.chars());
    let mut ends = following.filter(|&((offset, next), previous)| {
        let here = &rest[offset..];
        let is_primed = is_prime(next) && (is_name_part(previous) || is_prime(previous));
        is_space(next)
            || is_bar(next)
            || bracketed_length(here).is_some()
            || (!is_primed && quoted(here).is_some())
            || ends_word(here)
    });
    ends.next().map_or(rest.len(), |((offset, _), _)| offset)
}

/// The length of the `<bracketed name>` with which the text begins.
pub(super) fn bracketed_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<').filter(|inside| inside.starts_with(char::is_alphabetic))?;
    let end = inside.find(|c| !(is_name_part(c) || is_prime(c) || " -./".contains(c)))?;
    (inside[end..].starts_with('>') && !inside[..end].ends_with([' ', '-'])).then_some(end + 2)
}

/// The contents and the length of the quoted string with which the text begins.
fn quoted(text: &str) -> Option<(String, usize)> {
    let mut chars = text.chars();
    let close = match chars.next()? {
        quote @ ('"' | '\'') => quote,
        '“' => '”',
        '‘' => '’',
        _ => return None,
    };
    // `'''` is an apostrophe and `'\'` is a backslash, although neither is properly escaped.
    let mut ahead = chars.clone();
    if let (Some(only), Some(second)) = (ahead.next(), ahead.next())
        && (only == close || only == '\\')
        && second == close
        && ahead.as_str().chars().next().is_none_or(is_space)
    {
        return Some((only.to_string(), text.len() - ahead.as_str().len()));
    }
    let mut contents = String::new();
    loop {
        match chars.next()? {
            '\\' if chars.as_str().starts_with([close, '\\']) => contents.extend(chars.next()),
            end if end == close => break,
            other => contents.push(other),
        }
    }
    // In `string → " chars "` the quotes are terminals themselves.
    let is_padded = contents.starts_with(is_space) && !contents.chars().all(is_space);
    (!is_padded).then_some((contents, text.len() - chars.as_str().len()))
}

/// A name with its primes and spaces written in one way.
pub(super) fn normalise(name: &str) -> String {
    name.replace(['’', '′', '´'], "'").replace('″', "''")
}

pub(super) fn is_space(c: char) -> bool {
    // Text copied from a page brings zero-width characters with it.
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

pub(super) fn is_bar(c: char) -> bool {
    matches!(c, '|' | '∣' | '│' | '｜')
}

pub(super) fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '’' | '′' | '´' | '″')
}

/// Whether the word means the empty string wherever it stands.
pub(super) fn is_always_epsilon(word: &str) -> bool {
    let words = ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "\\epsilon", "\\varepsilon", "%empty"];
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether the word means the empty string when it is a whole alternative.
pub(super) fn is_epsilon(word: &str) -> bool {
    let words = ["∈", "λ", "Λ", "eps", "epsilon", "\\lambda"];
    is_always_epsilon(word) || words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether a terminal of this name, written bare, would be read or seen as something else.
pub(crate) fn needs_quotes(name: &str) -> bool {
    name.is_empty()
        || next(name, true, |_| false) != (Lexeme::Bare(name.to_owned()), name.len())
        || name.contains(['|', '"'])
        || is_epsilon(name)
        || ARROWS.contains(&name)
        || ["$", "$$", "•", "'"].contains(&name)
        || ["//", "/*"].iter().any(|comment| name.starts_with(comment))
}

/// The name in quotes, in a form that [`next`] reads back.
pub(crate) fn quote(name: &str) -> String {
    let quote = if name.contains('"') && !name.contains('\'') { '\'' } else { '"' };
    let mut text = String::from(quote);
    for (offset, c) in name.char_indices() {
        let would_escape =
            || name[offset + 1..].chars().next().is_none_or(|next| next == quote || next == '\\');
        if c == quote || (c == '\\' && would_escape()) {
            text.push('\\');
        }
        text.push(c);
    }
    text.push(quote);
    text
}
