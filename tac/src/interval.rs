//! Intervals of integers, and arithmetic on them.

use calc_sdd::Relation;

use crate::Operator;

/// The integers from `low` to `high`, both included. The bounds are wider than an `int`, so that the result
/// of an operation can show that it may overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub(crate) low: i128,
    pub(crate) high: i128,
}

impl Interval {
    pub(crate) const ANY: Interval = Interval::new(i64::MIN, i64::MAX);
    pub(crate) const TRUTH: Interval = Interval::new(0, 1);

    pub const fn new(low: i64, high: i64) -> Interval {
        Interval { low: low as i128, high: high as i128 }
    }

    pub(crate) const fn only(value: i64) -> Interval {
        Interval::new(value, value)
    }

    pub fn contains(self, value: i64) -> bool {
        (self.low..=self.high).contains(&value.into())
    }

    pub(crate) fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub(crate) fn fits_an_int(self) -> bool {
        self.intersection(Interval::ANY) == self
    }

    pub(crate) fn single_value(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low as i64)
    }

    pub(crate) fn hull(self, other: Interval) -> Interval {
        Interval { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub(crate) fn intersection(self, other: Interval) -> Interval {
        Interval { low: self.low.max(other.low), high: self.high.min(other.high) }
    }

    /// Holds both. A bound that has moved leaps to the next of a few landmarks, so it can move only a few
    /// times.
    pub(crate) fn widened_by(self, next: Interval) -> Interval {
        const LANDMARKS: [i64; 6] = [i64::MIN, i64::MIN + 1, 0, 1, i64::MAX - 1, i64::MAX];
        let mut landmarks = LANDMARKS.into_iter().map(i128::from);
        let low = landmarks.clone().rfind(|&landmark| landmark <= next.low).filter(|_| next.low < self.low);
        let high = landmarks.find(|&landmark| landmark >= next.high).filter(|_| next.high > self.high);
        Interval { low: low.unwrap_or(self.low), high: high.unwrap_or(self.high) }
    }

    /// Those of its values that stand in `relation` to some value of `other`.
    pub(crate) fn such_that(self, relation: Relation, other: Interval) -> Interval {
        let Interval { low, high } = self;
        match relation {
            Relation::Equal => self.intersection(other),
            Relation::NotEqual if other.low != other.high => self,
            Relation::NotEqual => Interval {
                low: low + i128::from(low == other.low),
                high: high - i128::from(high == other.low),
            },
            Relation::Less => Interval { low, high: high.min(other.high - 1) },
            Relation::LessEqual => Interval { low, high: high.min(other.high) },
            Relation::Greater => Interval { low: low.max(other.low + 1), high },
            Relation::GreaterEqual => Interval { low: low.max(other.low), high },
        }
    }

    /// Holds every true result of `self operator right`, whether or not it fits an `int`.
    pub(crate) fn apply(self, operator: Operator, right: Interval) -> Interval {
        match operator {
            Operator::Add => Interval { low: self.low + right.low, high: self.high + right.high },
            Operator::Subtract => Interval { low: self.low - right.high, high: self.high - right.low },
            Operator::Multiply => self.at_corners(right, |a, b| a * b),
            Operator::Divide => {
                let signs = [Relation::Less, Relation::Greater];
                let divisors = signs.map(|sign| right.such_that(sign, Interval::only(0)));
                let parts = divisors.into_iter().filter(|divisors| !divisors.is_empty());
                let quotients = parts.map(|divisors| self.at_corners(divisors, |a, b| a / b));
                quotients.reduce(Interval::hull).unwrap_or(Interval::ANY)
            }
            Operator::Remainder => {
                let largest = (right.high.max(-right.low) - 1).max(0);
                Interval { low: self.low.clamp(-largest, 0), high: self.high.clamp(0, largest) }
            }
            Operator::Compare(_) => Interval::TRUTH,
            _ => Interval::ANY,
        }
    }

    /// A function that is monotonic in each operand has its extremes at the corners.
    fn at_corners(self, other: Interval, function: fn(i128, i128) -> i128) -> Interval {
        let [a, b] = [other.low, other.high].map(|right| function(self.low, right));
        let [c, d] = [other.low, other.high].map(|right| function(self.high, right));
        Interval { low: a.min(b).min(c).min(d), high: a.max(b).max(c).max(d) }
    }
}
