//! A list of quads, with its variables and labels.

use std::ops::Index;

use calc_lexer::Span;
use calc_sdd::{SymbolId, Type};

use crate::{Interval, Op, Operand, Quad};

/// Runs from its first quad until it passes its last, or meets a `leave`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Code {
    pub(crate) quads: Vec<Quad>,
    pub(crate) variables: Variables,
    /// For each label, the number of the quad that places it.
    positions: Vec<u32>,
    pub(crate) is_entry: bool,
}

/// A variable of the program, or one that the compiler made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable {
    /// For an array, the type of its elements.
    pub ty: Type,
    pub role: Role,
    /// In a piece of a larger code: the variable there that this one stands for. It has that one's value
    /// on entry, and gives it back on leaving.
    pub home: Option<Var>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Scalar(SymbolId),
    Array(SymbolId),
    /// Tells whether the scalar has been assigned.
    Flag(SymbolId),
    Temporary,
    /// In a piece: the quad number in the larger code at which it was entered.
    Entry,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Variables {
    table: Vec<Variable>,
    /// What may be taken for granted of the values on entry; of an array, its length.
    pub(crate) assumptions: Vec<(Var, Interval)>,
}

impl Code {
    #[inline]
    pub fn quads(&self) -> &[Quad] {
        &self.quads
    }

    #[inline]
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// Whether it was lowered from an entry of a REPL, so that its variables have values before and after it.
    pub fn is_entry(&self) -> bool {
        self.is_entry
    }

    /// The number of the quad that places `label`.
    #[inline]
    pub fn position(&self, label: Label) -> usize {
        self.positions[label.index()] as usize
    }

    /// For each quad that is in a loop, the number of the jump that ends the innermost one.
    pub fn loop_ends(&self) -> Vec<Option<usize>> {
        let mut ends = vec![None; self.quads.len()];
        let mut open: Vec<(usize, usize)> = Vec::new();
        for (at, quad) in self.quads.iter().enumerate().rev() {
            open.extend(quad.op.jump_target().map(|target| (self.position(target), at)));
            while open.pop_if(|&mut (start, _)| start > at).is_some() {}
            ends[at] = open.last().map(|&(_, end)| end);
        }
        ends
    }

    /// No quads yet, and `labels` labels still to be placed.
    pub(crate) fn empty(variables: Variables, labels: usize) -> Code {
        Code { quads: Vec::new(), variables, positions: vec![u32::MAX; labels], is_entry: false }
    }

    pub(crate) fn label_count(&self) -> usize {
        self.positions.len()
    }

    pub(crate) fn new_label(&mut self) -> Label {
        self.positions.push(u32::MAX);
        Label::new(self.positions.len() - 1)
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, op: Op, span: Span) {
        self.quads.push(Quad::new(op, span));
    }

    pub(crate) fn place(&mut self, label: Label, span: Span) {
        self.positions[label.index()] = self.quads.len() as u32;
        self.push(Op::Label(label), span);
    }

    /// Drops the quads, the labels and all but the first `kept` variables, and keeps their memory.
    pub(crate) fn clear(&mut self, kept: usize) {
        self.quads.clear();
        self.positions.clear();
        self.variables.table.truncate(kept);
    }
}

impl Variables {
    #[inline]
    pub fn count(&self) -> usize {
        self.table.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Var, &Variable)> {
        self.table.iter().enumerate().map(|(index, variable)| (Var::new(index), variable))
    }

    #[inline]
    pub fn type_of(&self, operand: Operand) -> Type {
        match operand {
            Operand::Var(var) => self[var].ty,
            Operand::Int(_) => Type::Int,
            Operand::Real(_) => Type::Real,
        }
    }

    #[inline]
    pub(crate) fn add(&mut self, ty: Type, role: Role, home: Option<Var>) -> Var {
        self.table.push(Variable { ty, role, home });
        Var::new(self.table.len() - 1)
    }

    #[inline]
    pub(crate) fn temporary(&mut self, ty: Type) -> Var {
        self.add(ty, Role::Temporary, None)
    }
}

impl Index<Var> for Variables {
    type Output = Variable;

    #[inline]
    fn index(&self, var: Var) -> &Variable {
        &self.table[var.index()]
    }
}

impl Variable {
    /// Whether it is a temporary that nothing outside this code can see.
    pub(crate) fn is_private_temporary(&self) -> bool {
        self.role == Role::Temporary && self.home.is_none()
    }

    pub fn is_array(&self) -> bool {
        matches!(self.role, Role::Array(_))
    }
}

impl Var {
    #[inline]
    pub(crate) fn new(index: usize) -> Var {
        Var(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// In lowered code the program's own variables come first, in the order of the symbol table.
impl From<SymbolId> for Var {
    #[inline]
    fn from(symbol: SymbolId) -> Var {
        Var::new(symbol.index())
    }
}

impl Label {
    pub(crate) fn new(index: usize) -> Label {
        Label(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
