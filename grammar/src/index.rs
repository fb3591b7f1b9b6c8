//! Typed indices. Each counts from zero without gaps, so side tables are plain vectors.

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            pub(crate) fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("the limits keep every index within 32 bits"))
            }

            /// The position among its kind, from zero.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

index_type! {
    /// A terminal. They are numbered in order of appearance, and the end marker is last.
    Terminal
}

index_type! {
    /// A nonterminal. They are numbered in the order of their first rules.
    Nonterminal
}

index_type! {
    /// A rule. The augmenting rule is first, and the others follow in the order written.
    RuleId
}

index_type! {
    /// A state of an LR automaton.
    StateId
}

index_type! {
    /// A node of a parse tree.
    NodeId
}

impl RuleId {
    /// The augmenting rule `S' → S`, whether it was written or added.
    pub const GOAL: Self = Self(0);
}

impl StateId {
    /// The state in which parsing begins.
    pub const START: Self = Self(0);
}
