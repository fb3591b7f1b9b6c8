//! Parse trees, in a flat arena so that a tree of any depth can be walked, compared and dropped.

use crate::{Grammar, NodeId, RuleId, Symbol, Terminal};

/// A parse tree. It is built from the leaves up, and the node added last is the root.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    nodes: Vec<Node>,
}

/// A symbol of a parse tree and what it derives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node {
    /// The label.
    pub symbol: Symbol,
    /// The rule that was applied; `None` for a leaf.
    pub rule: Option<RuleId>,
    /// One node for each symbol of the rule's body.
    pub children: Vec<NodeId>,
}

impl Tree {
    /// Adds a leaf.
    pub(crate) fn leaf(&mut self, terminal: Terminal) -> NodeId {
        self.push(Node { symbol: terminal.into(), rule: None, children: Vec::new() })
    }

    /// Adds the node for a rule, above the nodes for its body.
    pub(crate) fn branch(&mut self, grammar: &Grammar, rule: RuleId, children: Vec<NodeId>) -> NodeId {
        self.push(Node { symbol: grammar.rule(rule).head.into(), rule: Some(rule), children })
    }

    fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }

    /// The tree of a leftmost derivation, or `None` if the rules are not a complete one.
    pub fn from_leftmost(grammar: &Grammar, rules: &[RuleId]) -> Option<Self> {
        // Backwards, each rule finds the subtrees for its body on the stack, leftmost on top.
        let (mut tree, mut subtrees) = (Self::default(), Vec::new());
        for &rule in rules.iter().rev() {
            let child = |&symbol: &Symbol| match symbol {
                Symbol::Terminal(terminal) => Some(tree.leaf(terminal)),
                Symbol::Nonterminal(_) => subtrees.pop().filter(|&child| tree.node(child).symbol == symbol),
            };
            let children = grammar.rule(rule).body.iter().map(child).collect::<Option<_>>()?;
            subtrees.push(tree.branch(grammar, rule, children));
        }
        (subtrees.len() == 1).then_some(tree)
    }

    /// The node at the top.
    pub fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    /// The node with this index.
    pub fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }

    /// The terminals at the leaves, from left to right.
    pub fn sentence(&self) -> Vec<Terminal> {
        self.preorder(false).filter_map(|node| node.symbol.terminal()).collect()
    }

    /// The rules of the leftmost derivation. Two trees are the same if these are.
    pub fn leftmost(&self) -> Vec<RuleId> {
        self.preorder(false).filter_map(|node| node.rule).collect()
    }

    /// The rules of the rightmost derivation.
    pub fn rightmost(&self) -> Vec<RuleId> {
        self.preorder(true).filter_map(|node| node.rule).collect()
    }

    /// Whether this is a derivation of the sentence from the start symbol.
    pub fn derives(&self, grammar: &Grammar, sentence: &[Terminal]) -> bool {
        let follows_its_rule = |node: &Node| match node.rule.map(|rule| grammar.rule(rule)) {
            Some(rule) => node.children.iter().map(|&child| &self.node(child).symbol).eq(&rule.body),
            None => node.symbol.terminal().is_some(),
        };
        self.node(self.root()).symbol == grammar.start().into()
            && self.preorder(false).all(follows_its_rule)
            && self.sentence() == sentence
    }

    /// Each node before its children, which are taken from the left unless `mirrored`.
    fn preorder(&self, mirrored: bool) -> impl Iterator<Item = &Node> {
        let mut pending = vec![self.root()];
        std::iter::from_fn(move || {
            let node = self.node(pending.pop()?);
            if mirrored {
                pending.extend(&node.children);
            } else {
                pending.extend(node.children.iter().rev());
            }
            Some(node)
        })
    }
}
