//! Rewriting a grammar into another with the same language.

mod chomsky;
mod draft;
mod epsilon;
mod left_factor;
mod left_recursion;
mod unit;

use self::draft::Draft;
use crate::{Grammar, LimitExceeded, Limits};

/// A way to rewrite a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transform {
    /// Remove the symbols and rules that take part in no sentence.
    Useless,
    /// Remove ε-rules. If ε is a sentence, a start symbol that is in no body keeps one.
    Epsilon,
    /// Remove the rules `A → B`.
    Unit,
    /// Remove left recursion, whether direct, indirect or hidden behind nullable symbols.
    LeftRecursion,
    /// Merge the alternatives that begin with the same symbols.
    LeftFactor,
    /// Chomsky normal form: `A → B C` and `A → a`, with a start symbol that is in no body and alone
    /// may have an ε-rule.
    Chomsky,
}

impl Transform {
    /// The new grammar. Its terminals keep their names, but not their indices or their precedence.
    ///
    /// A grammar must have a rule, so one whose language is empty may come back as `S → S S`.
    pub fn apply(self, grammar: &Grammar, limits: &Limits) -> Result<Grammar, LimitExceeded> {
        let mut draft = match self {
            Self::Useless | Self::Chomsky => Draft::new(&grammar.without_useless(), limits),
            _ => Draft::new(grammar, limits),
        };
        match self {
            Self::Useless => {}
            Self::Epsilon => epsilon::remove(&mut draft)?,
            Self::Unit => unit::remove(&mut draft, unit::Which::All)?,
            Self::LeftRecursion => left_recursion::remove(&mut draft)?,
            Self::LeftFactor => left_factor::factor(&mut draft)?,
            Self::Chomsky => chomsky::normalise(&mut draft)?,
        }
        Ok(draft.finish(self))
    }
}
