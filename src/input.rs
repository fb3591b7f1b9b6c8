//! Reading a program or a grammar, and finding lines and columns in it.

use std::cell::{Cell, OnceCell};
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use calc_lexer::MAX_SOURCE_BYTES;

use crate::diagnostic;
use crate::output::{Failure, Outcome};

/// A decoded text, in which every line ends in LF.
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
    /// Worked out only when a position is wanted, which for a correct program is never.
    line_starts: OnceCell<Vec<u32>>,
    /// The last offset located and its column, so that a walk along one huge line is not quadratic.
    last_located: Cell<(usize, usize)>,
}

/// Both count from 1, the column in characters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) line: usize,
    pub(crate) column: usize,
}

impl Source {
    /// Reads a file, or for `-` standard input.
    pub(crate) fn read(path: &Path) -> Outcome<Source> {
        let (name, bytes) = if path == "-" {
            ("<stdin>".to_owned(), read_up_to_the_limit(io::stdin().lock(), 0))
        } else {
            (path.display().to_string(), read_file(path))
        };
        let bytes = bytes.map_err(|error| Failure::file("read", &name, &error))?;
        Source::from_bytes(&name, bytes)
    }

    pub(crate) fn from_bytes(name: &str, bytes: Vec<u8>) -> Outcome<Source> {
        match calc_lexer::decode(bytes) {
            Ok(text) => Ok(Source::new(name, text)),
            Err(error) => Err(Failure::Undecodable(name.to_owned(), diagnostic::decoding(error).into())),
        }
    }

    pub(crate) fn new(name: &str, text: String) -> Source {
        Source { name: name.to_owned(), text, line_starts: OnceCell::new(), last_located: Cell::new((0, 1)) }
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let line = self.line_of(offset);
        let start = self.line_starts()[line - 1] as usize;
        let characters = |range| str::chars(&self.text[range]).count();
        let column = match self.last_located.get() {
            (last, column) if (start..=offset).contains(&last) => column + characters(last..offset),
            (last, column) if last > offset && self.line_of(last) == line => {
                column - characters(offset..last)
            }
            _ => 1 + characters(start..offset),
        };
        self.last_located.set((offset, column));
        Position { line, column }
    }

    /// The number of the line that holds `offset`, from 1.
    pub(crate) fn line_of(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start as usize <= offset)
    }

    /// The bytes of the line with this number, without its line break.
    pub(crate) fn line_range(&self, line: usize) -> Range<usize> {
        let starts = self.line_starts();
        starts[line - 1] as usize..starts.get(line).map_or(self.text.len(), |&next| next as usize - 1)
    }

    fn line_starts(&self) -> &[u32] {
        let after_each_break = self.text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        self.line_starts.get_or_init(|| [0].into_iter().chain(after_each_break).collect())
    }
}

impl std::fmt::Display for Position {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&format!("{}:{}", self.line, self.column))
    }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    read_up_to_the_limit(file, size)
}

/// One byte past the limit is enough for the decoder to refuse the file, even an endless one.
fn read_up_to_the_limit(reader: impl Read, expected_size: u64) -> io::Result<Vec<u8>> {
    let limit = MAX_SOURCE_BYTES as u64 + 1;
    let mut bytes = Vec::with_capacity(expected_size.min(limit) as usize);
    reader.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}
