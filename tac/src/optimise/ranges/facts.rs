//! What is known of the integers at one point: an interval for each, and the order of some pairs.
//!
//! An array stands for its length. So `i < n` in a loop and `n ≤ a` from `int a[n]` show that `a[i]` is in
//! bounds, though nothing is known of the size of `n`.

use std::collections::BTreeMap;

use crate::{Interval, MAX_ARRAY_LENGTH, Operand, Var, Variables};

pub(super) const LENGTHS: Interval = Interval::new(0, MAX_ARRAY_LENGTH);

/// Wider gaps are rounded down to this, so that a loop cannot wear one away round after round.
const WIDEST_GAP: i128 = 3;

/// Further pairs are not noted, since their number can grow with the square of the variables.
const MOST_GAPS: usize = 48;

#[derive(Clone, Default, PartialEq)]
pub(in crate::optimise) struct Facts {
    /// A variable that is not here may have any value.
    intervals: BTreeMap<Var, Interval>,
    /// For the pair `(x, y)`, a `gap` of zero or more such that `x + gap ≤ y`.
    gaps: BTreeMap<(Var, Var), i128>,
}

impl Facts {
    pub(super) fn assuming(variables: &Variables) -> Facts {
        let arrays = variables.iter().filter(|(_, variable)| variable.is_array());
        let mut facts =
            Facts { intervals: arrays.map(|(array, _)| (array, LENGTHS)).collect(), ..Facts::default() };
        variables.assumptions.iter().for_each(|&(var, values)| facts.confine(Operand::Var(var), values));
        facts
    }

    pub(super) fn count(&self) -> usize {
        self.intervals.len() + self.gaps.len()
    }

    pub(in crate::optimise) fn interval(&self, operand: Operand) -> Interval {
        match operand {
            Operand::Var(var) => self.intervals.get(&var).copied().unwrap_or(Interval::ANY),
            Operand::Int(value) => Interval::only(value),
            Operand::Real(_) => Interval::ANY,
        }
    }

    /// The least that `large − small` can be.
    pub(super) fn gap(&self, small: Operand, large: Operand) -> i128 {
        let noted = small.var().zip(large.var()).and_then(|pair| self.gaps.get(&pair));
        (self.interval(large).low - self.interval(small).high).max(noted.copied().unwrap_or(i128::MIN))
    }

    /// Notes that `operand` is among `values`. If it cannot be, the code here never runs, and what is noted
    /// does not matter.
    pub(super) fn confine(&mut self, operand: Operand, values: Interval) {
        let narrower = self.interval(operand).intersection(values);
        if let Some(var) = operand.var().filter(|_| !narrower.is_empty() && narrower != Interval::ANY) {
            self.intervals.insert(var, narrower);
        }
    }

    /// Notes that `small + gap ≤ large`, and what follows for all that is below the one or above the other.
    pub(super) fn order(&mut self, small: Operand, gap: i128, large: Operand) {
        let (Some(small), Some(large)) = (small.var(), large.var()) else { return };
        let (below, above) = (self.below(small), self.above(large));
        below.into_iter().for_each(|(lower, further)| self.note_gap(lower, gap + further, large));
        above.into_iter().for_each(|(higher, further)| self.note_gap(small, gap + further, higher));
    }

    /// `var` and the variables known to be no greater, each with its gap.
    pub(super) fn below(&self, var: Var) -> Vec<(Var, i128)> {
        let others = self.gaps.iter().filter(|((_, large), _)| *large == var);
        others.map(|(&(small, _), &gap)| (small, gap)).chain([(var, 0)]).collect()
    }

    /// `var` and the variables known to be no less, each with its gap.
    pub(super) fn above(&self, var: Var) -> Vec<(Var, i128)> {
        let others = self.gaps.iter().filter(|((small, _), _)| *small == var);
        others.map(|(&(_, large), &gap)| (large, gap)).chain([(var, 0)]).collect()
    }

    pub(super) fn note_gap(&mut self, small: Var, gap: i128, large: Var) {
        if gap >= 0 && small != large && self.gaps.len() < MOST_GAPS {
            let noted = self.gaps.entry((small, large)).or_default();
            *noted = gap.min(WIDEST_GAP).max(*noted);
        }
    }

    pub(super) fn forget(&mut self, var: Var) {
        self.intervals.remove(&var);
        self.gaps.retain(|&(small, large), _| small != var && large != var);
    }

    pub(super) fn retain(&mut self, keep: impl Fn(Var) -> bool) {
        self.intervals.retain(|&var, _| keep(var));
        self.gaps.retain(|&(small, large), _| keep(small) && keep(large));
    }

    /// What holds both here and in `other`, given that only the variables that `differ` need be compared.
    pub(super) fn merge(
        &self,
        other: &Facts,
        differs: impl Fn(Var) -> bool,
        cover: impl Fn(Interval, Interval) -> Interval,
    ) -> Facts {
        let mut merged = Facts::default();
        for (&var, &here) in &self.intervals {
            let both = if differs(var) { cover(here, other.interval(Operand::Var(var))) } else { here };
            merged.confine(Operand::Var(var), both);
        }
        let compared = |&&(small, large): &&(Var, Var)| differs(small) || differs(large);
        for pair @ &(small, large) in self.gaps.keys().chain(other.gaps.keys().filter(compared)) {
            let [here, there] =
                [self, other].map(|facts| facts.gap(Operand::Var(small), Operand::Var(large)));
            merged.note_gap(small, if compared(&pair) { here.min(there) } else { here }, large);
        }
        merged
    }
}
