//! The library against brute force, and against small grammars whose answers are known.

#[path = "../support/mod.rs"]
mod support;

mod parsers;
mod transforms;
