//! Programs with their expectations in comments, as `tests/conformance/README.md` describes.

use std::path::Path;

use crate::support::{calc_with_input, files_in};

#[test]
fn conformance_programs() {
    files_in("tests/conformance", "calc").iter().for_each(|file| check_every_way(file));
}

#[test]
fn samples() {
    for file in files_in("samples", "calc") {
        assert!(!Expectations::of(&file).output.is_empty(), "{} says what it writes", file.display());
        check_every_way(&file);
    }
}

#[derive(Default)]
struct Expectations {
    flags: Vec<String>,
    input: String,
    output: String,
    /// The exit code, the line, and words of the message.
    error: Option<(i32, usize, String)>,
    warning_lines: Vec<usize>,
}

impl Expectations {
    fn of(file: &Path) -> Expectations {
        let mut expected = Expectations::default();
        for (line, text) in (1..).zip(std::fs::read_to_string(file).unwrap().lines()) {
            let Some((_, comment)) = text.rsplit_once("// ") else { continue };
            match comment.split_once(": ").unwrap_or((comment, "")) {
                ("flags", flags) => expected.flags.extend(flags.split(' ').map(String::from)),
                ("stdin", words) => expected.input += &format!("{words}\n"),
                ("out", values) => expected.output += &(values.replace(' ', "\n") + "\n"),
                ("error", words) => expected.error = Some((1, line, words.to_owned())),
                ("runtime", words) => expected.error = Some((3, line, words.to_owned())),
                ("warning", _) => expected.warning_lines.push(line),
                _ => {}
            }
        }
        expected
    }
}

fn check_every_way(file: &Path) {
    let (expected, name) = (Expectations::of(file), file.to_str().unwrap());
    let mut first_messages = None;
    for parser in ["ll", "lr", "both"] {
        for engine in ["auto", "jit", "interp"] {
            for level in ["-O0", "-O1", "-O2"] {
                let mut args =
                    vec![name, "--error-format=short", "--parser", parser, "--engine", engine, level];
                args.extend(expected.flags.iter().map(String::as_str));
                let run = calc_with_input(&args, &expected.input);
                assert_eq!(run.stdout, expected.output, "{args:?}\n{}", run.stderr);
                assert_eq!(
                    run.code,
                    expected.error.as_ref().map_or(0, |error| error.0),
                    "{args:?}\n{}",
                    run.stderr
                );
                assert_eq!(&run.stderr, first_messages.get_or_insert(run.stderr.clone()), "{args:?}");
            }
        }
    }

    let messages = first_messages.unwrap();
    let is_on = |message: &str, line: usize| message.starts_with(&format!("{name}:{line}:"));
    if let Some((_, line, words)) = &expected.error {
        let first = messages.lines().find(|message| message.contains(": error[")).unwrap();
        assert!(
            is_on(first, *line) && first[name.len()..].contains(words),
            "expected `{words}` on line {line}: {first}"
        );
    }
    for &line in &expected.warning_lines {
        let warns = |message: &str| is_on(message, line) && message.contains(": warning[");
        assert!(messages.lines().any(warns), "{name}: expected a warning on line {line}:\n{messages}");
    }
}
