//! `calc grammar`: the sets, tables, conflicts, parses and transforms of any grammar.
//!
//! `calc_grammar` computes. The modules here put its answers into words, as a [`Document`] that any
//! format can render, or into JSON.

mod args;
mod classes;
mod compression;
mod conflicts;
mod correct;
mod further;
mod generate;
mod ll1;
mod lr;
mod method;
mod overview;
mod parsing;
mod plan;
mod sets;
mod subject;
mod trees;

use calc_grammar::{LimitExceeded, Limits};
use serde_json::{Value, json};

pub(crate) use self::args::GrammarArgs;
use self::args::{Format, Part};
use self::method::{Analysis, Method};
use self::parsing::Sentence;
use self::plan::Plan;
use self::subject::Subject;
use crate::args::Args;
use crate::diagnostic::{Reporter, grammar as diagnostic};
use crate::output::{self, Failure, Outcome};
use crate::picture::Picture;
use crate::progress::Progress;
use crate::report::Document;

/// What is being written. Each part of a report knows how to add itself to either.
enum Report {
    Document(Document),
    Json(Value),
}

/// A method, and its analysis unless that ran into a limit.
type Attempt<'a> = (Method, Result<Box<dyn Analysis + 'a>, LimitExceeded>);

pub(crate) fn run(args: &GrammarArgs, global: &Args, reporter: &Reporter) -> Outcome {
    let plan = Plan::new(args)?;
    let progress = Progress::default();
    let on_progress = |states| progress.advance(states, "state");
    let mut limits = Limits::default();
    limits.max_states = args.limits.max_states;
    limits.max_size = args.limits.max_size;
    limits.max_steps = args.limits.max_steps;
    limits.progress = &on_progress;
    let subject = Subject::load(args, global.compiler.dialect(), limits, &progress, reporter)?;

    output::spare(&subject.source, args.output.as_deref())?;
    if args.generate {
        check_expectation(&subject, &[])?;
        return generate::write(&subject);
    }
    if args.only_transforms() && args.format == Format::Text {
        output::write_to(args.output.as_deref(), |out| write!(out, "{}", subject.written))?;
        return check_expectation(&subject, &[]);
    }
    let sentence = Sentence::read(&subject)?;
    let attempts: Vec<Attempt> =
        plan.methods.iter().map(|&method| (method, method.analyse(&subject))).collect();
    if let [(method, Err(limit))] = attempts[..] {
        return Err(subject.refuse(diagnostic::limit(&subject.title(method), limit)));
    }
    let mut report = describe(&subject, &plan, &attempts)?;
    let rejection = sentence
        .as_ref()
        .map(|sentence| parsing::parse(&subject, sentence, &attempts, &plan.parts, &mut report));
    let rejection = rejection.transpose()?.flatten();
    if let Some(sentence) = sentence.as_ref().filter(|_| args.correct) {
        correct::add(&subject, sentence, rejection.is_none(), &mut report);
    }
    progress.clear();

    // A sentence that is rejected has no tree to draw.
    if rejection.is_none() || !args.format.is_picture() {
        let in_color = args.output.is_none() && global.messages.color.applies_to(&std::io::stdout());
        write(report, args, in_color)?;
    }
    if let Some((sentence, error)) = sentence.zip(rejection) {
        reporter.report(&sentence.source, [error]);
        return Err(Failure::REJECTED);
    }
    check_expectation(&subject, &attempts)
}

