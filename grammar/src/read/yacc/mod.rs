//! Yacc and Bison files. Actions and C code are skipped, never run.

mod scan;
mod syntax;

use rustc_hash::{FxHashMap, FxHashSet};

use self::scan::{Kind, Token};
use self::syntax::{Alternative, File};
use super::{Error, ErrorKind, Notation, Reading};
use crate::builder::Builder;
use crate::{Precedence, Symbol, Terminal};

pub(super) fn read(text: &str) -> Result<Reading, Error> {
    let tokens = scan::tokens(text)?;
    let file = syntax::parse(&tokens)?;
    let first_head = file.alternatives.first().ok_or(ErrorKind::NoRules.at(0..0))?.head;
    let mut resolver = Resolver::new(&file)?;
    for alternative in &file.alternatives {
        resolver.alternative(alternative, !file.no_default_precedence)?;
    }
    let start = file.start.unwrap_or(first_head);
    let start =
        resolver.builder.find_nonterminal(&start.text).ok_or_else(|| start.error(ErrorKind::Undefined))?;
    Ok(Reading {
        grammar: resolver.builder.finish_augmented(start),
        notation: Notation::Yacc,
        warnings: Vec::new(),
        expected_conflicts: file.expected_conflicts,
    })
}

/// `a`, `'a'` and `"a"` are three tokens, unless a declaration makes the last an alias.
type Key<'a> = (Kind, &'a str);

const END_OF_FILE: Key = (Kind::Name, "YYEOF");
const PREDEFINED: [Key; 3] = [END_OF_FILE, (Kind::Name, "error"), (Kind::Name, "YYUNDEF")];

/// Turns names into symbols. Declarations may come after the rules that use them.
#[derive(Default)]
struct Resolver<'a> {
    builder: Builder,
    declared: FxHashSet<Key<'a>>,
    /// The token for which an alias stands.
    meaning: FxHashMap<Key<'a>, Key<'a>>,
    alias: FxHashMap<Key<'a>, &'a str>,
    precedence: FxHashMap<Key<'a>, Precedence>,
    terminals: FxHashMap<Key<'a>, Terminal>,
    mid_rule_actions: usize,
}

impl<'a> Resolver<'a> {
    fn new(file: &File<'a>) -> Result<Self, Error> {
        let mut resolver = Self { declared: PREDEFINED.into_iter().collect(), ..Self::default() };
        resolver.terminals.insert(END_OF_FILE, Builder::END_MARKER);
        for declaration in &file.tokens {
            let key = (declaration.symbol.kind, &*declaration.symbol.text);
            resolver.declared.insert(key);
            if let Some(alias) = declaration.alias {
                resolver.meaning.insert((Kind::String, &alias.text), key);
                resolver.alias.insert(key, &alias.text);
            }
            if declaration.is_end_marker {
                resolver.terminals.insert(key, Builder::END_MARKER);
            }
        }
        for declaration in &file.tokens {
            if let Some(precedence) = declaration.precedence
                && resolver.precedence.insert(resolver.key(declaration.symbol), precedence).is_some()
            {
                return Err(declaration.symbol.error(ErrorKind::PrecedenceRedeclared));
            }
        }
        for head in file.alternatives.iter().map(|each| each.head).chain(file.nonterminals.iter().copied()) {
            if resolver.declared.contains(&resolver.key(head)) {
                return Err(head.error(ErrorKind::RuleForToken));
            }
            resolver.builder.nonterminal(&head.text);
        }
        Ok(resolver)
    }

    fn key(&self, token: &'a Token) -> Key<'a> {
        let key = (token.kind, &*token.text);
        self.meaning.get(&key).copied().unwrap_or(key)
    }

    fn alternative(
        &mut self,
        alternative: &Alternative<'a>,
        has_default_precedence: bool,
    ) -> Result<(), Error> {
        let body: Vec<Symbol> =
            alternative.body.iter().map(|token| self.symbol(token)).collect::<Result<_, _>>()?;
        let last_terminal = body.iter().rposition(|symbol| symbol.terminal().is_some());
        let by_default =
            last_terminal.filter(|_| has_default_precedence).map(|index| alternative.body[index]);
        let giver = alternative.precedence.or(by_default);
        let precedence = giver.and_then(|token| self.precedence.get(&self.key(token))).copied();
        let head = self.builder.nonterminal(&alternative.head.text);
        let rule = self.builder.rule(head, body);
        (rule.precedence, rule.span) = (precedence, alternative.span.clone());
        Ok(())
    }

    fn symbol(&mut self, token: &'a Token) -> Result<Symbol, Error> {
        let key = self.key(token);
        match token.kind {
            // The parser must reduce something to run an action, so each one is an empty rule.
            Kind::Code => {
                self.mid_rule_actions += 1;
                let marker = self.builder.nonterminal(&format!("$@{}", self.mid_rule_actions));
                self.builder.rule(marker, Vec::new()).span = token.span.start..token.span.start + 1;
                Ok(marker.into())
            }
            Kind::Name if !self.declared.contains(&key) => {
                let nonterminal = self.builder.find_nonterminal(&token.text);
                nonterminal.map(Symbol::from).ok_or_else(|| token.error(ErrorKind::Undefined))
            }
            _ => Ok(self.terminal(key).into()),
        }
    }

    fn terminal(&mut self, key @ (kind, text): Key<'a>) -> Terminal {
        if let Some(&known) = self.terminals.get(&key) {
            return known;
        }
        // A literal keeps its quotes in its name only where two symbols would otherwise share one.
        let clashes =
            text.is_empty() || self.builder.is_taken(text) || self.declared.contains(&(Kind::Name, text));
        let terminal = self.builder.terminal(&match kind {
            Kind::Character if clashes => format!("'{text}'"),
            Kind::String if clashes => format!("\"{text}\""),
            _ => text.to_owned(),
        });
        let info = &mut self.builder.terminals[terminal.index()];
        info.precedence = self.precedence.get(&key).copied();
        info.alias = self.alias.get(&key).map(|&alias| alias.to_owned());
        self.terminals.insert(key, terminal);
        terminal
    }
}
