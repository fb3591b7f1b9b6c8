//! Statements. Those of one block are linked in a list, and so are the arms of one `if`.

use std::iter::successors;

use calc_lexer::Span;

use super::{Ast, ExprId};
use crate::Type;
use crate::handle::handle;

handle! {
    /// A statement in an [`Ast`].
    StmtId
}

handle! {
    /// An arm of an `if` in an [`Ast`].
    ArmId
}

/// A `target` is a `Name` or an `Index`; a `name` is a `Name`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stmt {
    Assign {
        target: ExprId,
        value: ExprId,
    },
    Declare {
        ty: Type,
        name: ExprId,
        value: Option<ExprId>,
    },
    DeclareArray {
        ty: Type,
        name: ExprId,
        size: ExprId,
    },
    /// With a type, the statement also declares its target.
    Read {
        ty: Option<Type>,
        target: ExprId,
    },
    Write {
        value: ExprId,
    },
    Check {
        condition: ExprId,
    },
    If {
        first_arm: ArmId,
        otherwise: Block,
    },
    /// `while`, or with no condition `do`.
    Loop {
        condition: Option<ExprId>,
        body: Block,
    },
}

/// `if condition then body`, or the same after `elsif`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arm {
    pub keyword: Span,
    pub condition: ExprId,
    pub body: Block,
    pub(crate) next: Option<ArmId>,
}

/// A list of statements, which is also a scope.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Block(pub(crate) Option<StmtId>);

impl Block {
    pub fn is_empty(self) -> bool {
        self.0.is_none()
    }
}

#[derive(Debug, Default, PartialEq)]
pub(super) struct Arena {
    nodes: Vec<Node>,
    arms: Vec<Arm>,
}

#[derive(Debug, PartialEq)]
struct Node {
    stmt: Stmt,
    tokens: Span,
    next: Option<StmtId>,
}

impl Ast {
    #[inline]
    pub fn stmt(&self, id: StmtId) -> Stmt {
        self.statements.nodes[id.index()].stmt
    }

    #[inline]
    pub fn statements(&self, block: Block) -> impl Iterator<Item = StmtId> {
        successors(block.0, |id| self.statements.nodes[id.index()].next)
    }

    pub fn arms(&self, first: ArmId) -> impl Iterator<Item = Arm> {
        let arm = |id: ArmId| self.statements.arms[id.index()];
        successors(Some(arm(first)), move |earlier| earlier.next.map(arm))
    }

    /// The statement's own tokens: its `:=` or its keyword, up to its closer if it has one.
    #[inline]
    pub fn keyword_span(&self, id: StmtId) -> Span {
        self.statements.nodes[id.index()].tokens
    }

    /// The whole statement.
    pub fn stmt_span(&self, id: StmtId) -> Span {
        let own = self.keyword_span(id);
        match self.stmt(id) {
            Stmt::Assign { target, value } => self.expr_span(target).join(self.expr_span(value)),
            Stmt::Declare { name, value, .. } => own.join(self.expr_span(value.unwrap_or(name))),
            Stmt::Read { target: last, .. }
            | Stmt::Write { value: last }
            | Stmt::Check { condition: last } => own.join(self.expr_span(last)),
            Stmt::DeclareArray { .. } | Stmt::If { .. } | Stmt::Loop { .. } => own,
        }
    }

    /// Every statement at any depth, an inner one before the one around it.
    pub(crate) fn all_statements(&self) -> impl Iterator<Item = Stmt> {
        self.statements.nodes.iter().map(|node| node.stmt)
    }

    #[inline]
    pub(crate) fn push_stmt(&mut self, stmt: Stmt, tokens: Span) -> StmtId {
        self.statements.nodes.push(Node { stmt, tokens, next: None });
        StmtId::new(self.statements.nodes.len() - 1)
    }

    #[inline]
    pub(crate) fn link_statements(&mut self, earlier: StmtId, later: StmtId) {
        self.statements.nodes[earlier.index()].next = Some(later);
    }

    pub(crate) fn push_arm(&mut self, earlier: Option<ArmId>, arm: Arm) -> ArmId {
        let id = ArmId::new(self.statements.arms.len());
        self.statements.arms.push(arm);
        if let Some(earlier) = earlier {
            self.statements.arms[earlier.index()].next = Some(id);
        }
        id
    }
}
