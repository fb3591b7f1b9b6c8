//! The compiler as one list of calls. Each stage reports its own errors.

use std::io::{self, IsTerminal};

use calc_backend::{Console, Machine, Stop};
use calc_parser::{Parser, SyntaxError};
use calc_sdd::{Analysis, Ast, Scope};

use crate::args::{CompilerArgs, ParserChoice};
use crate::diagnostic::{self, Reporter};
use crate::input::Source;
use crate::output::{self, Failure, Outcome};
use crate::progress::Progress;
use crate::timings::Timings;

pub(crate) struct Pipeline<'a> {
    pub(crate) source: &'a Source,
    pub(crate) options: &'a CompilerArgs,
    pub(crate) reporter: &'a Reporter,
    /// For an entry of the REPL, the variables of the entries before it.
    earlier: Option<&'a Scope>,
    timings: Timings,
}

impl<'a> Pipeline<'a> {
    pub(crate) fn new(source: &'a Source, options: &'a CompilerArgs, reporter: &'a Reporter) -> Self {
        Pipeline { source, options, reporter, earlier: None, timings: Timings::default() }
    }

    pub(crate) fn within(self, earlier: &'a Scope) -> Self {
        Pipeline { earlier: Some(earlier), ..self }
    }

    pub(crate) fn run(&self) -> Outcome {
        let ast = self.parse()?;
        let analysis = self.analyse(&ast)?;
        let progress = Progress::default();
        let show_progress = |done, total| progress.compiling(done, total);
        let options = self.options.backend(&show_progress);
        let (outcome, statistics) = Machine::new(console(self.source)).run(&ast, &analysis, &options);
        self.timings.add_run(statistics);
        outcome.map_err(|stop| self.stopped(stop))
    }

    /// Reports why the program did not reach its end.
    pub(crate) fn stopped(&self, stop: Stop) -> Failure {
        match stop {
            Stop::Fault(fault) => {
                self.reporter.report(self.source, [diagnostic::runtime(&fault, &self.source.text)]);
                Failure::RUN_TIME_ERROR
            }
            Stop::CannotRead(error) => Failure::file("read", "<stdin>", &error),
            Stop::CannotWrite(error) => Failure::file("write", "<stdout>", &error),
            Stop::CannotCompile(reason) => Failure::Usage(diagnostic::cannot_compile(&reason).into()),
            Stop::Interrupted => Failure::RUN_TIME_ERROR,
        }
    }

    pub(crate) fn parse(&self) -> Outcome<Ast> {
        let parsed = match self.options.parser {
            ParserChoice::Ll => self.parse_with(Parser::Ll),
            ParserChoice::Lr => self.parse_with(Parser::Lr),
            ParserChoice::Both => {
                let (ll, lr) = (self.parse_with(Parser::Ll), self.parse_with(Parser::Lr));
                if ll != lr {
                    return Err(self.reject([diagnostic::parsers_disagree(&ll, &lr)]));
                }
                ll
            }
        };
        parsed.map_err(|_| self.reject_syntax())
    }

    /// Parses again, this time going on after each error, and reports them all.
    fn reject_syntax(&self) -> Failure {
        let parser = if self.options.parser == ParserChoice::Lr { Parser::Lr } else { Parser::Ll };
        let (dialect, recovery) = (self.options.dialect(), self.options.recovery());
        let mistakes =
            self.timings.measure("recover", || parser.mistakes(&self.source.text, dialect, recovery));
        let diagnostics = diagnostic::syntax(&mistakes, self.source, dialect);
        self.reporter.report_some(self.source, diagnostics, mistakes.further);
        Failure::REJECTED
    }

    fn parse_with(&self, parser: Parser) -> Result<Ast, SyntaxError> {
        let phase = match parser {
            Parser::Ll => "parse (LL)",
            Parser::Lr => "parse (LR)",
        };
        self.timings.measure(phase, || calc_sdd::parse(&self.source.text, self.options.dialect(), parser))
    }

    pub(crate) fn analyse(&self, ast: &Ast) -> Outcome<Analysis> {
        let analyse = || match self.earlier {
            Some(earlier) => calc_sdd::analyse_entry(ast, earlier),
            None => calc_sdd::analyse(ast),
        };
        match self.timings.measure("analyse", analyse) {
            Ok(analysis) => {
                let warnings = analysis.warnings.iter().map(|warning| diagnostic::warning(warning, ast));
                self.reporter.report(self.source, warnings);
                Ok(analysis)
            }
            Err(errors) => Err(self.reject(errors.iter().map(|error| diagnostic::semantic(error, ast)))),
        }
    }

    pub(crate) fn reject(&self, errors: impl IntoIterator<Item = diagnostic::Diagnostic>) -> Failure {
        self.reporter.report(self.source, errors);
        Failure::REJECTED
    }

    pub(crate) fn print_timings(&self) {
        if self.options.timings {
            output::tell(self.timings.to_string());
        }
    }
}

/// Standard input and output. On a terminal, `read` prompts with its target as `source` spells it.
fn console(source: &Source) -> Console<'_> {
    let mut console = Console::new(io::stdin(), io::stdout());
    if io::stdout().is_terminal() {
        console.flush_each_line();
    }
    if io::stdin().is_terminal() {
        console.prompt_with(|target| output::tell(format!("{}? ", target.text(&source.text))));
    }
    console
}
