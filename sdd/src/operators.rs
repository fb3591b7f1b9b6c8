//! The types and operators of the language.

use std::fmt;

use calc_lexer::TokenKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// A signed integer of 64 bits.
    Int,
    /// An IEEE double.
    Real,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    Negate,
    Not,
    Trunc,
    Float,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Arithmetic(Arithmetic),
    Compare(Relation),
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl Type {
    pub(crate) fn of(keyword: TokenKind) -> Type {
        match keyword {
            TokenKind::Int => Type::Int,
            TokenKind::Real => Type::Real,
            other => unreachable!("{other:?} is not a type"),
        }
    }
}

impl UnaryOp {
    pub(crate) fn of(token: TokenKind) -> UnaryOp {
        match token {
            TokenKind::Minus => UnaryOp::Negate,
            TokenKind::Not => UnaryOp::Not,
            TokenKind::Trunc => UnaryOp::Trunc,
            TokenKind::Float => UnaryOp::Float,
            other => unreachable!("{other:?} is not a unary operator"),
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            UnaryOp::Negate => "-",
            UnaryOp::Not => "not",
            UnaryOp::Trunc => "trunc",
            UnaryOp::Float => "float",
        }
    }
}

impl BinaryOp {
    #[inline]
    pub(crate) fn of(token: TokenKind) -> BinaryOp {
        match token {
            TokenKind::Plus => BinaryOp::Arithmetic(Arithmetic::Add),
            TokenKind::Minus => BinaryOp::Arithmetic(Arithmetic::Subtract),
            TokenKind::Star => BinaryOp::Arithmetic(Arithmetic::Multiply),
            TokenKind::Slash => BinaryOp::Arithmetic(Arithmetic::Divide),
            TokenKind::Percent => BinaryOp::Arithmetic(Arithmetic::Remainder),
            TokenKind::Equal => BinaryOp::Compare(Relation::Equal),
            TokenKind::NotEqual => BinaryOp::Compare(Relation::NotEqual),
            TokenKind::Less => BinaryOp::Compare(Relation::Less),
            TokenKind::LessEqual => BinaryOp::Compare(Relation::LessEqual),
            TokenKind::Greater => BinaryOp::Compare(Relation::Greater),
            TokenKind::GreaterEqual => BinaryOp::Compare(Relation::GreaterEqual),
            TokenKind::And => BinaryOp::And,
            TokenKind::Or => BinaryOp::Or,
            other => unreachable!("{other:?} is not a binary operator"),
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            BinaryOp::Arithmetic(operator) => operator.symbol(),
            BinaryOp::Compare(relation) => relation.symbol(),
            BinaryOp::And => "and",
            BinaryOp::Or => "or",
        }
    }
}

impl Arithmetic {
    pub fn symbol(self) -> &'static str {
        match self {
            Arithmetic::Add => "+",
            Arithmetic::Subtract => "-",
            Arithmetic::Multiply => "*",
            Arithmetic::Divide => "/",
            Arithmetic::Remainder => "%",
        }
    }
}

impl Relation {
    pub fn symbol(self) -> &'static str {
        match self {
            Relation::Equal => "==",
            Relation::NotEqual => "!=",
            Relation::Less => "<",
            Relation::LessEqual => "<=",
            Relation::Greater => ">",
            Relation::GreaterEqual => ">=",
        }
    }

    #[inline]
    pub fn holds<T: PartialOrd>(self, left: T, right: T) -> bool {
        match self {
            Relation::Equal => left == right,
            Relation::NotEqual => left != right,
            Relation::Less => left < right,
            Relation::LessEqual => left <= right,
            Relation::Greater => left > right,
            Relation::GreaterEqual => left >= right,
        }
    }

    /// The relation that holds between two integers when this one does not. Reals have NaN, for which
    /// neither `<` nor `>=` holds.
    pub fn opposite(self) -> Relation {
        match self {
            Relation::Equal => Relation::NotEqual,
            Relation::NotEqual => Relation::Equal,
            Relation::Less => Relation::GreaterEqual,
            Relation::LessEqual => Relation::Greater,
            Relation::Greater => Relation::LessEqual,
            Relation::GreaterEqual => Relation::Less,
        }
    }

    /// The same relation with its operands exchanged.
    pub fn mirrored(self) -> Relation {
        match self {
            Relation::Equal | Relation::NotEqual => self,
            Relation::Less => Relation::Greater,
            Relation::LessEqual => Relation::GreaterEqual,
            Relation::Greater => Relation::Less,
            Relation::GreaterEqual => Relation::LessEqual,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Type::Int => "int",
            Type::Real => "real",
        })
    }
}
