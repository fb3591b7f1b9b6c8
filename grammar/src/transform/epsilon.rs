//! Removing ε-rules: Hopcroft, Motwani and Ullman, *Introduction to Automata Theory*, 7.1.3.

use super::draft::{Body, Draft};
use crate::{LimitExceeded, Symbol, sets};

/// A rule with n nullable symbols has 2ⁿ variants, so one with more than this is cut up first.
const MAX_NULLABLE: usize = 6;

pub(super) fn remove(draft: &mut Draft) -> Result<(), LimitExceeded> {
    cut_long_rules(draft)?;
    let is_nullable = nullability(draft);
    let keeps_empty = is_nullable(draft.start.into());
    for head in draft.nonterminals() {
        let all = draft.bodies(head).iter().flat_map(|body| variants(body, &is_nullable));
        let bodies = draft.gather(all.filter(|body| !body.is_empty() && *body != [head.into()]))?;
        draft.set(head, bodies)?;
    }
    if keeps_empty {
        if draft.start_is_in_a_body() {
            draft.add_start()?;
        }
        draft.set(draft.start, [draft.bodies(draft.start), &[Vec::new()]].concat())?;
    }
    Ok(())
}

fn nullability(draft: &Draft) -> impl Fn(Symbol) -> bool + use<> {
    let nullable = sets::nullable(&draft.snapshot());
    move |symbol| symbol.nonterminal().is_some_and(|each| nullable[each.index()])
}

/// The body with each choice of its nullable symbols left out, beginning with none.
fn variants(body: &[Symbol], is_nullable: impl Fn(Symbol) -> bool) -> Vec<Body> {
    let mut variants = vec![Vec::new()];
    for &symbol in body {
        let without = if is_nullable(symbol) { variants.clone() } else { Vec::new() };
        variants.iter_mut().for_each(|variant| variant.push(symbol));
        variants.extend(without);
    }
    variants
}

/// Gives the ends of a rule with many nullable symbols names of their own, two such symbols at a time.
fn cut_long_rules(draft: &mut Draft) -> Result<(), LimitExceeded> {
    let is_nullable = nullability(draft);
    for head in draft.nonterminals() {
        let mut bodies = draft.bodies(head).to_vec();
        for body in &mut bodies {
            let places: Vec<usize> = (0..body.len()).filter(|&place| is_nullable(body[place])).collect();
            if places.len() <= MAX_NULLABLE {
                continue;
            }
            for &place in places.iter().skip(2).step_by(2).rev() {
                let tail = draft.numbered(head);
                draft.set(tail, vec![body.split_off(place)])?;
                body.push(tail.into());
            }
        }
        draft.set(head, bodies)?;
    }
    Ok(())
}
