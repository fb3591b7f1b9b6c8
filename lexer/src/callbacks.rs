//! The conditions on a token that a regular expression says badly or not at all. Both dialects share them.

use logos::{Lexer, Logos};

/// Every number of this many digits fits an `int`.
const SAFE_DIGITS: usize = 18;

#[inline]
pub(crate) fn fits_an_int<'s, T: Logos<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> bool {
    lexer.span().len() <= SAFE_DIGITS || lexer.slice().parse::<i64>().is_ok()
}

pub(crate) fn fits_a_real<'s, T: Logos<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> bool {
    lexer.slice().parse().is_ok_and(f64::is_finite)
}

pub(crate) fn only_space_follows<'s, T: Logos<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> bool {
    lexer.remainder().trim_start().is_empty()
}

/// Skips past `*/`. Without one, the rest of the text is one invalid token.
pub(crate) fn skip_block_comment<'s, T: Logos<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> Result<(), ()> {
    let rest = lexer.remainder();
    let end = rest.find("*/").map(|closer| closer + "*/".len());
    lexer.bump(end.unwrap_or(rest.len()));
    end.map(drop).ok_or(())
}
