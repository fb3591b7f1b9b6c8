//! Warnings for terminals that were probably meant as something else.

use super::words::{self, ARROWS};
use super::{Heads, Kind, Production, Token, unspaced};
use crate::read::{Notation, Options, Warning, WarningKind};

/// Ways to write ε that are too often real terminals to be taken for it.
const DOUBTFUL_EPSILONS: [&str; 9] = ["e", "^", "#", "@", "€", "є", "empty", "<empty>", "lambda"];

pub(super) fn find(
    productions: &[Production],
    heads: &Heads,
    options: &Options,
    notation: Notation,
    warnings: &mut Vec<Warning>,
) {
    let habits = Habits::new(productions, heads, options, notation);
    for production in productions {
        for (_, tokens) in production.alternatives() {
            for (index, token) in tokens.iter().enumerate() {
                let is_terminal = token.kind == Kind::Bare && !heads.include(token);
                if is_terminal && !token.is_epsilon(tokens.len() == 1, heads, options) {
                    let doubt = habits.doubt(production, &tokens[..index], token, &tokens[index + 1..]);
                    warnings.extend(doubt.map(|kind| token.warning(kind)));
                }
            }
        }
    }
}

/// How the author writes elsewhere, which is the evidence for what a word means.
struct Habits<'a> {
    heads: &'a Heads,
    /// Spaced notation was a guess, so the words might have been meant to split.
    guessed_spaced: bool,
    has_spaces: bool,
    has_alternatives: bool,
    has_lower_case_terminals: bool,
    quotes_punctuation: bool,
    heads_are_letters: bool,
    heads_are_bracketed: bool,
}

impl<'a> Habits<'a> {
    fn new(productions: &[Production], heads: &'a Heads, options: &Options, notation: Notation) -> Self {
        let tokens = || productions.iter().flat_map(|production| &production.body);
        let alternatives = || productions.iter().flat_map(Production::alternatives);
        let is_lower_case_terminal = |token: &Token| {
            token.text.starts_with(char::is_lowercase)
                && !heads.include(token)
                && !words::is_epsilon(&token.text)
        };
        let is_quoted_punctuation = |token: &Token| {
            token.kind == Kind::Quoted
                && !words::needs_quotes(&token.text)
                && !token.text.contains(char::is_alphanumeric)
        };
        Self {
            heads,
            guessed_spaced: options.notation.is_none() && notation == Notation::Spaced,
            has_spaces: alternatives().any(|(_, tokens)| tokens.len() > 1),
            has_alternatives: alternatives().count() > heads.names.len(),
            has_lower_case_terminals: tokens().any(is_lower_case_terminal),
            quotes_punctuation: tokens().any(is_quoted_punctuation),
            heads_are_letters: heads.names.iter().all(|name| is_capital_letter(name)),
            heads_are_bracketed: productions[0].head.is_bracketed(),
        }
    }

    fn doubt(
        &self,
        production: &Production,
        before: &[Token],
        token: &Token,
        after: &[Token],
    ) -> Option<WarningKind> {
        let (text, is_alone) = (token.text.as_str(), before.is_empty() && after.is_empty());
        let is_prose = |word: &Token| word.text.len() > 2 && word.text.chars().all(char::is_alphabetic);
        if words::is_epsilon(text)
            || (is_alone && DOUBTFUL_EPSILONS.contains(&text) && !lists_tokens(production))
        {
            Some(WarningKind::MayBeEpsilon)
        } else if text == "/" && !self.has_alternatives && !before.is_empty() && !after.is_empty() {
            Some(WarningKind::MayBeAlternative)
        } else if text == production.body[0].text && ARROWS.contains(&text) {
            Some(WarningKind::MayBeArrow)
        } else if text == "//" || (text == "#" && after.len() > 1 && after.iter().take(2).all(is_prose)) {
            Some(WarningKind::MayBeComment)
        } else if self.guessed_spaced && self.looks_like_ebnf(text) {
            Some(WarningKind::MayBeEbnf)
        } else if self.guessed_spaced && !token.is_bracketed() && self.looks_unspaced(text) {
            Some(WarningKind::MayBeUnspaced)
        } else {
            self.looks_like_nonterminal(token).then_some(WarningKind::NoRule)
        }
    }

    fn looks_like_ebnf(&self, text: &str) -> bool {
        let repeated = text.strip_suffix(['*', '+', '?']);
        repeated.is_some_and(|operand| operand == ")" || self.heads.names.contains(operand))
            || (self.quotes_punctuation && text.starts_with(['{', '[']))
    }

    fn looks_unspaced(&self, text: &str) -> bool {
        let pieces: Vec<&str> = unspaced::pieces(text, self.heads).collect();
        let is_head = |piece: &&str| self.heads.names.contains(*piece);
        let mut between_punctuation = text.split(|c| !words::is_name_part(c) && !"'-.".contains(c));
        // `aSb` and `AB` are likely strings of symbols; `Then` and `ELSE` are not.
        let is_word =
            text.len() > 3 && text.starts_with(char::is_uppercase) && text.chars().all(char::is_alphabetic);
        let has_letter_head = pieces.iter().any(|piece| is_head(piece) && is_capital_letter(piece));
        let is_all_letters =
            pieces.iter().all(|piece| ("a".."f").contains(piece) || ["0", "1"].contains(piece));
        pieces.len() > 1
            && (between_punctuation.any(|word| is_head(&word))
                || pieces.iter().all(is_head)
                || (has_letter_head && !is_word && (self.has_lower_case_terminals || self.heads_are_letters))
                || (is_all_letters && self.heads_are_letters && !self.has_spaces))
    }

    fn looks_like_nonterminal(&self, token: &Token) -> bool {
        if token.is_bracketed() {
            return self.has_lower_case_terminals || self.heads_are_bracketed;
        }
        let is_capitalised = token.text.starts_with(char::is_uppercase) && !token.is("EOF");
        (is_capitalised && self.has_lower_case_terminals)
            || (self.heads_are_letters && is_capital_letter(&token.text))
    }
}

/// Whether the production only lists three or more symbols, as in `op → + | * | ^`.
fn lists_tokens(production: &Production) -> bool {
    production.alternatives().all(|(_, tokens)| tokens.len() == 1) && production.alternatives().count() > 2
}

fn is_capital_letter(name: &str) -> bool {
    matches!(name.trim_end_matches('\'').as_bytes(), [b'A'..=b'Z'])
}
