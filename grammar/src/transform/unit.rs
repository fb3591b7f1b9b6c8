//! Removing the rules `A → B`, by giving A the other rules of B.

use super::draft::{Body, Draft};
use crate::{LimitExceeded, Nonterminal, Symbol, digraph};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Which {
    All,
    /// Only those that form a cycle.
    Cyclic,
}

pub(super) fn remove(draft: &mut Draft, which: Which) -> Result<(), LimitExceeded> {
    let targets =
        |head| draft.bodies(head).iter().filter_map(|body| target(body)).map(Nonterminal::index).collect();
    let graph: Vec<Vec<usize>> = draft.nonterminals().map(targets).collect();
    // Each component comes after those that it leads to, whose rules are therefore final.
    for mut component in digraph::components(&graph) {
        component.sort_unstable();
        let replace = |body: &Body| match target(body) {
            Some(inner) if component.binary_search(&inner.index()).is_ok() => Vec::new(),
            Some(outer) if which == Which::All => draft.bodies(outer).to_vec(),
            _ => vec![body.clone()],
        };
        // The members of a cycle derive the same strings, so they share all their rules.
        let members = || component.iter().copied().map(Nonterminal::new);
        let shared = draft.gather(members().flat_map(|member| draft.bodies(member)).flat_map(replace))?;
        for member in members() {
            draft.set(member, shared.clone())?;
        }
    }
    Ok(())
}

fn target(body: &[Symbol]) -> Option<Nonterminal> {
    if let [Symbol::Nonterminal(only)] = body { Some(*only) } else { None }
}
