//! Cutting a text into productions: comments, numbering, heads, arrows and the ends of rules.

use super::words::{self, ARROWS, Lexeme, WEAK_ARROWS, is_space};
use super::{Kind, Production, Token};
use crate::read::{Error, ErrorKind, Notation, Options, Warning, WarningKind};

pub(super) fn productions(
    text: &str,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Production>, Error> {
    let mut scanner = Scanner { text, options, position: 0, line_end: 0, drafts: Vec::new() };
    while scanner.next_line() {
        scanner.line()?;
    }
    let mut drafts = scanner.drafts;
    if drafts.is_empty() {
        return Err(ErrorKind::NoRules.at(0..0));
    }
    if !strip_terminators(&mut drafts, warnings)
        && let Some(stray) = drafts.iter().find_map(|draft| draft.stray_line.clone())
    {
        return Err(stray);
    }
    Ok(drafts.into_iter().map(|draft| draft.production).collect())
}

struct Draft {
    production: Production,
    indent: usize,
    /// Whether another rule followed on the same line, after a `;` that is already gone.
    is_closed: bool,
    /// A line that can be part of this rule only if rules turn out to have terminators.
    stray_line: Option<Error>,
}

struct Scanner<'a> {
    text: &'a str,
    options: &'a Options,
    position: usize,
    line_end: usize,
    drafts: Vec<Draft>,
}

impl<'a> Scanner<'a> {
    /// Moves to the next line that is not blank, if there is one.
    fn next_line(&mut self) -> bool {
        let blank = self.text[self.line_end..].find(|c| !is_space(c));
        blank.inspect(|blank| self.jump_to(self.line_end + blank)).is_some()
    }

    fn jump_to(&mut self, position: usize) {
        self.position = position;
        if position >= self.line_end {
            let length = self.text[position..].find(['\n', '\r']);
            self.line_end = length.map_or(self.text.len(), |length| position + length);
        }
    }

