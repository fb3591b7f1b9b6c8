//! What the flags add up to: which methods to compute, and which parts to print.

use super::args::{Format, GrammarArgs, Part, name_of};
use super::method::Method;
use crate::output::{Failure, Outcome};

pub(super) struct Plan {
    pub(super) methods: Vec<Method>,
    /// In order, and each once.
    pub(super) parts: Vec<Part>,
    /// Whether the report opens with the grammar and its classes. A bare table or picture does not.
    pub(super) has_preamble: bool,
    /// Whether this is the report that is printed when nothing is asked for.
    pub(super) is_default: bool,
}

impl Plan {
    pub(super) fn new(args: &GrammarArgs) -> Outcome<Plan> {
        let mut parts = args.show.clone();
        // On a page, the cells of a table lead to their explanations.
        let has_links = args.format == Format::Html && parts.contains(&Part::Table);
        let can_explain = args.method.or(args.expect).is_none_or(|method| offers(method, Part::Conflicts));
        parts.extend((has_links && can_explain).then_some(Part::Conflicts));
        parts.sort_unstable();
        parts.dedup();
        let named = args.method.or(args.expect.filter(|_| !args.has_sentence()));
        check(args, named, &parts)?;

        let is_default =
            parts.is_empty() && named.is_none() && !args.has_sentence() && !args.only_transforms();
        if parts.is_empty() {
            parts = default_parts(args, named, is_default);
        }
        let methods = match named {
            _ if args.only_transforms() => Vec::new(),
            Some(method) => vec![method],
            None if args.format.is_picture() && !args.has_sentence() => vec![Method::Lalr],
            None => Method::TABLES.to_vec(),
        };
        let is_bare =
            args.format.is_picture() || (args.format == Format::Csv && !is_default && !parts.is_empty());
        Ok(Plan { methods, parts, has_preamble: !is_bare, is_default })
    }
}

fn default_parts(args: &GrammarArgs, method: Option<Method>, is_default: bool) -> Vec<Part> {
    let wanted: &[Part] = match (args.format, args.has_sentence()) {
        (Format::Json, false) if method.is_some_and(|method| method.parts().contains(&Part::Sets)) => {
            &[Part::Sets]
        }
        (Format::Json, _) => &[],
        (Format::Dot | Format::Svg, true) => &[Part::Tree],
        (Format::Dot | Format::Svg, false) => &[Part::States],
        (Format::Csv, true) if method == Some(Method::Cyk) => &[Part::Table],
        (Format::Csv, true) => &[Part::Trace],
        (Format::Html, false) if !args.only_transforms() => {
            &[Part::Sets, Part::Sentences, Part::States, Part::Table, Part::Conflicts]
        }
        (_, true) if method == Some(Method::Cyk) => &[Part::Table, Part::Tree],
        (_, true) if method == Some(Method::Glr) => &[Part::Tree],
        (_, true) => &Part::OF_A_PARSE,
        _ if is_default => &[Part::Sets],
        (Format::Csv, _) if !args.only_transforms() => &[Part::Table],
        _ if method == Some(Method::Precedence) => &[Part::Sets, Part::Table, Part::Conflicts],
        _ if method.is_some_and(Method::takes_k) => &[Part::Sets, Part::Conflicts],
        _ => &[],
    };
    wanted.iter().copied().filter(|&part| method.is_none_or(|method| offers(method, part))).collect()
}

fn check(args: &GrammarArgs, method: Option<Method>, parts: &[Part]) -> Outcome {
    if args.k.is_some() && !args.method.into_iter().chain(args.expect).any(Method::takes_k) {
        return Err(Failure::usage("`-k` needs `--method llk` or `--method lrk`"));
    }
    if let Some(method) = args.method.filter(|method| args.generate && !Method::TABLES.contains(method)) {
        return Err(Failure::usage(format!(
            "`--generate` takes ll1, lr0, slr, lalr or lr1, but not {}",
            name_of(method)
        )));
    }
    for &part in parts {
        let flag = format!("`--show {}`", name_of(part));
        let is_of_a_parse =
            Part::OF_A_PARSE.contains(&part) || (part, method) == (Part::Table, Some(Method::Cyk));
        if is_of_a_parse && !args.has_sentence() {
            return Err(Failure::usage(format!("{flag} needs a sentence: add `--parse` or `--parse-file`")));
        }
        if let Some(method) = method.filter(|&method| !offers(method, part)) {
            return Err(Failure::usage(format!("{flag} does not apply to {}", method.title())));
        }
        if args.format == Format::Csv && part == Part::Tree {
            return Err(Failure::usage(format!("CSV holds only tables, and {flag} is not one")));
        }
    }
    Ok(())
}

fn offers(method: Method, part: Part) -> bool {
    part.is_general()
        || method.parts().contains(&part)
        || (part == Part::Compression && method.lr().is_some())
}

impl GrammarArgs {
    pub(super) fn has_sentence(&self) -> bool {
        self.parse.is_some() || self.parse_file.is_some()
    }

    /// Whether a transformed grammar is wanted for itself, rather than to be analysed.
    pub(super) fn only_transforms(&self) -> bool {
        let is_analysed = self.method.is_some() || !self.show.is_empty() || self.has_sentence();
        !self.transform.is_empty() && !is_analysed && !self.format.is_picture()
    }
}
