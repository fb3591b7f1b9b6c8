//! The words for errors and warnings about names and types.

use calc_sdd::{Ast, IntUse, SemanticError, Type, UnaryOp, Warning};

use super::Diagnostic;

const CONVERT: &str = "`float(…)` turns an int into a real, and `trunc(…)` turns a real into an int";

pub(crate) fn semantic(error: &SemanticError, ast: &Ast) -> Diagnostic {
    let at = error.span().range();
    match *error {
        SemanticError::Undeclared { name, .. } => {
            let name = ast.name(name);
            Diagnostic::error("E0301", format!("`{name}` is not declared"))
                .label(at, "no declaration is in scope here")
                .help(format!(
                    "a program that declares one variable must declare them all, as in `int {name}`"
                ))
        }
        SemanticError::UndeclaredArray { name, .. } => {
            let name = ast.name(name);
            Diagnostic::error("E0302", format!("the array `{name}` is not declared"))
                .label(at, "no declaration is in scope here")
                .help(format!("declare it with its size first, as in `int {name}[10]`"))
        }
        SemanticError::Redeclared { name, first, .. } => {
            Diagnostic::error("E0303", format!("`{}` is declared twice in one block", ast.name(name)))
                .label(at, "declared again here")
                .label(first.range(), "first declared here")
        }
        SemanticError::ArrayWithoutIndex { name, declared, .. } => {
            let name = ast.name(name);
            Diagnostic::error("E0304", format!("the array `{name}` is used without an index"))
                .label(at, "")
                .label(declared.range(), "declared as an array here")
                .help(format!("name one element, as in `{name}[0]`"))
        }
        SemanticError::IndexedScalar { name, declared, .. } => Diagnostic::error(
            "E0305",
            format!("`{}` is not an array, so it cannot be indexed", ast.name(name)),
        )
        .label(at, "")
        .label(declared.range(), "it is a single value here"),
        SemanticError::CheckOutsideLoop { .. } => Diagnostic::error("E0306", "`check` is outside any loop")
            .label(at, "there is no `do` or `while` for this to leave"),
        SemanticError::MixedOperands { int, real, .. } => {
            Diagnostic::error("E0307", "an int and a real do not mix")
                .label(at, "")
                .label(int.range(), "int")
                .label(real.range(), "real")
                .help(CONVERT)
        }
        SemanticError::MismatchedStore { target, target_type, .. } => {
            let (value, variable) =
                if target_type == Type::Int { ("a real", "an int") } else { ("an int", "a real") };
            Diagnostic::error("E0308", format!("{value} cannot be stored in {variable}"))
                .label(at, format!("this is {value}"))
                .label(target.range(), format!("this is {variable}"))
                .help(CONVERT)
        }
        SemanticError::NeedlessConversion { operator, .. } => {
            let operand = if operator == UnaryOp::Trunc { "an int" } else { "a real" };
            Diagnostic::error("E0309", format!("the operand of `{}` is {operand} already", operator.symbol()))
                .label(at, "")
                .help(CONVERT)
        }
        SemanticError::NeedsInt { role, .. } => {
            let role = match role {
                IntUse::Condition => "a condition".to_owned(),
                IntUse::Index => "an index".to_owned(),
                IntUse::Size => "the size of an array".to_owned(),
                IntUse::Operand(operator) => format!("an operand of `{operator}`"),
            };
            Diagnostic::error("E0310", format!("{role} must be an int"))
                .label(at, "this is a real")
                .help("`trunc(…)` turns a real into an int")
        }
    }
}

pub(crate) fn warning(warning: &Warning, ast: &Ast) -> Diagnostic {
    let at = warning.span().range();
    match *warning {
        Warning::Unused { name, .. } => {
            Diagnostic::warning("W0001", format!("`{}` is given a value but never used", ast.name(name)))
                .label(at, "")
        }
        Warning::NeverAssigned { name, .. } => {
            Diagnostic::warning("W0002", format!("`{}` is used before it is assigned", ast.name(name)))
                .label(at, "no assignment can reach this")
        }
    }
}
