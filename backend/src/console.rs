//! `read` and `write`, on the streams that the run time is handed.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::num::IntErrorKind;

use calc_lexer::Span;
use calc_sdd::Type;
use calc_tac::Word;

use crate::{Cause, Stop};

/// An endless word is refused at this many bytes, before it fills the memory.
const LONGEST_WORD: usize = 1 << 20;

pub struct Console<'a> {
    input: BufReader<Box<dyn Read + 'a>>,
    output: BufWriter<Box<dyn Write + 'a>>,
    /// The further words of a run of bytes that held spaces outside ASCII.
    words_in_hand: VecDeque<String>,
    has_read: bool,
    flushes_each_line: bool,
    prompt: Box<dyn FnMut(Span) + 'a>,
}

impl<'a> Console<'a> {
    pub fn new(input: impl Read + 'a, output: impl Write + 'a) -> Self {
        Console {
            input: BufReader::new(Box::new(input)),
            output: BufWriter::with_capacity(1 << 16, Box::new(output)),
            words_in_hand: VecDeque::new(),
            has_read: false,
            flushes_each_line: false,
            prompt: Box::new(|_| {}),
        }
    }

    /// For output to a terminal.
    pub fn flush_each_line(&mut self) {
        self.flushes_each_line = true;
    }

    /// For input from a terminal: `prompt` gets the target of each `read` that has to wait for its word.
    pub fn prompt_with(&mut self, prompt: impl FnMut(Span) + 'a) {
        self.prompt = Box::new(prompt);
    }

    pub(crate) fn write(&mut self, value: Word, ty: Type) -> Result<(), Stop> {
        let written = match ty {
            Type::Int => self.output.write_all(itoa::Buffer::new().format(value.int()).as_bytes()),
            Type::Real => write!(self.output, "{:?}", value.real()),
        };
        written.and_then(|()| self.output.write_all(b"\n")).map_err(Stop::CannotWrite)?;
        if self.flushes_each_line { self.flush() } else { Ok(()) }
    }

    pub(crate) fn flush(&mut self) -> Result<(), Stop> {
        self.output.flush().map_err(Stop::CannotWrite)
    }

    pub(crate) fn read(&mut self, ty: Type, target: Span) -> Result<Word, Stop> {
        let word = self.next_word(target)?.ok_or_else(|| Cause::EndOfInput(ty).at(target))?;
        number(&word, ty)
            .map_err(|is_out_of_range| Cause::InvalidInput { word, ty, is_out_of_range }.at(target))
    }

    fn next_word(&mut self, target: Span) -> Result<Option<String>, Stop> {
        while self.words_in_hand.is_empty() {
            let bytes = self.bytes_between_ascii_spaces(target)?;
            if bytes.is_empty() {
                return Ok(None);
            }
            let text = String::from_utf8_lossy(&bytes);
            let is_first = !std::mem::replace(&mut self.has_read, true);
            let text = text.strip_prefix('\u{feff}').filter(|_| is_first).unwrap_or(&text);
            self.words_in_hand.extend(text.split_whitespace().map(String::from));
        }
        Ok(self.words_in_hand.pop_front())
    }

    /// Empty at the end of the input.
    fn bytes_between_ascii_spaces(&mut self, target: Span) -> Result<Vec<u8>, Stop> {
        let mut word = Vec::new();
        while word.len() <= LONGEST_WORD {
            if self.input.buffer().is_empty() {
                self.flush()?;
                if word.is_empty() {
                    (self.prompt)(target);
                }
            }
            let available = match self.input.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                other => other.map_err(Stop::CannotRead)?,
            };
            let rest = if word.is_empty() { available.trim_ascii_start() } else { available };
            let length = rest.iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
            word.extend_from_slice(&rest[..length]);
            let is_complete = length < rest.len() || available.is_empty();
            let used = available.len() - rest.len() + length;
            self.input.consume(used);
            if is_complete {
                break;
            }
        }
        Ok(word)
    }
}

/// The error tells whether the word has the form of a number, and is only out of range.
fn number(word: &str, ty: Type) -> Result<Word, bool> {
    let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
    match ty {
        _ if word.len() > LONGEST_WORD => Err(false),
        Type::Int if unsigned.bytes().all(|byte| byte.is_ascii_digit()) => word
            .parse::<i64>()
            .map(Word::from)
            .map_err(|error| matches!(error.kind(), IntErrorKind::PosOverflow | IntErrorKind::NegOverflow)),
        // Rust would also take `inf` and `NaN`.
        Type::Real if unsigned.starts_with(|first: char| first.is_ascii_digit() || first == '.') => {
            let value = word.parse::<f64>().map_err(|_| false)?;
            value.is_finite().then_some(value.into()).ok_or(true)
        }
        _ => Err(false),
    }
}
