//! The tokens of a yacc file. C code is passed over whole, as one token.

use crate::Span;
use crate::read::{Error, ErrorKind};

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    /// For a literal, its contents, with each character written in one way.
    pub(super) text: String,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Name,
    Character,
    String,
    Number,
    /// `%token`, `%prec` and the like.
    Directive,
    /// `%%`.
    Separator,
    /// `{ … }`.
    Code,
    /// `%{ … %}`.
    Prologue,
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    Punctuation,
}

/// The tokens before the epilogue.
pub(super) fn tokens(text: &str) -> Result<Vec<Token>, Error> {
    let (mut tokens, mut start, mut separators) = (Vec::new(), 0, 0);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let unclosed = || {
            let opener = if matches!(first, '%' | '/') { &rest[..2] } else { &rest[..1] };
            ErrorKind::Unclosed(opener.to_owned()).at(start..start + opener.len())
        };
        let (kind, length) = next(rest, first).ok_or_else(unclosed)?;
        separators += usize::from(kind == Some(Kind::Separator));
        if separators == 2 {
            break;
        }
        tokens.extend(kind.map(|kind| Token {
            kind,
            text: contents(kind, &rest[..length]),
            span: start..start + length,
        }));
        start += length;
    }
    Ok(tokens)
}

/// The kind and length of the next token, with no kind for what is ignored; `None` if it is unclosed.
fn next(rest: &str, first: char) -> Option<(Option<Kind>, usize)> {
    let word_length = || 1 + rest[1..].find(|c: char| !is_name_part(c)).unwrap_or(rest.len() - 1);
    let (kind, length) = match rest.as_bytes() {
        [b'/', b'/' | b'*', ..] => return Some((None, comment_length(rest.as_bytes())?)),
        _ if first.is_whitespace() || first == ',' => return Some((None, first.len_utf8())),
        [b'%', b'%', ..] => (Kind::Separator, 2),
        [b'%', b'{', ..] => (Kind::Prologue, code_length(rest.as_bytes())?),
        [b'%', b'?', ..] => return Some((None, 2)),
        [b'%', ..] => (Kind::Directive, word_length()),
        [b'{', ..] => (Kind::Code, code_length(rest.as_bytes())?),
        [b'\'', ..] => (Kind::Character, literal_length(rest.as_bytes())?),
        [b'"', ..] => (Kind::String, literal_length(rest.as_bytes())?),
        [b'_', b'(', b'"', ..] => {
            let end = 2 + literal_length(&rest.as_bytes()[2..])?;
            (Kind::String, end + rest[end..].find(')')? + 1)
        }
        [b'<', ..] => (Kind::Tag, tag_length(rest)?),
        [b'[', ..] => (Kind::Reference, rest.find(']')? + 1),
        [b'0'..=b'9', ..] => (Kind::Number, word_length()),
        _ if is_name_part(first) && first != '-' => (Kind::Name, word_length()),
        _ => (Kind::Punctuation, first.len_utf8()),
    };
    Some((Some(kind), length))
}

fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || "_.-".contains(c)
}

fn comment_length(bytes: &[u8]) -> Option<usize> {
    if bytes.starts_with(b"//") {
        return Some(bytes.iter().position(|byte| b"\n\r".contains(byte)).unwrap_or(bytes.len()));
    }
    bytes[2..].windows(2).position(|pair| pair == b"*/").map(|inside| inside + 4)
}

/// The length of a string or character literal that closes on its line.
fn literal_length(bytes: &[u8]) -> Option<usize> {
    let mut length = 1;
    loop {
        length += match &bytes.get(length..)? {
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', ..] => 2,
            [] | [b'\n' | b'\r', ..] => return None,
            [byte, ..] if *byte == bytes[0] => return Some(length + 1),
            _ => 1,
        };
    }
}

/// The length of `{ … }` or `%{ … %}`. Braces within literals and comments do not count.
fn code_length(bytes: &[u8]) -> Option<usize> {
    let is_prologue = bytes[0] == b'%';
    let (mut length, mut depth) = (0, 0);
    loop {
        let rest = &bytes[length..];
        length += match rest {
            [] => return None,
            [b'/', b'/' | b'*', ..] => comment_length(rest)?,
            // C++ separates digits with apostrophes.
            [b'0'..=b'9', b'\'', b'0'..=b'9', ..] => 2,
            // A quote that closes nothing is C's mistake, or another language's syntax.
            [b'"' | b'\'', ..] => literal_length(rest).unwrap_or(1),
            [b'%', b'}', ..] if is_prologue => return Some(length + 2),
            [b'}', ..] if !is_prologue && depth == 1 => return Some(length + 1),
            [brace, ..] => {
                depth += isize::from(*brace == b'{') - isize::from(*brace == b'}');
                1
            }
        };
    }
}

/// The length of a tag, which may nest as in `<std::vector<int>>`.
fn tag_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let close = text.char_indices().find(|&(offset, c)| {
        depth += isize::from(c == '<') - isize::from(c == '>' && !text[..offset].ends_with('-'));
        depth == 0
    });
    close.map(|(offset, _)| offset + 1)
}

fn contents(kind: Kind, source: &str) -> String {
    match kind {
        Kind::Character => character(&source[1..source.len() - 1]),
        Kind::String => {
            let (open, close) = (source.find('"').unwrap_or(0), source.rfind('"').unwrap_or(0));
            source[open + 1..close].replace("\\\"", "\"").replace("\\\\", "\\")
        }
        Kind::Code => "{".to_owned(),
        Kind::Prologue => "%{".to_owned(),
        _ => source.to_owned(),
    }
}

/// One name for each character, so that `'\n'`, `'\012'` and `'\x0a'` are the same token.
fn character(inside: &str) -> String {
    let Some(escape) = inside.strip_prefix('\\') else { return inside.replace('\t', "\\t") };
    let code = match escape.strip_prefix(['x', 'u', 'U']) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => u32::from_str_radix(escape, 8),
    };
    match code.ok().and_then(char::from_u32) {
        Some(control @ '\x07'..='\r') => format!("\\{}", char::from(b"abtnvfr"[control as usize - 7])),
        Some(control) if control.is_control() => format!("\\{:o}", u32::from(control)),
        Some(printable) => printable.to_string(),
        None if ["\\", "'", "\"", "?"].contains(&escape) => escape.to_owned(),
        None => inside.to_owned(),
    }
}
