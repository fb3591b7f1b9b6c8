//! LR tables as Rust source.

use crate::compression::SharedRows;
use crate::lr::{Action, Table};
use crate::{Grammar, StateId};

/// An LR table as Rust items with no dependencies, to be `include!`d in a module of their own.
///
/// They are `Action`, `action(state, terminal)`, `goto(state, nonterminal)`, `Rule`, and the
/// constants `TERMINALS`, `NONTERMINALS`, `RULES`, `END_MARKER` and `STATE_COUNT`. Indices are the
/// grammar's own, and parsing starts in state 0. There are no default reductions, so the terminals
/// with an action in a canonical LR(1) state are exactly those that can come next. States with equal GOTO
/// rows share one. ACTION rows are not shared: finding the row would delay every move of the parser.
pub fn lr_tables(grammar: &Grammar, table: &Table) -> String {
    [names(grammar), rules(grammar), actions(grammar, table), gotos(grammar, table)].join("\n")
}

fn names(grammar: &Grammar) -> String {
    let terminals: Vec<&str> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
    let nonterminals: Vec<&str> = grammar.nonterminals().map(|head| grammar.name(head)).collect();
    format!(
        "/// The name of each terminal.
pub const TERMINALS: [&str; {}] = {terminals:?};

/// The terminal that stands for the end of the input.
pub const END_MARKER: usize = {};

/// The name of each nonterminal.
pub const NONTERMINALS: [&str; {}] = {nonterminals:?};
",
        terminals.len(),
        grammar.end_marker().index(),
        nonterminals.len(),
    )
}

fn rules(grammar: &Grammar) -> String {
    let entries = grammar.rules().map(|(id, rule)| {
        let (head, length, text) = (rule.head.index(), rule.body.len(), grammar.rule_text(id));
        format!("    Rule {{ head: {head}, length: {length}, text: {text:?} }},\n")
    });
    format!(
        "/// A production.
#[derive(Clone, Copy, Debug)]
pub struct Rule {{
    /// The nonterminal on its left.
    pub head: usize,
    /// The number of symbols on its right, not counting an end marker.
    pub length: usize,
    /// How it is written.
    pub text: &'static str,
}}

/// The rules. The first is the augmenting rule, which is accepted rather than reduced.
pub const RULES: [Rule; {}] = [\n{}];
",
        grammar.rules().len(),
        entries.collect::<String>(),
    )
}

fn actions(grammar: &Grammar, table: &Table) -> String {
    let encode = |action| match action {
        Action::Error => 0,
        Action::Shift(state) => state.index() << 2 | 1,
        Action::Reduce(rule) => rule.index() << 2 | 2,
        Action::Accept => 3,
    };
    let row = |state| grammar.terminals().map(|next| encode(table.action(grammar, state, next))).collect();
    let rows: Vec<Vec<usize>> = table.automaton().states().map(row).collect();
    format!(
        "/// The number of states. Parsing starts in state 0.
pub const STATE_COUNT: usize = {};

/// What the parser does in one state on one lookahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {{
    /// Consume the lookahead and push this state.
    Shift(usize),
    /// Replace the body of this rule by its head.
    Reduce(usize),
    /// Stop: the input is a sentence.
    Accept,
    /// Stop: it is not.
    Error,
}}

/// The ACTION table.
#[inline(always)]
pub fn action(state: usize, terminal: usize) -> Action {{
    // The low two bits of an entry are its kind, and the rest are its state or rule.
    let entry = ACTION[state * TERMINALS.len() + terminal] as usize;
    match entry & 3 {{
        1 => Action::Shift(entry >> 2),
        2 => Action::Reduce(entry >> 2),
        3 => Action::Accept,
        _ => Action::Error,
    }}
}}

{}",
        table.automaton().state_count(),
        flat_array("ACTION", &rows),
    )
}

fn gotos(grammar: &Grammar, table: &Table) -> String {
    let SharedRows { rows, row_of } = SharedRows::of_goto(grammar, table);
    let encode =
        |row: &Vec<Option<StateId>>| row.iter().map(|target| target.map_or(0, StateId::index)).collect();
    let starts = |rows: &[usize]| rows.iter().map(|row| row * grammar.nonterminals().len()).collect();
    format!(
        "/// The GOTO table. Where it has no entry the result is 0, a state to which nothing leads.
#[inline(always)]
pub fn goto(state: usize, nonterminal: usize) -> usize {{
    GOTO[GOTO_ROW[state] as usize + nonterminal] as usize
}}

/// Where the row of each state begins in `GOTO`.
{}
{}",
        flat_array("GOTO_ROW", &row_of.chunks(10).map(starts).collect::<Vec<_>>()),
        flat_array("GOTO", &rows.iter().map(encode).collect::<Vec<_>>()),
    )
}

/// A static array of the narrowest type that holds the entries, written a row to a line.
fn flat_array(name: &str, rows: &[Vec<usize>]) -> String {
    let element = match rows.iter().flatten().max() {
        None | Some(0..=0xff) => "u8",
        Some(0x100..=0xffff) => "u16",
        Some(_) => "u32",
    };
    let line = |row: &Vec<usize>| row.iter().map(|entry| format!(" {entry},")).collect::<String>();
    let lines: String = rows.iter().map(|row| format!("   {}\n", line(row))).collect();
    let length: usize = rows.iter().map(Vec::len).sum();
    format!("#[rustfmt::skip]\nstatic {name}: [{element}; {length}] = [\n{lines}];\n")
}