    /// What is left of the line.
    fn rest(&self) -> &'a str {
        &self.text[self.position..self.line_end]
    }

    fn take(&mut self, kind: Kind, text: &str, length: usize) -> Token {
        self.position += length;
        Token::new(kind, text, self.position - length..self.position)
    }

    /// Passes over spaces and block comments.
    fn skip_space(&mut self) {
        loop {
            self.position = self.line_end - self.rest().trim_start_matches(is_space).len();
            let close = match self.rest().get(..2) {
                Some("/*") => "*/",
                Some("(*") if self.options.notation == Some(Notation::Ebnf) => "*)",
                _ => return,
            };
            let inside = &self.text[self.position + 2..];
            let Some(length) = inside.find(close) else { return };
            self.jump_to(self.position + length + 4);
        }
    }

    fn line(&mut self) -> Result<(), Error> {
        let indent = self.text[..self.position].chars().rev().take_while(|c| !"\n\r".contains(*c)).count();
        self.skip_space();
        if self.rest().is_empty() || self.rest().starts_with('#') || self.rest().starts_with("//") {
            return Ok(());
        }
        self.position += self.numbering_length();
        match head_and_arrow(&self.text[self.position..]) {
            Some((head, arrow)) if !self.is_inner_operator(arrow, indent) => {
                self.begin_rule(head, arrow, indent)
            }
            _ => self.continue_rule()?,
        }
        self.body()
    }

    /// The length of a `1.`, `(1)`, `1)` or `1` before a rule or an alternative.
    fn numbering_length(&self) -> usize {
        let digits = self.rest().strip_prefix(['(', '[']).unwrap_or(self.rest());
        let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        let Some(after_mark) = after.strip_prefix(|c| is_space(c) || ".):]".contains(c)) else { return 0 };
        let rule = after_mark.trim_start_matches(is_space);
        let is_numbered = rule.starts_with(|c| self.is_bar(c))
            || head_and_arrow(rule).is_some()
            || (!after.starts_with(is_space) && ARROWS.iter().any(|arrow| rule.contains(arrow)));
        if after.len() < digits.len() && is_numbered { self.rest().len() - rule.len() } else { 0 }
    }

    /// Whether a line such as `id = expr` is the indented body of a rule that has another arrow.
    fn is_inner_operator(&self, arrow: &str, indent: usize) -> bool {
        let encloses = |draft: &Draft| indent > draft.indent && draft.arrow() != arrow && draft.awaits_body();
        WEAK_ARROWS.contains(&arrow) && self.drafts.last().is_some_and(encloses)
    }

    fn begin_rule(&mut self, head: &str, arrow: &str, indent: usize) {
        let head = self.take(Kind::Bare, &words::normalise(head), head.len());
        self.jump_to(self.text.len() - self.text[self.position..].trim_start_matches(is_space).len());
        let production = Production { head, body: vec![self.take(Kind::Bar, arrow, arrow.len())] };
        self.drafts.push(Draft { production, indent, is_closed: false, stray_line: None });
    }

    /// Decides what a line with no head adds to the rule before it.
    fn continue_rule(&mut self) -> Result<(), Error> {
        let (rest, starts_with_bar) = (self.rest(), self.rest().starts_with(|c| self.is_bar(c)));
        let stray = self.stray_line_error();
        let Some(draft) = self.drafts.last_mut() else { return Err(stray) };
        if let Some(arrow) = ARROWS.into_iter().find(|arrow| rest.starts_with(arrow)) {
            draft.production.body.push(Token::new(
                Kind::Bar,
                arrow,
                self.position..self.position + arrow.len(),
            ));
            self.position += arrow.len();
        } else if !starts_with_bar {
            let has_arrow =
                matches!(stray.kind, ErrorKind::NotContextFree(_)) && rest.contains(draft.arrow());
            if has_arrow || draft.production.body.last().is_some_and(|last| last.is(";") && rest != ";") {
                return Err(stray);
            }
            if !draft.awaits_body() {
                draft.stray_line.get_or_insert(stray);
            }
        }
        Ok(())
    }

    fn stray_line_error(&self) -> Error {
        let line = self.rest().trim_end();
        match ARROWS.iter().filter_map(|arrow| line.find(arrow)).min().map(|end| line[..end].trim_end()) {
            None | Some("") => ErrorKind::ExpectedRule.at(self.position..self.position + line.len()),
            Some(head) => {
                ErrorKind::NotContextFree(head.to_owned()).at(self.position..self.position + head.len())
            }
        }
    }

    fn body(&mut self) -> Result<(), Error> {
        loop {
            self.skip_space();
            let rest = self.rest();
            let after_space = self.text[..self.position].ends_with(is_space);
            if rest.is_empty() || (after_space && self.starts_comment(rest)) {
                return Ok(());
            }
            if let Some((gap, head, arrow)) = self.next_rule(rest, after_space) {
                self.current().is_closed = true;
                self.position += gap;
                self.begin_rule(head, arrow, 0);
                continue;
            }
            let token = self.token(after_space)?;
            self.current().production.body.push(token);
        }
    }

    fn token(&mut self, after_space: bool) -> Result<Token, Error> {
        let rest = self.rest();
        let separates = |text: &str| self.options.alternative.is_some_and(|bar| text.starts_with(bar));
        let (lexeme, length) = match self.options.alternative {
            Some(bar) if separates(rest) => (Lexeme::Bar, bar.len_utf8()),
            _ => words::next(rest, after_space, |text| {
                separates(text) || self.next_rule(text, false).is_some()
            }),
        };
        match lexeme {
            Lexeme::Bar => Ok(self.take(Kind::Bar, "|", length)),
            Lexeme::Bare(text) => Ok(self.take(Kind::Bare, &text, length)),
            Lexeme::Quoted(text) => Ok(self.take(Kind::Quoted, &text, length)),
            Lexeme::UnclosedQuote => {
                let quote: String = rest.chars().take(1).collect();
                Err(ErrorKind::Unclosed(quote).at(self.position..self.position + length))
            }
        }
    }

    /// `//` starts a comment, unless it is used as a division operator: as a whole alternative, in
    /// `T → T // F`, or in `T' → // F T'`.
    fn starts_comment(&self, rest: &str) -> bool {
        let (Some(after), Some(draft)) = (rest.strip_prefix("//"), self.drafts.last()) else { return false };
        let head = draft.production.head.text.as_str();
        let before = draft.production.body.rsplit(|token| token.kind == Kind::Bar).next().unwrap_or_default();
        let after: Vec<&str> = after.split_whitespace().take_while(|&word| word != "|").collect();
        match (before, &after[..]) {
            ([], []) => false,
            ([], [_, tail]) => *tail != head,
            ([left], [_]) => !left.is(head),
            _ => true,
        }
    }

    /// A second rule on the line, as in `S → A b; A → a`: the distance to its head, the head and the arrow.
    fn next_rule(&self, rest: &'a str, after_space: bool) -> Option<(usize, &'a str, &'a str)> {
        let separator = rest.chars().next().filter(|c| ";.,".contains(*c))?;
        let rule = rest[1..].trim_start_matches(is_space);
        let (head, arrow) = head_and_arrow(rule)?;
        let ends_line_too = separator != ',' && rest.trim_end().ends_with(separator);
        let is_punctuation = separator == ';' || (separator == ',' && !after_space);
        let is_rule = ends_line_too || (is_punctuation && ARROWS.contains(&arrow));
        (is_rule && self.drafts.last()?.arrow() == arrow).then_some((rest.len() - rule.len(), head, arrow))
    }

    fn is_bar(&self, c: char) -> bool {
        words::is_bar(c) || self.options.alternative == Some(c)
    }

    fn current(&mut self) -> &mut Draft {
        self.drafts.last_mut().expect("a body comes after a head")
    }
}

