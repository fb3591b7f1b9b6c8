//! What the author most likely meant, where the grammar allows several repairs.
//!
//! Two things count: which slips people make ([`surprise`]), and their habit of starting each statement on a
//! new line ([`Reading`]).

use std::ops::Range;

use calc_lexer::TokenKind::*;
use calc_lexer::{TokenKind, TokenSet};

use super::input::Input;
use super::search::Change;
use super::stack::{CLOSERS, Stack};
use crate::lr::tables::Tables;

const OPERANDS: TokenSet = TokenSet::of(&[Id, IntLiteral, RealLiteral]);
const BLOCK_OPENERS: TokenSet = TokenSet::of(&[If, While, Do]);
const BLOCK_CLOSERS: TokenSet = TokenSet::of(&[Fi, Od, End]);
/// The tokens that go first on a line, in a place where a statement may end.
const LINE_STARTERS: TokenSet = TokenSet::of(&[Id, Read, Write, Int, Real, Check, Elsif, Else, EndMarker])
    .union(BLOCK_OPENERS)
    .union(BLOCK_CLOSERS);

/// How unusual the mistake is that `change` would undo, from 0 up.
pub(super) fn surprise(input: &Input, change: Change) -> usize {
    let kind_at = |offset| input.kind(change.at.wrapping_add_signed(offset));
    let (previous, found) = (kind_at(-1), kind_at(0));
    match (change.removes, change.puts) {
        (_, None) if found == previous && !OPERANDS.contains(found) => 2,
        (_, None) if OPERANDS.contains(found) => 5,
        (_, None) => 3,

        (false, Some(Read)) if (kind_at(-2), previous) == (Read, Id) && !input.starts_line(change.at) => 0,
        (false, Some(RightParen | RightBracket | Fi | Od | End)) => 2,
        (false, Some(Id | Plus | Assign)) => 3,
        (false, Some(Write | If)) => 4,
        (false, Some(_)) => 5,

        (true, Some(_)) if is_respelling(input, change) => 0,
        (true, Some(Assign)) if found == Equal => usize::from(input.spelling(change.at) == "=="),
        (true, Some(Equal)) if found == Assign && !input.starts_line(change.at.saturating_sub(1)) => 2,
        (true, Some(Id)) if found.is_keyword() => {
            if kind_at(1) == Assign {
                1
            } else {
                4
            }
        }
        (true, Some(kind)) if CLOSERS.contains(found) && CLOSERS.contains(kind) => 1,
        (true, Some(_)) if found == Invalid => 4,
        (true, Some(_)) => 7,
    }
}

fn is_respelling(input: &Input, change: Change) -> bool {
    let is_misspelt = |kind: TokenKind| kind.is_misspelt_as(input.spelling(change.at));
    change.removes && input.kind(change.at) == Id && change.puts.is_some_and(is_misspelt)
}

/// A parse of the changed program, and how well it agrees with the line breaks.
pub(super) struct Reading<T> {
    pub(super) stack: Stack<T>,
    /// Grows with each line that starts within a statement, and each statement that starts within a line.
    pub(super) misfit: usize,
    /// Whether a change joins two lines, or opens or closes a block of several lines in the middle of one.
    pub(super) is_far_fetched: bool,
    /// Whether a change opens a block.
    pub(super) opens_block: bool,
    /// Whether the next token comes straight after a change.
    follows_change: bool,
    /// Whether the next token starts a line, if a change there has decided that.
    starts_line: Option<bool>,
}

impl<T: Tables> Reading<T> {
    /// Reads the `tokens` from `stack`, with `changes`, the last of which may be an insertion at their end.
    pub(super) fn of(
        input: &Input,
        changes: &[Change],
        stack: Stack<T>,
        tokens: Range<usize>,
    ) -> Option<Self> {
        let mut reading = Reading {
            stack,
            misfit: 0,
            is_far_fetched: false,
            opens_block: false,
            follows_change: false,
            starts_line: None,
        };
        let mut next = tokens.start;
        for &change in changes {
            reading = (next..change.at).try_fold(reading, |reading, next| reading.read(input, next))?;
            reading = reading.change(input, change)?;
            next = change.at + usize::from(change.removes);
        }
        (next..tokens.end).try_fold(reading, |reading, next| reading.read(input, next))
    }

    pub(super) fn read(&self, input: &Input, next: usize) -> Option<Self> {
        let (token, starts_line) = (input.token(next), self.starts_line.unwrap_or(input.starts_line(next)));
        let misfit = self.misfit_of(token.kind, starts_line);
        let joins_lines = self.follows_change && starts_line && misfit > 0 && token.kind == Id;
        Some(Reading {
            stack: self.stack.feed(token).ok()?,
            misfit: self.misfit + misfit,
            is_far_fetched: self.is_far_fetched || joins_lines,
            opens_block: self.opens_block,
            follows_change: false,
            starts_line: None,
        })
    }

    fn change(mut self, input: &Input, change: Change) -> Option<Self> {
        let at_line_start = self.starts_line.unwrap_or(input.starts_line(change.at));
        self.follows_change = true;
        let Some(kind) = change.puts else {
            self.starts_line = at_line_start.then_some(true);
            return Some(self);
        };
        // A token put in between two lines goes with the first, unless it starts a statement.
        let starts_line = at_line_start && (change.removes || self.ends_statement_at(kind));
        let stack = self.stack.feed(input.made_up(kind, change.at)).ok()?;
        self.opens_block |= BLOCK_OPENERS.contains(kind) && stack.has_just_opened();
        if !starts_line && !is_respelling(input, change) {
            let began_above = |open: &[_]| {
                open.first().is_some_and(|&opener| input.line_of(opener) < input.line(change.at))
            };
            self.is_far_fetched |=
                self.opens_block || BLOCK_CLOSERS.contains(kind) && began_above(&self.stack.open_brackets());
        }
        self.misfit += self.misfit_of(kind, starts_line);
        self.starts_line =
            (!change.removes).then_some(at_line_start && (!starts_line || BLOCK_CLOSERS.contains(kind)));
        Some(Reading { stack, ..self })
    }

    fn misfit_of(&self, kind: TokenKind, starts_line: bool) -> usize {
        match (starts_line, self.ends_statement_at(kind)) {
            (true, false) => 3,
            (false, true) => 1,
            _ => 0,
        }
    }

    /// Whether a token of this kind, read next, would be no part of the statement before it.
    fn ends_statement_at(&self, kind: TokenKind) -> bool {
        LINE_STARTERS.contains(kind) && self.stack.accepts(Write)
    }
}
