//! How a quad or a branch changes the facts. A check that has been passed is a fact too.
//!
//! So is one that was dropped because it would pass. The analysis must therefore come before any pass that
//! runs an operation on speculation, where it may wrap around.

use calc_sdd::{Relation, Type, UnaryOp};

use super::facts::{Facts, LENGTHS};
use crate::{Condition, Interval, Op, Operand, Operator, Quad, Rvalue, Var};

impl Facts {
    /// Whether the check of this quad is sure to pass.
    pub(in crate::optimise) fn rule_out_failure(&self, quad: &Quad) -> bool {
        match quad.op {
            Op::Assign { value: Rvalue::Load { array, index }, .. } | Op::Store { array, index, .. } => {
                self.interval(index).low >= 0 && self.gap(index, Operand::Var(array)) >= 1
            }
            Op::Assign { value: Rvalue::Binary { operator, right, .. }, .. }
                if operator.divides() && self.interval(right).contains(0) =>
            {
                false
            }
            Op::Assign { value, .. } => self.true_values(value).is_some_and(Interval::fits_an_int),
            Op::AssertAssigned { flag } => !self.interval(Operand::Var(flag)).contains(0),
            _ => false,
        }
    }

    /// Moves past a quad.
    pub(in crate::optimise) fn pass(&mut self, quad: &Quad) {
        self.learn_from_check(quad.op);
        match quad.op {
            Op::Assign { result, value } => self.assign(result, value),
            Op::Read { result } => self.forget(result),
            Op::NewArray { array, size } => {
                self.confine(size, LENGTHS);
                self.assign(array, Rvalue::Copy(size));
            }
            Op::AssertAssigned { flag } => self.assign(flag, Rvalue::Copy(Operand::Int(1))),
            _ => {}
        }
    }

    /// The facts where `condition` holds, or `None` if it cannot.
    pub(in crate::optimise) fn given(mut self, condition: Condition) -> Option<Facts> {
        let Condition { relation, ty: Type::Int, left, right, .. } = condition else { return Some(self) };
        let orders = match relation {
            Relation::Less => [Some((left, 1, right)), None],
            Relation::LessEqual => [Some((left, 0, right)), None],
            Relation::Greater => [Some((right, 1, left)), None],
            Relation::GreaterEqual => [Some((right, 0, left)), None],
            Relation::Equal => [Some((left, 0, right)), Some((right, 0, left))],
            Relation::NotEqual => [None, None],
        };
        for (small, gap, large) in orders.into_iter().flatten() {
            if self.gap(large, small) + gap > 0 {
                return None;
            }
            self.order(small, gap, large);
        }
        for (this, relation, other) in [(left, relation, right), (right, relation.mirrored(), left)] {
            let values = self.interval(this).such_that(relation, self.interval(other));
            if values.is_empty() {
                return None;
            }
            self.confine(this, values);
        }
        Some(self)
    }

    fn learn_from_check(&mut self, op: Op) {
        match op {
            Op::Assign { value: Rvalue::Load { array, index }, .. } | Op::Store { array, index, .. } => {
                let length = Operand::Var(array);
                self.confine(index, LENGTHS.such_that(Relation::Less, self.interval(length)));
                self.order(index, 1, length);
            }
            Op::Assign { value: Rvalue::Binary { operator, ty: Type::Int, left, right }, .. } => {
                match operator {
                    Operator::Multiply if left == right => {
                        self.confine(left, Interval::new(-i64::MAX.isqrt(), i64::MAX.isqrt()));
                    }
                    Operator::Multiply => {
                        for (this, other) in [(left, right), (right, left)] {
                            let least = self.interval(other).low.max(1);
                            self.confine(
                                this,
                                Interval { low: Interval::ANY.low / least, high: Interval::ANY.high / least },
                            );
                        }
                    }
                    Operator::Divide | Operator::Remainder => {
                        self.confine(
                            right,
                            self.interval(right).such_that(Relation::NotEqual, Interval::only(0)),
                        );
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }

    fn assign(&mut self, result: Var, value: Rvalue) {
        let Some(values) = self.true_values(value) else {
            return self.forget(result);
        };
        let related =
            self.related_variable(value).map(|(var, offset)| (self.below(var), self.above(var), offset));
        self.forget(result);
        self.confine(Operand::Var(result), values);
        if let Some((below, above, offset)) = related {
            below.into_iter().for_each(|(small, gap)| self.note_gap(small, gap + offset.low, result));
            above.into_iter().for_each(|(large, gap)| self.note_gap(result, gap - offset.high, large));
        }
    }

    /// Holds the value as mathematics gives it, if that is an integer that we can follow.
    fn true_values(&self, value: Rvalue) -> Option<Interval> {
        Some(match value {
            Rvalue::Copy(Operand::Real(_)) => return None,
            Rvalue::Copy(operand) => self.interval(operand),
            Rvalue::Unary { operator: UnaryOp::Not, .. }
            | Rvalue::Binary { operator: Operator::Compare(_), .. } => Interval::TRUTH,
            Rvalue::Unary { operator: UnaryOp::Negate, ty: Type::Int, operand } => {
                Interval::only(0).apply(Operator::Subtract, self.interval(operand))
            }
            Rvalue::Binary { operator, ty: Type::Int, left, right } => {
                let mut values = self.interval(left).apply(operator, self.interval(right));
                match operator {
                    Operator::Subtract => values.low = self.gap(right, left),
                    Operator::Multiply if left == right => values.low = values.low.max(0),
                    _ => {}
                }
                values
            }
            Rvalue::Select { then, otherwise, .. } => self.interval(then).hull(self.interval(otherwise)),
            Rvalue::Unary { .. } | Rvalue::Binary { .. } | Rvalue::Load { .. } => return None,
        })
    }

    /// A variable `x`, and an interval that holds `value − x`.
    fn related_variable(&self, value: Rvalue) -> Option<(Var, Interval)> {
        let at_most = |high| Interval { low: 2 * Interval::ANY.low, high };
        let (base, offset) = match value {
            Rvalue::Copy(source) => (source, Interval::only(0)),
            Rvalue::Binary { operator, ty: Type::Int, left, right } => match (operator, self.interval(right))
            {
                (Operator::Add, by) => (left, by),
                (Operator::Subtract, by) => (left, Interval::only(0).apply(Operator::Subtract, by)),
                (Operator::Divide, _) if self.interval(left).low >= 0 => (left, at_most(0)),
                (Operator::Remainder, divisors) if divisors.low >= 0 => (right, at_most(-1)),
                _ => return None,
            },
            _ => return None,
        };
        Some((base.var()?, offset))
    }
}