/// All of the report but a parse.
fn describe(subject: &Subject, plan: &Plan, attempts: &[Attempt]) -> Outcome<Report> {
    let mut report = match subject.args.format {
        Format::Json => Report::Json(json!({})),
        _ => Report::Document(Document::new(&subject.source.name)),
    };
    if plan.has_preamble {
        overview::add(subject, plan, &mut report);
    }
    let has_other_sets = plan.methods.iter().any(|method| method.parts().contains(&Part::Sets));
    if (plan.parts.contains(&Part::Sets) && !has_other_sets) || subject.args.format == Format::Json {
        sets::add_sets(subject, &mut report);
    }
    if plan.parts.contains(&Part::Sentences) {
        sets::add_sentences(subject, &mut report);
    }
    if plan.has_preamble && !attempts.is_empty() {
        classes::add(subject, attempts, &mut report);
    }
    for (method, analysis) in computed(attempts) {
        subject.progress.begin(method.title());
        let is_its_own = |part: &&Part| method.parts().contains(part) && !Part::OF_A_PARSE.contains(part);
        plan.parts.iter().filter(is_its_own).try_for_each(|&part| analysis.show(part, &mut report))?;
    }
    if plan.parts.contains(&Part::Compression) {
        compression::add(subject, &mut report)?;
    }
    if let Report::Document(document) = &mut report
        && plan.is_default
        && !plan.parts.contains(&Part::Conflicts)
        && plan.has_preamble
    {
        // The conflicts that matter most are those of the strongest method in common use.
        let failed = |wanted| computed(attempts).find(|&(method, each)| method == wanted && !is_member(each));
        if let Some((method, analysis)) =
            [Method::Lalr, Method::Slr, Method::Ll1].into_iter().find_map(failed)
        {
            subject.progress.begin(method.title());
            analysis.show_first_conflicts(document)?;
        }
    }
    Ok(report)
}

fn computed<'a>(attempts: &'a [Attempt]) -> impl Iterator<Item = (Method, &'a dyn Analysis)> {
    attempts
        .iter()
        .filter_map(|(method, analysis)| Some((*method, analysis.as_deref().ok()? as &dyn Analysis)))
}

fn is_member(analysis: &dyn Analysis) -> bool {
    analysis.verdict().is_member
}

fn check_expectation(subject: &Subject, attempts: &[Attempt]) -> Outcome {
    let Some(expected) = subject.args.expect else { return Ok(()) };
    let verdict = match computed(attempts).find(|&(method, _)| method == expected) {
        Some((_, analysis)) => Ok(analysis.verdict()),
        None => expected.analyse(subject).map(|analysis| analysis.verdict()),
    };
    subject.progress.clear();
    if verdict.map_err(|limit| subject.refuse(diagnostic::limit(&subject.title(expected), limit)))?.is_member
    {
        return Ok(());
    }
    let class = match expected {
        Method::Precedence => "an operator-precedence grammar".to_owned(),
        Method::Backtrack => "free of left recursion".to_owned(),
        _ => subject.title(expected),
    };
    let k = expected.takes_k().then(|| format!(" -k {}", subject.args.k()));
    Err(subject.refuse(diagnostic::not_in_class(&class, &(args::name_of(expected) + &k.unwrap_or_default()))))
}

fn write(report: Report, args: &GrammarArgs, in_color: bool) -> Outcome {
    let path = args.output.as_deref();
    let document = match report {
        Report::Document(document) => document,
        Report::Json(json) => return output::write_to(path, |out| writeln!(out, "{json:#}")),
    };
    match args.format {
        Format::Text | Format::Json => output::write_to(path, |out| document.write_text(in_color, out)),
        Format::Markdown => output::write_to(path, |out| document.write_markdown(out)),
        Format::Latex => output::write_to(path, |out| document.write_latex(out)),
        Format::Html => output::write_to(path, |out| document.write_html(out)),
        Format::Csv => output::write_to(path, |out| document.write_csv(out)),
        Format::Dot | Format::Svg => {
            let drawing = draw(&document.into_pictures(), args.format)?;
            output::write_to(path, |out| out.write_all(drawing.as_bytes()))
        }
    }
}

fn draw(pictures: &[Picture], format: Format) -> Outcome<String> {
    match pictures {
        [] => Err(Failure::usage("there is nothing to draw: only LR automata and parse trees are pictures")),
        _ if format == Format::Dot => Ok(pictures.iter().map(Picture::dot).collect()),
        [only] => only.svg().map_err(|error| Failure::usage(format!("{error}; `--format dot` has no limit"))),
        _ => Err(Failure::usage(format!(
            "an SVG file holds one picture, and this report has {}: show fewer, or use `--format html`",
            pictures.len()
        ))),
    }
}
