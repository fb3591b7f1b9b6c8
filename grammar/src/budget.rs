//! Counting the steps of a search against [`Limits::max_steps`].

use crate::{LimitExceeded, Limits};

/// The steps that a search may still take.
#[derive(Debug)]
pub(crate) struct Budget {
    left: usize,
    limit: usize,
}

impl Budget {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self::with_allowance(limits, 0)
    }

    /// A budget with some steps on top of the limit, so that linear work on long input is never refused.
    pub(crate) fn with_allowance(limits: &Limits, allowance: usize) -> Self {
        Self { left: limits.max_steps.saturating_add(allowance), limit: limits.max_steps }
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), LimitExceeded> {
        self.left = self.left.checked_sub(steps).ok_or(LimitExceeded::Steps(self.limit))?;
        Ok(())
    }
}
