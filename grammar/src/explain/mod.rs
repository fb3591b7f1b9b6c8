//! Why a table has a conflict, shown by example.
//!
//! Every example is checked before it is returned: an input is run through the table, and a tree is
//! compared with the rules. What fails its check, or is too large to write out, is `None`.

mod context;
mod graph;
mod merging;
mod predictive;
mod reach;
mod search;
mod shift_reduce;
mod strings;
mod unify;

pub use predictive::{Ll1Explanation, Prediction, ll1};
pub use shift_reduce::{Choice, LrExplanation, Origin, lr};

use crate::{Terminal, Tree};

/// How many configurations the search for one ambiguous sentence visits, unless told otherwise.
pub const MAX_SEARCH: usize = 50_000;

/// A sentence, with a tree for it and the place at which the conflict arises.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The sentence.
    pub sentence: Vec<Terminal>,
    /// How many of its tokens come before the conflict.
    pub position: usize,
    /// Its tree.
    pub tree: Tree,
}

/// A sentence with two trees, which proves that the grammar is ambiguous.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The sentence.
    pub sentence: Vec<Terminal>,
    /// How many of its tokens come before the conflict.
    pub position: usize,
    /// The trees.
    pub trees: [Tree; 2],
    /// For each tree, which of the explanation's choices it takes at the conflict.
    pub choices: [usize; 2],
}
