//! Closing sets over a relation. FIRST, FOLLOW and LALR(1) lookaheads are all this one problem.
//!
//! A graph is a list of successors for each node.

/// Makes each node's set include the sets of all the nodes that it reaches, in linear time.
///
/// This is the Digraph algorithm of DeRemer and Pennello, "Efficient Computation of LALR(1)
/// Look-Ahead Sets" (1982): the nodes of a cycle end up with one set, so each strongly connected
/// component is solved once, after those that it depends on.
pub(crate) fn propagate<Set: Clone + Default>(
    graph: &[Vec<usize>],
    sets: &mut [Set],
    union: impl Fn(&mut Set, &Set),
) {
    for component in components(graph) {
        let (&leader, others) = component.split_first().expect("a component has a node");
        let mut total = std::mem::take(&mut sets[leader]);
        let successors = component.iter().flat_map(|&node| &graph[node]);
        for &source in others.iter().chain(successors).filter(|&&source| source != leader) {
            union(&mut total, &sets[source]);
        }
        for &node in others {
            sets[node].clone_from(&total);
        }
        sets[leader] = total;
    }
}

/// The strongly connected components, each after every component that it reaches.
///
/// Tarjan, "Depth-First Search and Linear Graph Algorithms" (1972), with an explicit stack.
pub(crate) fn components(graph: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const FINISHED: usize = usize::MAX;
    // For a node on the `open` stack, the least height on that stack that it is known to reach.
    let mut lowest = vec![UNSEEN; graph.len()];
    let (mut open, mut path, mut components) = (Vec::new(), Vec::new(), Vec::new());
    for root in 0..graph.len() {
        let mut entering = (lowest[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                lowest[node] = open.len();
                path.push((node, open.len(), graph[node].iter().peekable()));
            }
            let Some((node, height, successors)) = path.last_mut() else { break };
            match successors.peek() {
                Some(&&next) if lowest[next] == UNSEEN => entering = Some(next),
                Some(&&next) => {
                    lowest[*node] = lowest[*node].min(lowest[next]);
                    successors.next();
                }
                None => {
                    if lowest[*node] == *height {
                        let component = open.split_off(*height - 1);
                        component.iter().for_each(|&member| lowest[member] = FINISHED);
                        components.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    components
}
