//! Textbook notation. The text is cut into productions, their words are settled into symbols, and
//! EBNF operators are replaced by rules. Only then is a word a terminal or a nonterminal.

mod doubts;
mod ebnf;
mod lines;
mod unspaced;
mod words;

use rustc_hash::FxHashSet;

pub(crate) use words::{needs_quotes, quote};

use super::{Error, ErrorKind, Notation, Options, Reading, Warning, WarningKind};
use crate::builder::Builder;
use crate::{Grammar, Nonterminal, Span, Symbol};

pub(super) fn read(text: &str, options: &Options) -> Result<Reading, Error> {
    let mut warnings = Vec::new();
    let mut productions = lines::productions(text, options, &mut warnings)?;
    let heads = Heads::of(&productions);
    let guess =
        || if unspaced::is_likely(&productions, &heads) { Notation::Unspaced } else { Notation::Spaced };
    let notation = options.notation.unwrap_or_else(guess);
    match notation {
        Notation::Unspaced => unspaced::split(&mut productions, &heads, options, &mut warnings)?,
        Notation::Ebnf => productions = ebnf::expand(productions, &mut warnings)?,
        _ => {}
    }
    let heads = Heads::of(&productions);
    doubts::find(&productions, &heads, options, notation, &mut warnings);
    let grammar = build(&productions, &heads, options)?;
    warnings.sort_by_key(|warning| warning.span.start);
    let mut seen = FxHashSet::default();
    warnings.retain(|warning| seen.insert(warning.text.clone()));
    Ok(Reading { grammar, notation, warnings, expected_conflicts: None })
}

/// A head and all that follows its arrow.
struct Production {
    head: Token,
    /// Each alternative comes after a [`Kind::Bar`]. The first of those is the arrow.
    body: Vec<Token>,
}

#[derive(Clone, Debug)]
struct Token {
    kind: Kind,
    /// Without quotes, and with every kind of prime written as `'`.
    text: String,
    span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Bar,
    Bare,
    Quoted,
}

/// The names that have rules.
struct Heads {
    names: FxHashSet<String>,
    /// Their distinct lengths, longest first.
    lengths: Vec<usize>,
}

fn build(productions: &[Production], heads: &Heads, options: &Options) -> Result<Grammar, Error> {
    let mut builder = Builder::default();
    let lefts: Vec<Nonterminal> =
        productions.iter().map(|each| builder.nonterminal(&each.head.text)).collect();
    let start = lefts[0];
    let eof_is_marker = ends_goal_rule_with_eof(productions, heads);
    for (production, head) in productions.iter().zip(lefts) {
        for (bar, tokens) in production.alternatives() {
            let span = tokens.first().unwrap_or(bar).span.start..tokens.last().unwrap_or(bar).span.end;
            let is_empty = |token: &Token| token.is_epsilon(tokens.len() == 1, heads, options);
            let mut tokens: Vec<&Token> = tokens.iter().filter(|token| !is_empty(token)).collect();
            let marker = tokens.pop_if(|last| head == start && (last.is_end_marker() || eof_is_marker));
            if let Some(marker) = marker {
                builder.end_spelling = Some(marker.text.clone());
            }
            let body = tokens.iter().map(|token| symbol(token, &mut builder)).collect::<Result<_, _>>()?;
            let rule = builder.rule(head, body);
            (rule.span, rule.ends_with_marker) = (span, marker.is_some());
        }
    }
    Ok(builder.finish(start))
}

fn symbol(token: &Token, builder: &mut Builder) -> Result<Symbol, Error> {
    if token.is_end_marker() {
        return Err(ErrorKind::MisplacedEndMarker(token.text.clone()).at(token.span.clone()));
    }
    Ok(match builder.find_nonterminal(&token.text) {
        Some(nonterminal) if token.kind == Kind::Bare => nonterminal.into(),
        _ => builder.terminal(&token.text).into(),
    })
}

/// `EOF` is the end marker in `Goal → X EOF`, when neither `Goal` nor `EOF` appears anywhere else.
fn ends_goal_rule_with_eof(productions: &[Production], heads: &Heads) -> bool {
    let goal = &productions[0].head.text;
    let tokens = productions.iter().flat_map(|each| each.body.iter().chain([&each.head]));
    matches!(&productions[0].body[..], [_, only, last] if heads.include(only) && last.is("EOF"))
        && tokens.filter(|token| token.is(goal) || token.is("EOF")).count() == 2
}

impl Production {
    /// Each alternative, with the bar or arrow before it.
    fn alternatives(&self) -> impl Iterator<Item = (&Token, &[Token])> {
        self.body.chunk_by(|_, next| next.kind != Kind::Bar).filter_map(<[Token]>::split_first)
    }
}

impl Token {
    fn new(kind: Kind, text: &str, span: Span) -> Self {
        Self { kind, text: text.to_owned(), span }
    }

    /// Whether this is the given word, without quotes.
    fn is(&self, word: &str) -> bool {
        self.kind == Kind::Bare && self.text == word
    }

    fn is_end_marker(&self) -> bool {
        self.is("$") || self.is("$$")
    }

    fn is_bracketed(&self) -> bool {
        self.kind == Kind::Bare && words::bracketed_length(&self.text) == Some(self.text.len())
    }

    /// Some ways to write ε are also real terminals, as in `λ x . e`. Those count only when `alone`.
    fn is_epsilon(&self, alone: bool, heads: &Heads, options: &Options) -> bool {
        if self.kind == Kind::Quoted || heads.include(self) {
            return self.text.is_empty();
        }
        words::is_always_epsilon(&self.text)
            || options.epsilon.as_ref() == Some(&self.text)
            || (alone && words::is_epsilon(&self.text))
    }

    fn warning(&self, kind: WarningKind) -> Warning {
        Warning { kind, text: self.text.clone(), span: self.span.clone() }
    }
}

impl Heads {
    fn of(productions: &[Production]) -> Self {
        let names: FxHashSet<String> = productions.iter().map(|each| each.head.text.clone()).collect();
        let mut lengths: Vec<usize> = names.iter().map(String::len).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        Self { names, lengths }
    }

    fn include(&self, token: &Token) -> bool {
        token.kind == Kind::Bare && self.names.contains(&token.text)
    }

    /// The longest head with which the text begins.
    fn prefix_of<'a>(&self, text: &'a str) -> Option<&'a str> {
        self.lengths
            .iter()
            .filter_map(|&length| text.get(..length))
            .find(|&prefix| self.names.contains(prefix))
    }
}
