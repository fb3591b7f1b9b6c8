//! The grammar that a report is about: read, transformed, and with what every method needs.

use calc_grammar::read::{self, Notation, Options};
use calc_grammar::transform::Transform;
use calc_grammar::{Grammar, Limits, RuleId, Sets, Symbol, Terminal, Usefulness};
use calc_lexer::Dialect;
use calc_parser::Parser;

use super::args::{Builtin, GrammarArgs, name_of};
use super::method::Method;
use crate::diagnostic::{Diagnostic, Reporter, grammar as diagnostic};
use crate::input::Source;
use crate::output::{Failure, Outcome};
use crate::progress::Progress;
use crate::report::{Text, code};

pub(super) struct Subject<'a> {
    pub(super) args: &'a GrammarArgs,
    pub(super) source: Source,
    /// The grammar with every rule that it was given.
    pub(super) written: Grammar,
    /// The grammar without its useless rules, from which sets and tables are built.
    pub(super) grammar: Grammar,
    pub(super) sets: Sets,
    /// The shift/reduce and reduce/reduce conflicts that `%expect` promises.
    pub(super) expected_conflicts: Option<(usize, usize)>,
    is_yacc: bool,
    pub(super) limits: Limits<'a>,
    pub(super) progress: &'a Progress,
    pub(super) reporter: &'a Reporter,
}

impl<'a> Subject<'a> {
    pub(super) fn load(
        args: &'a GrammarArgs,
        dialect: Dialect,
        limits: Limits<'a>,
        progress: &'a Progress,
        reporter: &'a Reporter,
    ) -> Outcome<Subject<'a>> {
        let source = match (&args.file, args.builtin) {
            (Some(path), _) => Source::read(path)?,
            (None, Some(Builtin::Ll)) => Source::new("<builtin ll>", Parser::Ll.grammar(dialect).to_owned()),
            (None, _) => Source::new("<builtin lr>", Parser::Lr.grammar(dialect).to_owned()),
        };
        let refuse = |error| {
            reporter.report(&source, [error]);
            Failure::REJECTED
        };
        let reading =
            read::read(&source.text, &options(args)).map_err(|error| refuse(diagnostic::mistake(&error)))?;
        reporter.report(&source, reading.warnings.iter().map(diagnostic::doubt));

        let is_yacc = reading.notation == Notation::Yacc;
        let (mut written, mut expected_conflicts) = (reading.grammar, reading.expected_conflicts);
        if !args.transform.is_empty() {
            expected_conflicts = None;
            let has_precedence = written.rules().any(|(_, rule)| rule.precedence.is_some());
            let is_empty = !Usefulness::new(&written).is_productive(written.start());
            reporter.report(&source, has_precedence.then(diagnostic::precedence_dropped));
            reporter.report(&source, is_empty.then(diagnostic::empty_language));
        }
        for &choice in &args.transform {
            let too_large =
                |limit| refuse(diagnostic::limit(&format!("`--transform {}`", name_of(choice)), limit));
            written = Transform::from(choice).apply(&written, &limits).map_err(too_large)?;
        }
        let grammar = written.without_useless();
        let sets = Sets::new(&grammar);
        Ok(Subject {
            args,
            source,
            written,
            grammar,
            sets,
            expected_conflicts,
            is_yacc,
            limits,
            progress,
            reporter,
        })
    }

    /// The subject for a report on a grammar that was derived from this one.
    pub(super) fn with_grammar(&self, written: Grammar) -> Subject<'a> {
        let (source, grammar) = (Source::new(&self.source.name, String::new()), written.without_useless());
        Subject { source, sets: Sets::new(&grammar), written, grammar, expected_conflicts: None, ..*self }
    }

    /// The name of a method, with its k filled in.
    pub(super) fn title(&self, method: Method) -> String {
        method.title().replace("(k)", &format!("({})", self.args.k()))
    }

    /// Yacc's `error`, which stands for no text.
    pub(super) fn error_token(&self) -> Option<Terminal> {
        self.grammar.symbol_named("error").filter(|_| self.is_yacc)?.terminal()
    }

    /// Reports an error about the grammar as a whole.
    pub(super) fn refuse(&self, error: Diagnostic) -> Failure {
        self.progress.clear();
        self.reporter.report(&self.source, [error]);
        Failure::REJECTED
    }

    pub(super) fn symbol(&self, symbol: impl Into<Symbol>) -> Text {
        code(self.grammar.spelling(symbol))
    }

    pub(super) fn rule(&self, rule: RuleId) -> Text {
        code(self.grammar.rule_text(rule))
    }

    /// The number that a rule has in the listing of the grammar.
    pub(super) fn number(&self, rule: RuleId) -> usize {
        self.grammar.rule(rule).number
    }

    /// Symbols as JSON has them: without quotes.
    pub(super) fn names(&self, symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> Vec<&str> {
        symbols.into_iter().map(|symbol| self.grammar.name(symbol)).collect()
    }

    /// A sentence with a dot before the token at `position`.
    pub(super) fn dotted(&self, sentence: &[Terminal], position: usize) -> Text {
        let mut words: Vec<&str> = sentence.iter().map(|token| self.grammar.spelling(token)).collect();
        words.insert(position, "•");
        code(words.join(" "))
    }
}

fn options(args: &GrammarArgs) -> Options {
    let extension = args.file.as_deref().and_then(|path| path.extension());
    let is_yacc =
        extension.is_some_and(|extension| ["y", "yy", "ypp"].iter().any(|known| extension == *known));
    let mut options = Options::default();
    let implied = is_yacc.then_some(Notation::Yacc).or(args.builtin.map(|_| Notation::Spaced));
    options.notation = args.notation.notation.map(Notation::from).or(implied);
    options.alternative = args.notation.alternative;
    options.epsilon = args.notation.epsilon.clone();
    options.max_size = args.limits.max_size;
    options
}
