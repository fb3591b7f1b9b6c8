//! The command line of `calc grammar`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use calc_grammar::transform::Transform;
use calc_grammar::{Limits, explain, read};
use clap::ValueEnum;

use super::method::Method;

const EXAMPLES: &str = "\
Examples:
  calc grammar expr.txt                                  its sets, its classes and its conflicts
  calc grammar expr.txt --method slr --show states,table
  calc grammar expr.txt --method lalr --parse 'id + id'
  calc grammar expr.txt --method glr --parse 'id + id * id'
  calc grammar expr.txt --method lalr --generate -o parser.rs
  calc grammar expr.txt --transform left-recursion,left-factor
  calc grammar parser.y --method lalr --show conflicts
  calc grammar expr.txt --format html -o expr.html";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct GrammarArgs {
    /// The grammar, in textbook notation or a yacc file; `-` is standard input
    #[arg(value_name = "FILE", required_unless_present = "builtin")]
    pub(super) file: Option<PathBuf>,

    /// Use one of the calculator's own grammars
    #[arg(long, value_enum, conflicts_with = "file", value_name = "PARSER")]
    pub(super) builtin: Option<Builtin>,

    /// Compute only this method [default: ll1, lr0, slr, lalr and lr1]
    #[arg(long, value_enum)]
    pub(super) method: Option<Method>,

    /// The tokens of lookahead for llk and lrk [default: 2]
    #[arg(short, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=32))]
    pub(super) k: Option<u8>,

    /// What to print
    #[arg(long, value_enum, value_delimiter = ',', value_name = "PART")]
    pub(super) show: Vec<Part>,

    /// Parse this sentence
    #[arg(long, value_name = "SENTENCE", allow_hyphen_values = true, group = "sentence")]
    pub(super) parse: Option<String>,

    /// Parse the sentence in this file
    #[arg(long, value_name = "FILE", group = "sentence")]
    pub(super) parse_file: Option<PathBuf>,

    /// If the sentence is rejected, find the nearest one in the language
    #[arg(long, requires = "sentence")]
    pub(super) correct: bool,

    /// Print a parser as Rust source: recursive descent for ll1, and otherwise tables [default method: lalr]
    #[arg(long, conflicts_with_all = ["sentence", "show", "format"])]
    pub(super) generate: bool,

    /// Rewrite the grammar, in the order given, and print the result
    #[arg(long, value_enum, value_delimiter = ',')]
    pub(super) transform: Vec<TransformChoice>,

    /// Exit with 1 unless the grammar is in this class
    #[arg(long, value_enum, value_name = "METHOD", hide_possible_values = true)]
    pub(super) expect: Option<Method>,

    /// The form of the report
    #[arg(long, value_enum, default_value_t)]
    pub(super) format: Format,

    /// Write to this file
    #[arg(short = 'o', value_name = "FILE")]
    pub(super) output: Option<PathBuf>,

    #[command(flatten, next_help_heading = "Notation")]
    pub(super) notation: NotationArgs,

    #[command(flatten, next_help_heading = "Limits")]
    pub(super) limits: LimitArgs,
}

#[derive(clap::Args)]
pub(super) struct NotationArgs {
    /// How the grammar is written [default: told from the text, but never ebnf]
    #[arg(long, value_enum)]
    pub(super) notation: Option<Notation>,

    /// A character that separates alternatives, besides `|`
    #[arg(long, value_name = "CHAR")]
    pub(super) alternative: Option<char>,

    /// A word for the empty string, besides the usual ones
    #[arg(long, value_name = "WORD")]
    pub(super) epsilon: Option<String>,
}

#[derive(clap::Args)]
pub(super) struct LimitArgs {
    /// The most states in an automaton
    #[arg(long, value_name = "N", default_value_t = Limits::MAX_STATES)]
    pub(super) max_states: usize,

