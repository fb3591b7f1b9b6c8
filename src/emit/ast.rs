//! `--emit ast`.

use std::io::{self, Write};

use calc_lexer::Span;
use calc_sdd::{Arm, Ast, Block, Expr, ExprId, Stmt, StmtId};

use crate::input::Source;

/// Below this depth a line shows its depth as a number, so that the output grows linearly.
const DRAWN_DEPTH: usize = 40;

pub(super) fn print(ast: &Ast, source: &Source, out: &mut dyn Write) -> io::Result<()> {
    let mut pending = vec![(Node::Block("program", ast.program()), 0, true)];
    let mut has_later_sibling = Vec::new();
    while let Some((node, depth, is_last)) = pending.pop() {
        has_later_sibling.truncate(depth);
        for &continues in has_later_sibling.iter().take(DRAWN_DEPTH).skip(1) {
            write!(out, "{}", if continues { "│  " } else { "   " })?;
        }
        has_later_sibling.push(!is_last);
        match depth {
            0 => {}
            1..=DRAWN_DEPTH => write!(out, "{}", if is_last { "└─ " } else { "├─ " })?,
            _ => write!(out, "[{depth}] ")?,
        }
        let (label, children) = node.describe(ast);
        match node.span(ast) {
            Some(span) => writeln!(out, "{label}  @{}", source.position(span.start as usize))?,
            None => writeln!(out, "{label}")?,
        }
        pending.extend(
            children.into_iter().rev().enumerate().map(|(place, child)| (child, depth + 1, place == 0)),
        );
    }
    Ok(())
}

#[derive(Clone, Copy)]
enum Node {
    Block(&'static str, Block),
    Stmt(StmtId),
    Arm(Arm),
    Expr(ExprId),
}

impl Node {
    fn describe(self, ast: &Ast) -> (String, Vec<Node>) {
        match self {
            Node::Block(label, block) => (label.into(), ast.statements(block).map(Node::Stmt).collect()),
            Node::Stmt(stmt) => statement(ast, ast.stmt(stmt)),
            Node::Arm(arm) => ("arm".into(), vec![Node::Expr(arm.condition), Node::Block("then", arm.body)]),
            Node::Expr(expr) => expression(ast, ast.expr(expr)),
        }
    }

    fn span(self, ast: &Ast) -> Option<Span> {
        match self {
            Node::Block(..) => None,
            Node::Stmt(stmt) => Some(ast.keyword_span(stmt)),
            Node::Arm(arm) => Some(arm.keyword),
            Node::Expr(expr) => Some(ast.token_span(expr)),
        }
    }
}

fn statement(ast: &Ast, stmt: Stmt) -> (String, Vec<Node>) {
    use Node::{Block, Expr};
    match stmt {
        Stmt::Assign { target, value } => (":=".into(), vec![Expr(target), Expr(value)]),
        Stmt::Declare { ty, name, value } => {
            (ty.to_string(), [name].into_iter().chain(value).map(Expr).collect())
        }
        Stmt::DeclareArray { ty, name, size } => (format!("{ty}[]"), vec![Expr(name), Expr(size)]),
        Stmt::Read { ty: Some(ty), target } => (format!("read {ty}"), vec![Expr(target)]),
        Stmt::Read { ty: None, target } => ("read".into(), vec![Expr(target)]),
        Stmt::Write { value } => ("write".into(), vec![Expr(value)]),
        Stmt::Check { condition } => ("check".into(), vec![Expr(condition)]),
        Stmt::If { first_arm, otherwise } => {
            let otherwise = (!otherwise.is_empty()).then_some(Block("else", otherwise));
            ("if".into(), ast.arms(first_arm).map(Node::Arm).chain(otherwise).collect())
        }
        Stmt::Loop { condition: Some(condition), body } => {
            ("while".into(), vec![Expr(condition), Block("do", body)])
        }
        Stmt::Loop { condition: None, body } => Block("do", body).describe(ast),
    }
}

fn expression(ast: &Ast, expr: Expr) -> (String, Vec<Node>) {
    let (label, operands) = match expr {
        Expr::Int(value) => (value.to_string(), vec![]),
        Expr::Real(value) => (format!("{value:?}"), vec![]),
        Expr::Name(name) => (ast.name(name).into(), vec![]),
        Expr::Index { array, index } => (format!("{}[]", ast.name(array)), vec![index]),
        Expr::Unary { operator, operand } => (operator.symbol().into(), vec![operand]),
        Expr::Binary { operator, left, right } => (operator.symbol().into(), vec![left, right]),
    };
    (label, operands.into_iter().map(Node::Expr).collect())
}
