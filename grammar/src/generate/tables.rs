//! LR tables as Rust source.

use crate::compression::SharedRows;
use crate::lr::{Action, Table};
use crate::{Grammar, StateId};

/// An LR table as Rust items with no dependencies, to be `include!`d in a module of their own.
///
/// They are `Action`, `action(state, terminal)`, `goto(state, nonterminal)`, `Rule`, and the
/// constants `TERMINALS`, `NONTERMINALS`, `RULES`, `END_MARKER` and `STATE_COUNT`. Indices are the
/// grammar's own, and parsing starts in state 0. There are no default reductions, so the terminals
/// with an action in a canonical LR(1) state are exactly those that can come next. States with equal rows
/// share one.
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
    let entry = ACTION[ACTION_ROW[state] as usize + terminal] as usize;
    match entry & 3 {{
        1 => Action::Shift(entry >> 2),
        2 => Action::Reduce(entry >> 2),
        3 => Action::Accept,
        _ => Action::Error,
    }}
}}

{}",
        table.automaton().state_count(),
        arrays("ACTION", &SharedRows::of_action(grammar, table), encode),
    )
}

fn gotos(grammar: &Grammar, table: &Table) -> String {
    format!(
        "/// The GOTO table. Where it has no entry the result is 0, a state to which nothing leads.
#[inline(always)]
pub fn goto(state: usize, nonterminal: usize) -> usize {{
    GOTO[GOTO_ROW[state] as usize + nonterminal] as usize
}}

{}",
        arrays("GOTO", &SharedRows::of_goto(grammar, table), |target| target.map_or(0, StateId::index)),
    )
}

/// The different rows of a table, end to end, and the place at which the row of each state begins.
fn arrays<Entry: Copy>(name: &str, table: &SharedRows<Entry>, encode: impl Fn(Entry) -> usize) -> String {
    let rows: Vec<Vec<usize>> =
        table.rows.iter().map(|row| row.iter().copied().map(&encode).collect()).collect();
    let starts: Vec<usize> = table.row_of.iter().map(|row| row * rows[0].len()).collect();
    let starts: Vec<Vec<usize>> = starts.chunks(10).map(<[usize]>::to_vec).collect();
    format!(
        "/// Where the row of each state begins in `{name}`.\n{}\n{}",
        flat_array(&format!("{name}_ROW"), &starts),
        flat_array(name, &rows),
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