    /// The most symbols in the rules of a grammar, before or after a transform
    #[arg(long, value_name = "N", default_value_t = Limits::MAX_SIZE)]
    pub(super) max_size: usize,

    /// The most conflicts to explain for one method
    #[arg(long, value_name = "N", default_value_t = 500)]
    pub(super) max_conflicts: usize,

    /// The most configurations to try for one conflict, in search of an ambiguous sentence
    #[arg(long, value_name = "N", default_value_t = explain::MAX_SEARCH)]
    pub(super) max_search: usize,

    /// The most steps to show of a trace or a derivation
    #[arg(long, value_name = "N", default_value_t = 1000)]
    pub(super) max_trace: usize,

    /// The most steps of work for llk, lrk, backtrack and glr
    #[arg(long, value_name = "N", default_value_t = Limits::MAX_STEPS)]
    pub(super) max_steps: usize,

    /// The most trees for glr to show
    #[arg(long, value_name = "N", default_value = "3")]
    pub(super) max_trees: NonZeroUsize,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Builtin {
    Ll,
    Lr,
}

/// In the order in which they are printed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(super) enum Part {
    /// Nullable, FIRST and FOLLOW; or the sets of llk, lrk or precedence
    Sets,
    /// The shortest sentences, and the shortest string of each nonterminal
    Sentences,
    /// The item sets and the automaton
    States,
    /// The parsing table
    Table,
    /// Each conflict, with examples
    Conflicts,
    /// The size of an LR table, and what makes it smaller
    Compression,
    /// The parser's stack, input and action at each step
    Trace,
    /// The leftmost or rightmost derivation
    Derivation,
    /// The parse tree
    Tree,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
    Markdown,
    Latex,
    /// Tables only
    Csv,
    /// Automata and trees only, for Graphviz
    Dot,
    /// One automaton or tree, drawn
    Svg,
    /// The whole report as one page
    Html,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum TransformChoice {
    /// Remove useless symbols
    Useless,
    /// Remove ε-rules
    Epsilon,
    /// Remove unit rules
    Unit,
    /// Remove left recursion
    LeftRecursion,
    /// Factor out common prefixes
    LeftFactor,
    /// Chomsky normal form
    Cnf,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Notation {
    /// S -> a S b
    Spaced,
    /// S->aSb
    Unspaced,
    /// With { } [ ] ( ) * + ? as operators
    Ebnf,
    /// A yacc or Bison file
    Yacc,
}

/// How a value is written on the command line, which is also its key in JSON.
pub(super) fn name_of(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

impl GrammarArgs {
    pub(super) fn k(&self) -> usize {
        self.k.map_or(2, usize::from)
    }
}

impl Part {
    pub(super) const OF_A_PARSE: [Part; 3] = [Part::Trace, Part::Derivation, Part::Tree];

    /// Whether it is about the grammar, whatever the method.
    pub(super) fn is_general(self) -> bool {
        matches!(self, Part::Sets | Part::Sentences)
    }
}

impl Format {
    pub(super) fn is_picture(self) -> bool {
        matches!(self, Format::Dot | Format::Svg)
    }
}

impl From<TransformChoice> for Transform {
    fn from(choice: TransformChoice) -> Transform {
        match choice {
            TransformChoice::Useless => Transform::Useless,
            TransformChoice::Epsilon => Transform::Epsilon,
            TransformChoice::Unit => Transform::Unit,
            TransformChoice::LeftRecursion => Transform::LeftRecursion,
            TransformChoice::LeftFactor => Transform::LeftFactor,
            TransformChoice::Cnf => Transform::Chomsky,
        }
    }
}

impl From<Notation> for read::Notation {
    fn from(notation: Notation) -> read::Notation {
        match notation {
            Notation::Spaced => read::Notation::Spaced,
            Notation::Unspaced => read::Notation::Unspaced,
            Notation::Ebnf => read::Notation::Ebnf,
            Notation::Yacc => read::Notation::Yacc,
        }
    }
}
