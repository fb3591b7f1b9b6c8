//! `--emit` and its formats, and the commands in the documentation.

#[path = "../support/mod.rs"]
mod support;

mod formats;
mod parsing;

use serde_json::Value;

use crate::support::calc;

/// Uses every production of the full language in both its grammars.
const EVERYTHING: &str = "
    int n := (1)  real r  int a[n]  read int k  read a[0] ;
    if n = 1 or n <> 2 and not n < 3 then r := 1.5 elsif n > 1 n := -n else check n <= 1 fi
    if n >= 1 end
    while n do n := n % 2 * 3 / 4 + trunc(r) od
    while n do end
    while n write float(k) - r end
    while n end
    do od";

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
