//! The results of the compiler's stages, each worked out when a view first needs it.

use std::cell::{OnceCell, RefCell};

use calc_lexer::Lexer;
use calc_parser::Parser;
use calc_sdd::{Analysis, Ast};

use super::{Kind, past_limit};
use crate::args::ParserChoice;
use crate::output::{Failure, Outcome};
use crate::pipeline::Pipeline;
use crate::recording::Recording;

/// A stage gives `None` if it or an earlier one failed. Each error is reported once.
pub(super) struct Stages<'a> {
    pub(super) pipeline: &'a Pipeline<'a>,
    failure: RefCell<Option<Failure>>,
    recording: OnceCell<Recording<'a>>,
    ast: OnceCell<Option<Ast>>,
    analysis: OnceCell<Option<Analysis>>,
}

impl<'a> Stages<'a> {
    pub(super) fn new(pipeline: &'a Pipeline<'a>) -> Self {
        Stages {
            pipeline,
            failure: RefCell::new(None),
            recording: OnceCell::new(),
            ast: OnceCell::new(),
            analysis: OnceCell::new(),
        }
    }

    pub(super) fn ast(&self) -> Option<&Ast> {
        self.ast.get_or_init(|| self.passed(self.pipeline.parse())).as_ref()
    }

    pub(super) fn analysis(&self) -> Option<&Analysis> {
        self.analysis.get_or_init(|| self.passed(self.pipeline.analyse(self.ast()?))).as_ref()
    }

    /// The run of the chosen parser, which ends early at a syntax error. `kind` shows at most `limit` tokens.
    pub(super) fn recording(&self, kind: Kind, limit: usize) -> Option<&Recording<'a>> {
        let Pipeline { source, options, .. } = self.pipeline;
        // The end marker is not counted.
        if Lexer::new(&source.text, options.dialect()).nth(limit + 1).is_some() {
            let message =
                format!("the program is too long for `--emit {}`: the limit is {limit} tokens", kind.name());
            return self.passed(Err(self.pipeline.reject([past_limit(message)])));
        }
        // The ordinary parse is the one that reports syntax errors.
        self.ast();
        let parser = if options.parser == ParserChoice::Lr { Parser::Lr } else { Parser::Ll };
        Some(self.recording.get_or_init(|| Recording::of(&source.text, options.dialect(), parser)))
    }

    /// The first failure of any stage.
    pub(super) fn outcome(&self) -> Outcome {
        self.failure.take().map_or(Ok(()), Err)
    }

    fn passed<T>(&self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|failure| _ = self.failure.borrow_mut().get_or_insert(failure)).ok()
    }
}
