//! What the user can choose about the look of messages.

use std::ffi::OsString;

use clap::ValueEnum;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum ErrorFormat {
    /// With the source lines
    #[default]
    Human,
    /// One line each: `FILE:LINE:COL: error[CODE]: message`
    Short,
    /// One JSON object a line
    Json,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum Color {
    #[default]
    Auto,
    Always,
    Never,
}

impl Color {
    /// Whether to colour what is written to `stream`.
    pub(crate) fn applies_to(self, stream: &impl std::io::IsTerminal) -> bool {
        let is_set = |name, to: fn(OsString) -> bool| std::env::var_os(name).is_some_and(to);
        match self {
            Color::Always => true,
            Color::Never => false,
            Color::Auto => {
                stream.is_terminal()
                    && !is_set("NO_COLOR", |value| !value.is_empty())
                    && !is_set("TERM", |value| value == "dumb")
            }
        }
    }
}
