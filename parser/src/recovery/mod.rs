//! Going on after a syntax error, to find every mistake in one run.
//!
//! | File | Job |
//! |---|---|
//! | `stack` | an LR stack that is cheap to copy, so that many parses can be tried |
//! | `search` | the shortest sequences of edits that let parsing go on |
//! | `race` | which of them lets it go furthest |
//! | `likelihood` | among equals, which the author most likely meant |
//! | `panic` | the textbook's method, and the fallback of repair |

mod input;
mod likelihood;
mod panic;
mod race;
mod search;
mod stack;

use std::collections::VecDeque;

use calc_lexer::{Dialect, Token, TokenKind, TokenSet};

use self::input::Input;
pub(crate) use self::panic::PanicLog;
use self::search::{BACKUP, Budget};
use self::stack::{Refusal, Stack};
use crate::SyntaxError;
use crate::lr::tables::{self, Tables};

/// How many mistakes are described. Any more are only counted, so that memory stays bounded.
const MOST_DESCRIBED: usize = 100;

/// How a parser goes on after an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    /// Make the fewest edits that let parsing go on. The result is the same for both parsers.
    #[default]
    Repair,
    /// Skip to a token in a FIRST or FOLLOW set.
    Panic,
    /// Stop after the first mistake.
    None,
}

/// What is wrong with a program, in the order of its text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistakes {
    /// The first hundred.
    pub described: Vec<Mistake>,
    /// How many follow those.
    pub further: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistake {
    pub error: SyntaxError,
    /// The openers of the nearest brackets and blocks around the error, innermost first.
    pub open: Vec<Token>,
    /// The edits that let parsing go on, which may lie before the error. Empty if tokens were skipped.
    pub repair: Vec<Edit>,
}

/// One step of a repair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Insert { kind: TokenKind, before: Token },
    Delete(Token),
    Replace { token: Token, kind: TokenKind },
}

impl Mistakes {
    pub fn count(&self) -> usize {
        self.described.len() + self.further
    }

    fn add(&mut self, describe: impl FnOnce() -> Mistake) {
        if self.described.len() < MOST_DESCRIBED {
            self.described.push(describe());
        } else {
            self.further += 1;
        }
    }
}

impl Edit {
    /// The token that is changed, or before which another is put.
    pub fn token(self) -> Token {
        let (Edit::Insert { before: token, .. } | Edit::Delete(token) | Edit::Replace { token, .. }) = self;
        token
    }
}

impl From<SyntaxError> for Mistake {
    fn from(error: SyntaxError) -> Mistake {
        Mistake { error, open: Vec::new(), repair: Vec::new() }
    }
}

pub(crate) fn on_lr_tables(text: &str, dialect: Dialect, recovery: Recovery) -> Mistakes {
    let input = Input::new(text, dialect);
    match dialect {
        Dialect::Core => drive::<tables::Core>(&input, recovery),
        Dialect::Full => drive::<tables::Full>(&input, recovery),
    }
}

fn drive<T: Tables>(input: &Input, recovery: Recovery) -> Mistakes {
    let mut log = PanicLog::default();
    let mut budget = Budget::new(recovery);
    let goes_on = recovery != Recovery::None;
    let (mut stack, mut next) = (Stack::<T>::new(), 0);
    // The stacks before the last few tokens, since a mistake can lie before the token at which it shows.
    let mut history = VecDeque::new();
    loop {
        let found = input.token(next);
        if history.len() > BACKUP {
            history.pop_front();
        }
        history.push_back(stack.clone());
        match stack.feed(found) {
            Ok(_) if found.kind == TokenKind::EndMarker => return log.finish(None),
            Ok(fed) => {
                log.matched();
                (stack, next) = (fed, next + 1);
                continue;
            }
            Err(Refusal::TooDeep) => return log.finish(Some(SyntaxError::TooDeep { opener: found })),
            Err(Refusal::Unexpected) => {}
        }

        let recent = history.make_contiguous();
        let candidates = search::repairs(input, recent, next, &mut budget);
        let resumed = if let Some(best) = race::winner(input, candidates, recent, next) {
            let error = SyntaxError::Unexpected { found, expected: stack.expected() };
            log.repaired(found, || Mistake { error, open: stack.open_brackets(), repair: best.edits(input) });
            Some((best.stack, best.next))
        } else {
            log.error(found, || (stack.expected(), stack.open_brackets()));
            goes_on.then(|| panic::synchronise(input, &stack, next, &mut log)).flatten()
        };
        let Some(resumed) = resumed.filter(|_| goes_on) else { return log.finish(None) };
        (stack, next) = resumed;
        history.clear();
    }
}

/// The first few brackets and blocks among the `openers` of levels of nesting.
pub(crate) fn innermost_brackets(openers: impl Iterator<Item = Token>) -> Vec<Token> {
    const PREFIX_OPERATORS: TokenSet = TokenSet::of(&[TokenKind::Minus, TokenKind::Not]);
    openers.filter(|opener| !PREFIX_OPERATORS.contains(opener.kind)).take(search::MOST_EDITS + 1).collect()
}
