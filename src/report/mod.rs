//! A report as a document that knows no format, and a renderer for each format.
//!
//! Whoever writes a report says what its parts are. Only the renderers escape, wrap and align.

mod csv;
mod html;
mod latex;
mod markdown;
mod table;
mod terminal;
mod text;
mod tree;

pub(crate) use table::{Cell, Table};
pub(crate) use text::{Text, code, count, text};
pub(crate) use tree::{Role, Tree};

use std::io::{self, Write};

use crate::picture::Picture;

pub(crate) struct Document {
    title: String,
    blocks: Vec<Block>,
}

enum Block {
    /// Begins a part of the document.
    Section(String),
    /// Begins an entry of a section. A cell can link to it by any of its anchors.
    Entry {
        heading: Text,
        anchors: Vec<String>,
    },
    Paragraph(Text),
    Table(Table),
    /// Trees to be compared, side by side.
    Trees(Vec<Tree>),
    /// A graph. Formats that cannot draw leave it out, so a table must say the same.
    Graph(Picture),
}

/// The anchor by which a cell links to a section: `lalr-1-table` for `LALR(1) table`.
pub(crate) fn section_anchor(heading: &str) -> String {
    let words = heading.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").to_lowercase()
}

impl Document {
    pub(crate) fn new(title: &str) -> Document {
        Document { title: text::printable(title), blocks: Vec::new() }
    }

    pub(crate) fn section(&mut self, heading: impl Into<String>) {
        self.blocks.push(Block::Section(heading.into()));
    }

    pub(crate) fn entry(&mut self, heading: Text, anchors: Vec<String>) {
        self.blocks.push(Block::Entry { heading, anchors });
    }

    pub(crate) fn paragraph(&mut self, text: impl Into<Text>) {
        self.blocks.push(Block::Paragraph(text.into()));
    }

    pub(crate) fn table(&mut self, table: Table) {
        self.blocks.push(Block::Table(table));
    }

    pub(crate) fn trees(&mut self, trees: Vec<Tree>) {
        self.blocks.push(Block::Trees(trees));
    }

    pub(crate) fn graph(&mut self, graph: Picture) {
        self.blocks.push(Block::Graph(graph));
    }

    pub(crate) fn write_text(&self, in_color: bool, out: &mut dyn Write) -> io::Result<()> {
        terminal::write(self, in_color, out)
    }

    pub(crate) fn write_markdown(&self, out: &mut dyn Write) -> io::Result<()> {
        markdown::write(self, out)
    }

    pub(crate) fn write_latex(&self, out: &mut dyn Write) -> io::Result<()> {
        latex::write(self, out)
    }

    pub(crate) fn write_html(&self, out: &mut dyn Write) -> io::Result<()> {
        html::write(self, out)
    }

    /// Writes the tables alone.
    pub(crate) fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        csv::write(self, out)
    }

    /// The graphs and trees alone.
    pub(crate) fn into_pictures(self) -> Vec<Picture> {
        let picture = |block| match block {
            Block::Graph(graph) => Some(graph),
            Block::Trees(trees) => Some(tree::picture(&trees)),
            _ => None,
        };
        self.blocks.into_iter().filter_map(picture).collect()
    }
}
