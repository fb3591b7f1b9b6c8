//! The declarations and rules of a yacc file, with their names not yet looked up.

use super::scan::{Kind, Token};
use crate::read::{Error, ErrorKind};
use crate::{Associativity, Precedence, Span};

/// What bears on the grammar. Everything else in the file is passed over.
#[derive(Default)]
pub(super) struct File<'a> {
    pub(super) tokens: Vec<Declaration<'a>>,
    /// The names declared by `%nterm`, which need no rules.
    pub(super) nonterminals: Vec<&'a Token>,
    pub(super) start: Option<&'a Token>,
    pub(super) alternatives: Vec<Alternative<'a>>,
    pub(super) expected_conflicts: Option<(usize, usize)>,
    pub(super) no_default_precedence: bool,
}

pub(super) struct Declaration<'a> {
    pub(super) symbol: &'a Token,
    pub(super) alias: Option<&'a Token>,
    pub(super) is_end_marker: bool,
    pub(super) precedence: Option<Precedence>,
}

pub(super) struct Alternative<'a> {
    pub(super) head: &'a Token,
    /// Symbols and mid-rule actions.
    pub(super) body: Vec<&'a Token>,
    /// The argument of `%prec`.
    pub(super) precedence: Option<&'a Token>,
    pub(super) span: Span,
}

pub(super) fn parse(tokens: &[Token]) -> Result<File<'_>, Error> {
    let mut parser = Parser { rest: tokens, file: File::default(), levels: 0 };
    parser.declarations()?;
    parser.rules()?;
    Ok(parser.file)
}

struct Parser<'a> {
    rest: &'a [Token],
    file: File<'a>,
    levels: u32,
}

impl<'a> Parser<'a> {
    /// declarations → { directive | prologue | ; } %%
    fn declarations(&mut self) -> Result<(), Error> {
        loop {
            let is_rule = self.at_rule();
            let Some(token) = self.take_if(|_| true) else { return Err(ErrorKind::NoRules.at(0..0)) };
            match token.kind {
                _ if is_rule => return Err(ErrorKind::MissingSeparator.at(token.span.clone())),
                Kind::Separator => return Ok(()),
                Kind::Directive => self.directive(token)?,
                Kind::Prologue => {}
                _ if token.is(";") => {}
                _ => return Err(token.unexpected()),
            }
        }
    }

    fn directive(&mut self, directive: &'a Token) -> Result<(), Error> {
        match directive.text.replace('_', "-").as_str() {
            "%token" | "%term" => self.tokens(None),
            "%left" => self.tokens(Some(Associativity::Left)),
            "%right" => self.tokens(Some(Associativity::Right)),
            "%nonassoc" | "%binary" => self.tokens(Some(Associativity::Nonassociative)),
            "%precedence" => self.tokens(Some(Associativity::Unspecified)),
            "%start" => self.file.start = Some(self.argument(directive, |token| token.kind == Kind::Name)?),
            "%expect" => self.file.expected_conflicts.get_or_insert_default().0 = self.number(directive)?,
            "%expect-rr" => {
                self.file.expected_conflicts.get_or_insert_default().1 = self.number(directive)?
            }
            "%default-prec" => self.file.no_default_precedence = false,
            "%no-default-prec" => self.file.no_default_precedence = true,
            name => {
                while let Some(argument) = self.take_argument() {
                    self.file
                        .nonterminals
                        .extend((name == "%nterm" && argument.kind == Kind::Name).then_some(argument));
                }
            }
        }
        Ok(())
    }

    /// tokens → { tag | symbol [ number ] [ alias ] }, where only `%token` takes an alias
    fn tokens(&mut self, associativity: Option<Associativity>) {
        self.levels += u32::from(associativity.is_some());
        let precedence = associativity.map(|associativity| Precedence { level: self.levels, associativity });
        while let Some(symbol) = self.take_argument() {
            if symbol.is_symbol() {
                let number = self.take_if(|token| token.kind == Kind::Number);
                let is_end_marker =
                    number.is_some_and(|number| number.text.trim_matches(['0', 'x']).is_empty());
                let takes_alias = precedence.is_none() && symbol.kind != Kind::String;
                let alias = self.take_if(|token| takes_alias && token.kind == Kind::String);
                self.file.tokens.push(Declaration { symbol, alias, is_end_marker, precedence });
            }
        }
    }

