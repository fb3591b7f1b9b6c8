//! `--emit` and its formats, and the commands in the documentation.

#[path = "../support/mod.rs"]
mod support;

mod code;
mod documentation;
mod formats;
mod parsing;

use serde_json::Value;

use crate::support::calc;

/// The standard output of a command that succeeds.
fn emit(program: &str, kind: &str, flags: &[&str]) -> String {
    let run = calc(&[&["-e", program, "--emit", kind], flags].concat());
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.stdout
}

fn emit_json(program: &str, kind: &str, flags: &[&str]) -> Value {
    let output = emit(program, kind, &[flags, &["--format", "json"]].concat());
    serde_json::from_str::<Value>(&output).unwrap()[kind].take()
}

/// The strings under `key` in an array of objects, without the nulls.
fn column<'a>(rows: &'a Value, key: &str) -> Vec<&'a str> {
    rows.as_array().unwrap().iter().filter_map(|row| row[key].as_str()).collect()
}
