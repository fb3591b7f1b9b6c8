//! Two parsers for one language: hand-written LL(1) recursive descent, and LR(1) on generated tables.
//!
//! Neither builds a tree. Both call the same semantic [`Actions`], in the same order, and both stop at the
//! same token with the same [`SyntaxError`]. They share no tables, so each is a check on the other.
//!
//! A program with an error is parsed once more, by [`Parser::mistakes`], to find all that is wrong with it.

mod actions;
mod error;
mod ll;
mod lr;
mod recovery;

use calc_lexer::Dialect;

use actions::Recognise;
pub use actions::{Actions, Inherited, Step};
pub use error::{MAX_NESTING, SyntaxError};
pub use recovery::{Edit, Mistake, Mistakes, Recovery};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parser {
    /// Recursive descent, with a function for each nonterminal.
    Ll,
    /// Shift and reduce, on canonical LR(1) tables.
    Lr,
}

impl Parser {
    /// Parses a program and returns what `actions` made of its statements.
    pub fn parse<A: Actions>(
        self,
        text: &str,
        dialect: Dialect,
        actions: &mut A,
    ) -> Result<A::Stmts, SyntaxError> {
        match self {
            Parser::Ll => ll::parse(text, dialect, actions),
            Parser::Lr => lr::parse(text, dialect, actions),
        }
    }

    /// Finds the syntax errors of a program, going on after each by the method `recovery`.
    pub fn mistakes(self, text: &str, dialect: Dialect, recovery: Recovery) -> Mistakes {
        match (self, recovery) {
            (Parser::Ll, Recovery::Panic) => ll::mistakes(text, dialect),
            _ => recovery::on_lr_tables(text, dialect, recovery),
        }
    }

    /// The grammar that this parser follows, in textbook notation.
    pub fn grammar(self, dialect: Dialect) -> &'static str {
        match (self, dialect) {
            (Parser::Ll, Dialect::Core) => include_str!("../grammars/core-ll.txt"),
            (Parser::Ll, Dialect::Full) => include_str!("../grammars/full-ll.txt"),
            (Parser::Lr, Dialect::Core) => include_str!("../grammars/core-lr.txt"),
            (Parser::Lr, Dialect::Full) => include_str!("../grammars/full-lr.txt"),
        }
    }
}