    /// rules → { head [ reference ] : alternative | '|' alternative | ; | directive }
    fn rules(&mut self) -> Result<(), Error> {
        let mut head = None;
        loop {
            if self.at_rule() {
                head = self.take_if(|_| true);
                self.take_if(|token| token.kind == Kind::Reference);
            } else if self.rest.first().is_some_and(|token| token.is(":")) {
                head = None;
            }
            let Some(token) = self.take_if(|_| true) else { return Ok(()) };
            match (token.kind, head) {
                (_, Some(head)) if token.is(":") || token.is("|") => self.alternative(head, token)?,
                (Kind::Directive, _) => self.directive(token)?,
                (Kind::Prologue, _) => {}
                (Kind::Name, _) => return Err(ErrorKind::ExpectedRule.at(token.span.clone())),
                _ if token.is(";") => {}
                _ => return Err(token.unexpected()),
            }
        }
    }

    /// alternative → { symbol | [ tag ] action | reference | %empty | %prec symbol | %dprec n | … }
    fn alternative(&mut self, head: &'a Token, opener: &'a Token) -> Result<(), Error> {
        let (mut body, mut precedence, mut empty) = (Vec::new(), None, None);
        let is_part = |token: &Token| match token.kind {
            Kind::Directive => {
                ["%empty", "%prec", "%dprec", "%merge", "%expect", "%expect-rr"].contains(&&*token.text)
            }
            // Old grammars write `= { … }` for an action.
            Kind::Punctuation => token.is("="),
            kind => !matches!(kind, Kind::Prologue | Kind::Number),
        };
        while !self.at_rule()
            && let Some(token) = self.take_if(is_part)
        {
            match (token.kind, &*token.text) {
                (Kind::Directive, "%empty") => empty = Some(token),
                (Kind::Directive, "%prec") => precedence = Some(self.argument(token, Token::is_symbol)?),
                (Kind::Directive, _) => {
                    self.argument(token, |argument| matches!(argument.kind, Kind::Number | Kind::Tag))?;
                }
                (Kind::Tag | Kind::Reference | Kind::Punctuation, _) => {}
                _ => body.push(token),
            }
        }
        body.pop_if(|last| last.kind == Kind::Code);
        if let Some(empty) = empty.filter(|_| !body.is_empty()) {
            return Err(empty.unexpected());
        }
        let span = body.first().unwrap_or(&opener).span.start..body.last().unwrap_or(&opener).span.end;
        self.file.alternatives.push(Alternative { head, body, precedence, span });
        Ok(())
    }

    /// Whether a rule starts here. Semicolons are optional, so only the colon tells.
    fn at_rule(&self) -> bool {
        let mut ahead = self.rest.iter().take(3).filter(|token| token.kind != Kind::Reference);
        self.rest.first().is_some_and(|name| name.kind == Kind::Name)
            && ahead.nth(1).is_some_and(|colon| colon.is(":"))
    }

    fn take_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<&'a Token> {
        self.rest.first().filter(|token| wanted(token))?;
        self.rest.split_off_first()
    }

    /// The next token, unless it ends the directive that is being read.
    fn take_argument(&mut self) -> Option<&'a Token> {
        let at_rule = self.at_rule();
        let ends = |token: &Token| {
            matches!(token.kind, Kind::Directive | Kind::Separator | Kind::Prologue) || token.is(";")
        };
        self.take_if(|token| !at_rule && !ends(token))
    }

    fn argument(&mut self, directive: &Token, wanted: impl Fn(&Token) -> bool) -> Result<&'a Token, Error> {
        self.take_if(wanted).ok_or_else(|| directive.error(ErrorKind::MissingArgument))
    }

    fn number(&mut self, directive: &Token) -> Result<usize, Error> {
        let number = self.argument(directive, |token| token.kind == Kind::Number)?;
        number.text.parse().map_err(|_| number.unexpected())
    }
}

impl Token {
    fn is(&self, punctuation: &str) -> bool {
        self.kind == Kind::Punctuation && self.text == punctuation
    }

    fn is_symbol(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Character | Kind::String)
    }

    fn unexpected(&self) -> Error {
        self.error(ErrorKind::Unexpected)
    }

    pub(super) fn error(&self, kind: fn(String) -> ErrorKind) -> Error {
        kind(self.text.clone()).at(self.span.clone())
    }
}
