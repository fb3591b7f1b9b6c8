//! LL(k) and LR(k): parsing with k tokens of lookahead, after Aho and Ullman, *The Theory of Parsing,
//! Translation, and Compiling* (1972), 5.1 and 5.2.
//!
//! Both tests are the full ones, which tell apart the contexts in which a nonterminal appears.
//! The work can grow exponentially with k, so it is bounded by [`crate::Limits`].

pub mod ll;
pub mod lr;

mod first;
mod strings;

pub use first::First;

/// Up to k terminals. One that is shorter ends with the end marker, except in a FIRST set, where it
/// is a whole string that the nonterminal derives.
pub type Lookahead = Vec<crate::Terminal>;
