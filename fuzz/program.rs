//! From any bytes to a result. The two parsers must agree, the two engines must agree, and every message must
//! find its words.
#![no_main]

/// The part of the command that words messages.
#[path = "../src"]
#[allow(dead_code, unused_imports)]
mod command {
    pub(crate) mod diagnostic;
    pub(crate) mod input;
    pub(crate) mod output;
}

use calc_backend::{Console, Engine, Fault, Machine, Options, Stop};
use calc_lexer::Dialect;
use calc_parser::{Parser, Recovery};
use calc_sdd::{Analysis, Ast};
use calc_tac::PieceSizes;

use crate::command::{diagnostic, input, output};
use crate::diagnostic::Diagnostic;
use crate::input::Source;

const INPUT: &str = "5 3 -7 0 9223372036854775807 1 -9223372036854775808 -1 2 4294967296 2.5";
/// A program that runs longer is passed over, since native code cannot be stopped.
const STEP_LIMIT: u64 = 5000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(source) = Source::from_bytes("fuzz", bytes.to_vec()) {
        compile(&source, Dialect::Full);
        compile(&source, Dialect::Core);
    }
});

fn compile(source: &Source, dialect: Dialect) {
    let [ll, lr] = [Parser::Ll, Parser::Lr].map(|parser| calc_sdd::parse(&source.text, dialect, parser));
    assert_eq!(ll, lr);
    let Ok(ast) = ll else { return recover(source, dialect) };
    match calc_sdd::analyse(&ast) {
        Ok(analysis) => {
            render(source, analysis.warnings.iter().map(|warning| diagnostic::warning(warning, &ast)));
            run(source, &ast, &analysis);
        }
        Err(errors) => render(source, errors.iter().map(|error| diagnostic::semantic(error, &ast))),
    }
}

fn recover(source: &Source, dialect: Dialect) {
    // Repairing noise is slow enough to starve the fuzzer, and the core's messages always try a repair.
    let is_noise = Parser::Lr.mistakes(&source.text, Dialect::Full, Recovery::Panic).count() > 2;
    let methods =
        [(Parser::Ll, Recovery::Panic), (Parser::Lr, Recovery::Panic), (Parser::Lr, Recovery::Repair)];
    for (parser, recovery) in methods {
        if !is_noise || (dialect, recovery) == (Dialect::Full, Recovery::Panic) {
            let mistakes = parser.mistakes(&source.text, dialect, recovery);
            let diagnostics = diagnostic::syntax(&mistakes, source, dialect);
            assert!(!diagnostics.is_empty());
            render(source, diagnostics);
        }
    }
}

fn run(source: &Source, ast: &Ast, analysis: &Analysis) {
    let code = calc_tac::lower(ast, analysis);
    let Some(expected) = outcome(|machine| machine.interpret(&code, |steps| steps > STEP_LIMIT)) else {
        return;
    };
    render(source, expected.1.iter().map(|fault| diagnostic::runtime(fault, &source.text)));

    let mut whole = Options::default();
    whole.engine = Engine::Jit;
    let mut in_pieces = Options::default();
    in_pieces.engine = if source.text.len().is_multiple_of(2) { Engine::Auto } else { Engine::Jit };
    in_pieces.thresholds.pieces = PieceSizes { uncut: 30, straight: 20 };
    (in_pieces.thresholds.ordinary_program, in_pieces.thresholds.hot) = (10, 1);
    for options in [whole, in_pieces] {
        assert_eq!(outcome(|machine| machine.run(ast, analysis, &options).0).as_ref(), Some(&expected));
    }
}

/// The output and the run-time error; `None` if the run was cut short.
fn outcome(run: impl FnOnce(&mut Machine) -> Result<(), Stop>) -> Option<(Vec<u8>, Option<Fault>)> {
    let mut output = Vec::new();
    let ending = run(&mut Machine::new(Console::new(INPUT.as_bytes(), &mut output)));
    match ending {
        Ok(()) => Some((output, None)),
        Err(Stop::Fault(fault)) => Some((output, Some(fault))),
        Err(Stop::Interrupted) => None,
        Err(other) => panic!("{other:?}"),
    }
}

fn render(source: &Source, diagnostics: impl IntoIterator<Item = Diagnostic>) {
    for diagnostic in diagnostics.into_iter().take(3) {
        assert!(diagnostic.to_human(Some(source), false).contains(diagnostic.code));
        assert!(diagnostic.to_json(Some(source))["line"].is_number());
    }
}
