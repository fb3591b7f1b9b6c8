//! EBNF operators, replaced by plain rules.
//!
//! | Written          | Becomes                                  |
//! |------------------|------------------------------------------|
//! | `{ α }` or `α*`  | `N`, with `N → α N \| ε`                 |
//! | `α+`             | `α N`, with the same `N`                 |
//! | `[ α ]` or `α?`  | `N`, with `N → α \| ε`                   |
//! | `( α \| β )`     | `N`, with `N → α \| β`                   |
//!
//! Repetition recurses on the right so that LL(1) grammars stay so, and a construct that is written
//! twice gets one nonterminal so that the two do not conflict in an LR table.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Kind, Production, Token, words};
use crate::read::{Error, ErrorKind, Warning, WarningKind};

const OPERATORS: [char; 10] = ['{', '}', '[', ']', '(', ')', '*', '+', '?', ','];

pub(super) fn expand(
    mut productions: Vec<Production>,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Production>, Error> {
    for production in &mut productions {
        production.body = production.body.iter().flat_map(separate_operators).collect();
    }
    let tokens = || productions.iter().flat_map(|each| each.body.iter().chain([&each.head]));
    let quotes_terminals = tokens().any(|token| token.kind == Kind::Quoted);
    let taken = tokens().map(|token| token.text.clone()).collect();
    if quotes_terminals && productions.iter().all(|each| commas_concatenate(&each.body)) {
        productions.iter_mut().for_each(|each| each.body.retain(|token| !token.is(",")));
    }
    let mut expander =
        Expander { taken, quotes_terminals, warnings, helpers: Vec::new(), known: FxHashMap::default() };
    for production in &mut productions {
        production.body = expander.body(&production.head, &production.body)?;
    }
    productions.append(&mut expander.helpers);
    Ok(productions)
}

fn separate_operators(token: &Token) -> Vec<Token> {
    if token.kind != Kind::Bare || token.is_bracketed() {
        return vec![token.clone()];
    }
    let (mut start, is_verbatim) = (token.span.start, token.span.len() == token.text.len());
    let with_operator_last = token.text.split_inclusive(OPERATORS);
    let pieces = with_operator_last
        .flat_map(|piece| <[&str; 2]>::from(piece.split_at(piece.trim_end_matches(OPERATORS).len())));
    let located = pieces.filter(|piece| !piece.is_empty()).map(|piece| {
        start += piece.len();
        Token::new(
            Kind::Bare,
            piece,
            if is_verbatim { start - piece.len()..start } else { token.span.clone() },
        )
    });
    located.collect()
}

/// Whether commas stand between all operands and nowhere else, as in ISO 14977.
fn commas_concatenate(body: &[Token]) -> bool {
    let ends_operand = |token: &Token| token.kind != Kind::Bar && !token.is_any(&["(", "[", "{", ","]);
    body.windows(2).all(|pair| match &pair[1] {
        next if next.is(",") => ends_operand(&pair[0]),
        next if next.kind == Kind::Bar || next.is_any(&[")", "]", "}", "*", "+", "?"]) => !pair[0].is(","),
        _ => !ends_operand(&pair[0]),
    })
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Construct {
    Group,
    Option,
    Repetition,
}

struct Expander<'a> {
    taken: FxHashSet<String>,
    quotes_terminals: bool,
    warnings: &'a mut Vec<Warning>,
    helpers: Vec<Production>,
    known: FxHashMap<(Construct, Vec<(Kind, String)>), String>,
}

impl Expander<'_> {
    /// The body with each construct replaced, from the innermost out.
    fn body(&mut self, head: &Token, body: &[Token]) -> Result<Vec<Token>, Error> {
        let mut output: Vec<Token> = Vec::new();
        // Each open bracket, with the length that the output had there.
        let mut open: Vec<(&Token, usize)> = Vec::new();
        let mut tokens = body.iter().peekable();
        while let Some(token) = tokens.next() {
            let follows_operand = output.last().is_some_and(|last| last.kind != Kind::Bar);
            if token.is_any(&["(", "[", "{"]) {
                open.push((token, output.len()));
                output.push(Token::new(Kind::Bar, "|", token.span.clone()));
            } else if token.is_any(&[")", "]", "}"]) {
                let pairs = |(opener, _): &(&Token, usize)| {
                    ["()", "[]", "{}"].contains(&&*(opener.text.clone() + &token.text))
                };
                let unexpected = || ErrorKind::Unexpected(token.text.clone()).at(token.span.clone());
                let (opener, start) = open.pop().filter(pairs).ok_or_else(unexpected)?;
                let inside = output.split_off(start);
                let operator = tokens
                    .next_if(|next| token.is(")") && next.is_postfix() && next.span.start == token.span.end);
                let has_operator = tokens.peek().is_some_and(|next| next.is_postfix());
                output.extend(match operator {
                    Some(operator) => self.postfix(head, inside, operator),
                    None if has_operator && token.is(")") => {
                        vec![self.helper(head, Construct::Group, inside)]
                    }
                    None => self.brackets(head, opener, inside, token),
                });
            } else if token.is_postfix() && follows_operand {
                let operand = output.split_off(output.len() - 1);
                let is_infix = tokens.peek().is_some_and(|next| next.text.starts_with(words::is_name_part));
                if is_infix && operand[0].span.end < token.span.start && !self.quotes_terminals {
                    self.warnings.push(token.warning(WarningKind::MayNotBeOperator));
                }
                let bar = Token::new(Kind::Bar, "|", operand[0].span.clone());
                output.extend(self.postfix(head, [vec![bar], operand].concat(), token));
            } else {
                output.push(token.clone());
            }
        }
        match open.pop() {
            Some((opener, _)) => Err(ErrorKind::Unclosed(opener.text.clone()).at(opener.span.clone())),
            None => Ok(output),
        }
    }

    fn brackets(
        &mut self,
        head: &Token,
        opener: &Token,
        mut inside: Vec<Token>,
        closer: &Token,
    ) -> Vec<Token> {
        match &*opener.text {
            "{" => vec![self.helper(head, Construct::Repetition, inside)],
            "[" => vec![self.helper(head, Construct::Option, inside)],
            _ if has_choice(&inside) => vec![self.helper(head, Construct::Group, inside)],
            _ if self.quotes_terminals => inside.split_off(1),
            _ => {
                self.warnings.push(opener.warning(WarningKind::MayBeGroup));
                inside[0] = opener.clone();
                inside.push(closer.clone());
                inside
            }
        }
    }

    fn postfix(&mut self, head: &Token, mut operand: Vec<Token>, operator: &Token) -> Vec<Token> {
        match &*operator.text {
            "?" => vec![self.helper(head, Construct::Option, operand)],
            "*" => vec![self.helper(head, Construct::Repetition, operand)],
            _ => {
                // Naming a long operand keeps nested `+` from doubling the rule at each level.
                if operand.len() > 2 {
                    operand = vec![operand[0].clone(), self.helper(head, Construct::Group, operand)];
                }
                let more = self.helper(head, Construct::Repetition, operand.clone());
                operand.into_iter().skip(1).chain([more]).collect()
            }
        }
    }

    /// The nonterminal for a construct. Its `inside` begins with a bar, like any body.
    fn helper(&mut self, head: &Token, construct: Construct, inside: Vec<Token>) -> Token {
        let span = inside[0].span.start..inside[inside.len() - 1].span.end;
        let key = (construct, inside.iter().map(|token| (token.kind, token.text.clone())).collect());
        if let Some(name) = self.known.get(&key) {
            return Token::new(Kind::Bare, name, span);
        }
        let name = Token::new(Kind::Bare, &self.fresh_name(head, construct), span);
        let mut body = Vec::new();
        for alternative in inside.chunk_by(|_, next| next.kind != Kind::Bar) {
            body.extend_from_slice(alternative);
            body.extend((construct == Construct::Repetition).then(|| name.clone()));
        }
        body.extend((construct != Construct::Group).then(|| inside[0].clone()));
        self.known.insert(key, name.text.clone());
        self.helpers.push(Production { head: name.clone(), body });
        name
    }

    /// A name such as `expr_rep1`. The number counts helpers, so it is nearly always free.
    fn fresh_name(&mut self, head: &Token, construct: Construct) -> String {
        let suffix = match construct {
            Construct::Group => "group",
            Construct::Option => "opt",
            Construct::Repetition => "rep",
        };
        let (stem, closer) = head.text.split_at(head.text.len() - usize::from(head.is_bracketed()));
        let mut names = (self.helpers.len() + 1..).map(|number| format!("{stem}_{suffix}{number}{closer}"));
        names.find(|name| self.taken.insert(name.clone())).expect("there are always more numbers")
    }
}

fn has_choice(inside: &[Token]) -> bool {
    inside[1..].iter().any(|token| token.kind == Kind::Bar)
}

impl Token {
    pub(super) fn is_any(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.is(word))
    }

    fn is_postfix(&self) -> bool {
        self.is_any(&["*", "+", "?"])
    }
}
