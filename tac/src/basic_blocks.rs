//! Basic blocks.

use std::ops::Range;

use crate::{Code, Op};

/// A stretch of quads that is entered only at its first and left only at its last.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BasicBlock {
    pub quads: Range<usize>,
    /// The block that its last quad jumps to.
    pub jump: Option<usize>,
    /// The block that it falls into. After the last block that is one past the last: the end of the code.
    pub next: Option<usize>,
}

impl Code {
    /// Partitions the code at its leaders: the first quad, each label, and each quad after a jump.
    pub fn basic_blocks(&self) -> Vec<BasicBlock> {
        let ends_a_block = |op: Op| matches!(op, Op::Goto(_) | Op::If { .. } | Op::Leave { .. });
        let is_leader = |&at: &usize| {
            at == 0 || matches!(self.quads[at].op, Op::Label(_)) || ends_a_block(self.quads[at - 1].op)
        };
        let leaders: Vec<usize> = (0..self.quads.len()).filter(is_leader).collect();
        let block = |(number, &start): (usize, &usize)| {
            let end = leaders.get(number + 1).copied().unwrap_or(self.quads.len());
            let last = self.quads[end - 1].op;
            let jump = last.jump_target().map(|to| leaders.partition_point(|&at| at < self.position(to)));
            let next = (!matches!(last, Op::Goto(_) | Op::Leave { .. })).then_some(number + 1);
            BasicBlock { quads: start..end, jump, next }
        };
        leaders.iter().enumerate().map(block).collect()
    }
}
