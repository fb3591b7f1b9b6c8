//! The Cranelift IR and the machine code of a program, as text in which each line knows its quad.

use calc_tac::Code;
use cranelift_codegen::CompiledCode;
use cranelift_codegen::ir::Function;
use iced_x86::{Decoder, DecoderOptions, Formatter, IntelFormatter};

use super::Plan;
use super::compile::Compiler;
use crate::{Options, Stop};

/// One function, just as [`Engine::Jit`](crate::Engine::Jit) would run it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Listing {
    /// The optimised code that it was made from.
    pub code: Code,
    pub clif: Vec<Line>,
    /// Each line is an offset and an instruction, or after the last instruction a constant.
    pub assembly: Vec<Line>,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Line {
    pub text: String,
    /// The number of the quad that it comes from, if any.
    pub quad: Option<usize>,
}

/// A lowered program as the optimiser and the compiler get it: whole, or if it is large, in pieces.
pub fn pieces(code: &Code, options: &Options) -> Vec<Code> {
    Plan::with_program(code, options.thresholds.pieces, |plan| {
        (0..plan.function_count()).map(|number| plan.code(number)).collect()
    })
}

/// Compiles a lowered program, and lists each of its functions.
pub fn listings(code: &Code, options: &Options) -> Result<Vec<Listing>, Stop> {
    let mut compiler = Compiler::new(options.level);
    Plan::with_program(code, options.thresholds.pieces, |plan| {
        let list = |number| {
            (options.progress)(number, plan.function_count());
            let code = compiler.translate(plan, number)?;
            let clif = clif(&compiler.context.func);
            Ok(Listing { code, clif, assembly: assembly(compiler.generate(plan.effort(number))?) })
        };
        let listings = (0..plan.function_count()).map(list).collect();
        (options.progress)(plan.function_count(), plan.function_count());
        listings
    })
}

/// Cranelift prints the source location, which is the quad's number, before the instruction as `@00af`.
fn clif(function: &Function) -> Vec<Line> {
    let mut function = function.clone();
    function.dfg.resolve_all_aliases();
    let line = |line: &str| {
        let located = line.strip_prefix('@').and_then(|rest| rest.split_once(' '));
        let quad = located.and_then(|(number, _)| usize::from_str_radix(number, 16).ok());
        let text = located.map_or(line, |(_, text)| text).trim();
        let is_heading =
            text.is_empty() || text == "}" || text.starts_with("function") || text.starts_with("block");
        Line { text: format!("{}{text}", if is_heading { "" } else { "    " }), quad }
    };
    function.display().to_string().lines().map(line).collect()
}

fn assembly(compiled: &CompiledCode) -> Vec<Line> {
    let (bytes, places) = (compiled.code_buffer(), compiled.buffer.get_srclocs_sorted());
    let quad_at = |offset: u32| {
        let place = places.get(places.partition_point(|place| place.end <= offset))?;
        (place.start <= offset && !place.loc.is_default()).then(|| place.loc.bits() as usize)
    };
    let mut formatter = IntelFormatter::new();
    let style = formatter.options_mut();
    style.set_hex_prefix("0x");
    style.set_hex_suffix("");
    style.set_uppercase_hex(false);
    style.set_branch_leading_zeros(false);
    style.set_show_branch_size(false);
    style.set_space_after_operand_separator(true);
    style.set_first_operand_char_index(8);

    // The constants come after the code and some padding. They begin at the first address that the code reads.
    let mut constants = bytes.len();
    let mut lines = Vec::new();
    for instruction in Decoder::new(64, bytes, DecoderOptions::NONE) {
        let offset = instruction.ip() as usize;
        if bytes[offset.min(constants)..constants].iter().all(|&padding| padding == 0) {
            break;
        }
        if instruction.is_ip_rel_memory_operand() {
            constants = constants.min(instruction.ip_rel_memory_address() as usize);
        }
        let mut text = format!("{offset:04x}  ");
        formatter.format(&instruction, &mut text);
        lines.push(Line { text, quad: quad_at(offset as u32) });
    }
    let (words, _) = bytes[constants..].as_chunks();
    lines.extend(words.iter().zip((constants..).step_by(8)).map(|(&word, offset)| Line {
        text: format!("{offset:04x}  dq      {:#x}", u64::from_le_bytes(word)),
        quad: None,
    }));
    lines
}
