//! The errors and warnings of the static semantics.

use calc_lexer::Span;

use crate::{NameId, Type, UnaryOp};

/// In each variant, `at` is the place to point at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SemanticError {
    /// A name has no declaration in a program that declares its scalars.
    Undeclared {
        name: NameId,
        at: Span,
    },
    /// An indexed name has no declaration.
    UndeclaredArray {
        name: NameId,
        at: Span,
    },
    Redeclared {
        name: NameId,
        at: Span,
        first: Span,
    },
    ArrayWithoutIndex {
        name: NameId,
        at: Span,
        declared: Option<Span>,
    },
    IndexedScalar {
        name: NameId,
        at: Span,
        declared: Option<Span>,
    },
    CheckOutsideLoop {
        at: Span,
    },
    /// The operator `at` has an `int` on one side and a `real` on the other.
    MixedOperands {
        at: Span,
        int: Span,
        real: Span,
    },
    /// The value `at` is not of the type of its `target`.
    MismatchedStore {
        at: Span,
        target: Span,
        target_type: Type,
    },
    /// `trunc` of an `int`, or `float` of a `real`.
    NeedlessConversion {
        operator: UnaryOp,
        at: Span,
    },
    /// The expression `at` is a `real`.
    NeedsInt {
        role: IntUse,
        at: Span,
    },
}

/// The places where only an `int` will do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntUse {
    Condition,
    Index,
    Size,
    /// An operand of `%`, `and`, `or` or `not`.
    Operand(&'static str),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Warning {
    /// A variable is assigned or read in, but never used.
    Unused { name: NameId, at: Span },
    /// No assignment can reach this use.
    NeverAssigned { name: NameId, at: Span },
}

impl SemanticError {
    pub fn span(&self) -> Span {
        match *self {
            Self::Undeclared { at, .. }
            | Self::UndeclaredArray { at, .. }
            | Self::Redeclared { at, .. }
            | Self::ArrayWithoutIndex { at, .. }
            | Self::IndexedScalar { at, .. }
            | Self::CheckOutsideLoop { at }
            | Self::MixedOperands { at, .. }
            | Self::MismatchedStore { at, .. }
            | Self::NeedlessConversion { at, .. }
            | Self::NeedsInt { at, .. } => at,
        }
    }
}

impl Warning {
    pub fn span(&self) -> Span {
        match *self {
            Self::Unused { at, .. } | Self::NeverAssigned { at, .. } => at,
        }
    }
}
