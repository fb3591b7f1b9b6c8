//! `--emit`: the stages of the compiler, printed.

mod ast;
mod symbols;
mod tokens;

use std::io::{self, Write};
use std::path::PathBuf;

use calc_sdd::{Analysis, Ast};
use clap::ValueEnum;

use crate::output::{self, Outcome};
use crate::pipeline::Pipeline;

#[derive(clap::Args)]
pub(crate) struct EmitArgs {
    /// Print these stages and do not run
    #[arg(long = "emit", value_enum, value_delimiter = ',', value_name = "KIND")]
    pub(crate) kinds: Vec<Kind>,

    /// Write the stages to this file
    #[arg(short = 'o', value_name = "FILE", requires = "kinds")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(crate) enum Kind {
    /// The kind, text and position of each token
    Tokens,
    /// The syntax tree
    Ast,
    /// The symbol table
    Symbols,
}

/// Runs the compiler only as far as the last stage asked for. After an error, the stages before it are
/// still printed.
pub(crate) fn emit(pipeline: &Pipeline, args: &EmitArgs) -> Outcome {
    let mut stages = Stages { pipeline, ast: None, analysis: None };
    let outcome = stages.reach(args.kinds.iter().copied().max().unwrap_or(Kind::Tokens));
    let ready: Vec<Kind> = args.kinds.iter().copied().filter(|&kind| stages.has(kind)).collect();
    if !ready.is_empty() {
        output::write_to(args.output.as_deref(), |out| {
            for (place, &kind) in ready.iter().enumerate() {
                if let Some(name) = kind.to_possible_value().filter(|_| args.kinds.len() > 1) {
                    writeln!(out, "{}== {} ==", if place == 0 { "" } else { "\n" }, name.get_name())?;
                }
                stages.print(kind, out)?;
            }
            Ok(())
        })?;
    }
    outcome
}

struct Stages<'a> {
    pipeline: &'a Pipeline<'a>,
    ast: Option<Ast>,
    analysis: Option<Analysis>,
}

impl Stages<'_> {
    fn reach(&mut self, last: Kind) -> Outcome {
        if last == Kind::Tokens {
            return tokens::check(self.pipeline);
        }
        let ast = self.ast.insert(self.pipeline.parse()?);
        if last > Kind::Ast {
            self.analysis = Some(self.pipeline.analyse(ast)?);
        }
        Ok(())
    }

    fn has(&self, kind: Kind) -> bool {
        match kind {
            Kind::Tokens => true,
            Kind::Ast => self.ast.is_some(),
            _ => self.analysis.is_some(),
        }
    }

    fn print(&self, kind: Kind, out: &mut dyn Write) -> io::Result<()> {
        let Pipeline { source, options, .. } = self.pipeline;
        match (kind, &self.ast, &self.analysis) {
            (Kind::Tokens, ..) => tokens::print(source, options.dialect(), out),
            (Kind::Ast, Some(ast), _) => ast::print(ast, source, out),
            (Kind::Symbols, Some(ast), Some(analysis)) => symbols::print(ast, analysis, source, out),
            _ => Ok(()),
        }
    }
}
