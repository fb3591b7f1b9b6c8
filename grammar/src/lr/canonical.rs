//! The canonical LR(1) collection: Knuth, "On the Translation of Languages from Left to Right"
//! (1965).
//!
//! An LR(1) state is an LR(0) state with a lookahead set for each kernel item. Closure and GOTO
//! treat all states with one core alike, so they are worked out once for each core, as a [`Plan`].
//! What is left for each state is to evaluate a few unions and look up its successors.

use rustc_hash::FxHashMap;

use super::automaton::State;
use super::lookahead::{Flow, Pool, SetId, Source};
use super::lr0::Core;
use crate::{Grammar, LimitExceeded, Limits, Sets, StateId, TerminalSet};

pub(super) fn states(
    grammar: &Grammar,
    sets: &Sets,
    cores: &[Core],
    pool: &mut Pool,
    limits: &Limits,
) -> Result<Vec<State>, LimitExceeded> {
    let plans: Vec<Plan> = cores.iter().map(|core| Plan::new(grammar, sets, core, cores)).collect();
    let mut collection = Collection { states: Vec::new(), splits: vec![FxHashMap::default(); cores.len()] };
    let at_end = pool.intern(&TerminalSet::of(grammar, [grammar.end_marker()]));
    collection.find_or_add(StateId::START, &[at_end], limits)?;

    let (mut done, mut transitions, mut next_kernel) = (0, 0, Vec::new());
    while let Some(state) = collection.states.get(done) {
        let (core, plan) = (&cores[state.core.index()], &plans[state.core.index()]);
        let evaluate = |source: &Source| pool.intern(&source.lookaheads(&state.kernel_lookaheads, pool));
        let lookaheads: Vec<SetId> = plan.sources.iter().map(evaluate).collect();

        transitions += core.targets.len();
        limits.check_transitions(transitions, 1)?;
        let mut targets: Box<[StateId]> = core.targets.as_slice().into();
        for &transition in &plan.order {
            next_kernel.clear();
            next_kernel.extend(plan.successors[transition].iter().map(|&source| lookaheads[source]));
            targets[transition] = collection.find_or_add(core.targets[transition], &next_kernel, limits)?;
        }
        let state = &mut collection.states[done];
        state.targets = targets;
        state.reduce_lookaheads = plan.reductions.iter().map(|&source| lookaheads[source]).collect();
        done += 1;
    }
    Ok(collection.states)
}

/// Where the states with one core get each of the lookahead sets that they pass on.
struct Plan {
    sources: Vec<Source>,
    /// For each transition, the source for each item of the kernel that it leads to.
    successors: Vec<Vec<usize>>,
    /// The transitions in the order of the items, so that states get the textbook's numbers.
    order: Vec<usize>,
    /// The source for each reduction.
    reductions: Vec<usize>,
}

impl Plan {
    fn new(grammar: &Grammar, sets: &Sets, core: &Core, cores: &[Core]) -> Self {
        let Flow { items, sources } = Flow::new(grammar, sets, &core.kernel);
        let mut successors = vec![Vec::new(); core.symbols.len()];
        let (mut order, mut reductions) = (Vec::new(), vec![0; core.reductions.len()]);
        for (item, source) in items {
            let Some(transition) = item.next(grammar).and_then(|symbol| core.transition(symbol)) else {
                reductions[core.reductions.partition_point(|&rule| rule < item.rule)] = source;
                continue;
            };
            let target = &cores[core.targets[transition].index()];
            if successors[transition].is_empty() {
                successors[transition].resize(target.kernel.len(), 0);
                order.push(transition);
            }
            successors[transition][target.kernel_index(item.advanced())] = source;
        }
        Self { sources, successors, order, reductions }
    }
}

struct Collection {
    states: Vec<State>,
    /// For each core, its states by their kernel lookaheads.
    splits: Vec<FxHashMap<Box<[SetId]>, StateId>>,
}

impl Collection {
    fn find_or_add(
        &mut self,
        core: StateId,
        kernel: &[SetId],
        limits: &Limits,
    ) -> Result<StateId, LimitExceeded> {
        if let Some(&known) = self.splits[core.index()].get(kernel) {
            return Ok(known);
        }
        let new = StateId::new(self.states.len());
        self.splits[core.index()].insert(kernel.into(), new);
        self.states.push(State {
            core,
            targets: Box::default(),
            kernel_lookaheads: kernel.into(),
            reduce_lookaheads: Box::default(),
        });
        limits.check_states(self.states.len())?;
        Ok(new)
    }
}
