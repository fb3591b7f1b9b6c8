//! `--emit symbols`.

use std::io::{self, Write};

use calc_sdd::{Analysis, Ast};

use crate::input::Source;

pub(super) fn print(ast: &Ast, analysis: &Analysis, source: &Source, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{:<16} {:<7} {:<10} position", "name", "type", "scope")?;
    for (_, symbol) in analysis.symbols.iter() {
        let ty = format!("{}{}", symbol.ty, if symbol.is_array { "[]" } else { "" });
        let scope = symbol.depth.map_or("global".to_owned(), |depth| format!("depth {depth}"));
        let position = source.position(symbol.span.start as usize);
        writeln!(out, "{:<16} {ty:<7} {scope:<10} {position}", ast.name(symbol.name))?;
    }
    Ok(())
}
