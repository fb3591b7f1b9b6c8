//! LR automata and tables.
//!
//! All four methods start from the LR(0) automaton. LR(0), SLR(1) and LALR(1) keep its states and
//! differ only in the lookaheads on which they reduce; canonical LR(1) splits each state by its
//! lookaheads. An [`Automaton`] knows nothing of precedence. A [`Table`] applies it, and counts the
//! conflicts that are left.

mod automaton;
mod canonical;
mod item;
mod lalr;
mod lookahead;
mod lr0;
mod table;

use std::fmt;

pub use automaton::Automaton;
pub use item::Item;
pub use table::{Action, Cell, Conflict, Table};

pub(crate) use item::closure;
pub(crate) use table::{Winner, winner};

/// A way to build an LR table. Each handles every grammar that the ones before it do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Reduce whatever comes next.
    Lr0,
    /// Reduce on the FOLLOW set of the rule's head.
    Slr,
    /// Reduce on what can follow in this LR(0) state.
    Lalr,
    /// Knuth's canonical LR(1): states with different lookaheads are kept apart.
    Lr1,
}

impl Method {
    /// The methods, weakest first.
    pub const ALL: [Self; 4] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Lr1];
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Lr1 => "LR(1)",
        })
    }
}