impl Draft {
    fn arrow(&self) -> &str {
        &self.production.body[0].text
    }

    fn awaits_body(&self) -> bool {
        self.production.body.last().is_some_and(|last| last.kind == Kind::Bar)
    }

    fn ends_with(&self, terminator: char) -> bool {
        let last = self.production.body.last();
        last.is_some_and(|last| last.kind == Kind::Bare && last.text.ends_with(terminator))
    }
}

/// The head with which the text begins, and its arrow, which may be on the next line.
fn head_and_arrow(text: &str) -> Option<(&str, &'static str)> {
    let arrow_at = |text: &str| ARROWS.into_iter().chain(WEAK_ARROWS).find(|arrow| text.starts_with(arrow));
    let ends_head = |&(offset, c): &(usize, char)| {
        is_space(c) || words::is_bar(c) || ";,\"".contains(c) || arrow_at(&text[offset..]).is_some()
    };
    let length = words::bracketed_length(text).or_else(|| Some(text.char_indices().find(ends_head)?.0))?;
    let (head, after) = text.split_at(length);
    let is_name = head.contains(char::is_alphanumeric) && !head.starts_with('\'');
    Some((head, arrow_at(after.trim_start_matches(is_space)).filter(|_| is_name)?))
}

/// Removes the `;` or `.` that ends every rule, and says whether there was one.
fn strip_terminators(drafts: &mut [Draft], warnings: &mut Vec<Warning>) -> bool {
    let mut open: Vec<&mut Draft> = drafts.iter_mut().filter(|draft| !draft.is_closed).collect();
    for terminator in [';', '.'] {
        let ended = open.iter().filter(|draft| draft.ends_with(terminator)).count();
        let mut ends = Vec::new();
        for draft in open.iter().filter(|draft| draft.ends_with(terminator)) {
            let end = draft.production.body.last().map_or(0, |last| last.span.end);
            ends.push(Token::new(Kind::Bare, &terminator.to_string(), end - 1..end));
        }
        if ended == open.len() {
            open.iter_mut().for_each(|draft| strip_last_character(&mut draft.production.body));
            if open.iter().flat_map(|draft| &draft.production.body).any(|token| token.is(&ends[0].text)) {
                warnings.push(ends[0].warning(WarningKind::MayNotEndRule));
            }
            return true;
        }
        if ended >= 2 && ended + 1 == open.len() {
            warnings.push(ends[0].warning(WarningKind::MayEndRule));
        }
    }
    false
}

fn strip_last_character(body: &mut Vec<Token>) {
    body.pop_if(|last| {
        last.text.pop();
        last.span.end -= 1;
        last.text.is_empty()
    });
}
