//! The optimiser: a list of passes over the flow graph, one pass a file.
//!
//! Every pass keeps the output and the first run-time error. So a quad that is still checked is never
//! dropped, moved past another effect or given operands of other values, even if its result is not used.

mod checks;
mod coalescing;
mod common_subexpressions;
mod copies;
mod dead_code;
mod definitions;
mod folding;
mod identities;
mod invariants;
mod inversion;
mod jumps;
mod ranges;
mod selects;
mod strength;
mod value_numbering;

use crate::graph::FlowGraph;
use crate::{Code, verify};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// `-O0`
    None,
    /// `-O1`: within basic blocks
    Local,
    /// `-O2`: across the whole code
    Global,
}

/// How far a pass that has a local and a global form looks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    Block,
    Program,
}

type Pass = (&'static str, fn(&mut FlowGraph));

const LOCAL: &[Pass] = &[
    ("coalescing", coalescing::run),
    ("constant folding", |graph| folding::run(graph, Scope::Block)),
    ("algebraic identities", identities::run),
    ("value numbering", value_numbering::run),
    ("copy propagation", |graph| copies::run(graph, Scope::Block)),
    ("constant folding", |graph| folding::run(graph, Scope::Block)),
    ("dead code", |graph| dead_code::run(graph, Scope::Block)),
    ("coalescing", coalescing::run),
];

/// Ranges come before global copy propagation, which would leave a test speaking of one name and the code
/// that it guards of another.
const GLOBAL: &[Pass] = &[
    ("jump threading", jumps::run),
    ("loop inversion", inversion::run),
    ("common subexpressions", common_subexpressions::run),
    ("range analysis", checks::run),
    ("global constant folding", |graph| folding::run(graph, Scope::Program)),
    ("algebraic identities", identities::run),
    ("strength reduction", strength::run),
    ("global copy propagation", |graph| copies::run(graph, Scope::Program)),
    ("global dead code", |graph| dead_code::run(graph, Scope::Program)),
    ("jump threading", jumps::run),
    ("invariant code motion", invariants::run),
    ("selects", selects::run),
    ("jump threading", jumps::run),
    ("value numbering", value_numbering::run),
    ("copy propagation", |graph| copies::run(graph, Scope::Block)),
    ("constant folding", |graph| folding::run(graph, Scope::Block)),
    ("global dead code", |graph| dead_code::run(graph, Scope::Program)),
    ("coalescing", coalescing::run),
];

/// Its cost grows faster than the code. [`Cutter`](crate::Cutter) makes a large code into small ones.
pub fn optimise(code: Code, level: Level) -> Code {
    run_passes(code, level, |_, _| {})
}

/// [`optimise`], which also hands `observe` the name of each pass and the code after it.
pub fn optimise_observed(code: Code, level: Level, mut observe: impl FnMut(&'static str, Code)) -> Code {
    run_passes(code, level, |name, graph| observe(name, graph.to_code()))
}

fn run_passes(code: Code, level: Level, mut after_each: impl FnMut(&'static str, &FlowGraph)) -> Code {
    debug_assert_eq!(verify(&code), Ok(()));
    let global = match level {
        Level::None => return code,
        Level::Local => &[],
        Level::Global => GLOBAL,
    };
    let mut graph = FlowGraph::new(&code);
    for (name, pass) in LOCAL.iter().chain(global) {
        pass(&mut graph);
        debug_assert_eq!(verify(&graph.to_code()), Ok(()), "after {name}");
        after_each(name, &graph);
    }
    graph.to_code()
}
