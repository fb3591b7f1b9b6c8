//! The examples in `--help` work, and so do the completions.

use std::fs;

use crate::support::calc;
use crate::support::shell;

#[test]
fn the_examples_in_the_help_run() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("sum.calc"), "read a\nread b\nwrite a + b\n").unwrap();
    fs::write(folder.path().join("expr.txt"), "E -> E + id | id\n").unwrap();
    for command in [&["--help"][..], &["check", "--help"]] {
        let help = calc(command).stdout;
        let examples: Vec<_> = help
            .split_once("Examples:\n")
            .unwrap()
            .1
            .lines()
            .map_while(|line| line.strip_prefix("  "))
            .collect();
        assert!(examples.len() >= 2, "{help}");
        for example in examples {
            let run = shell(example.split("  ").next().unwrap(), folder.path(), "");
            assert_eq!((run.code, &*run.stderr), (0, ""), "{example}");
        }
    }
}

#[test]
fn every_shell_gets_the_commands_and_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = calc(&["completions", shell]).stdout;
        assert!(script.contains("grammar") && script.contains("recovery"), "{shell}");
    }
}

#[test]
fn bash_completes_the_value_of_a_flag() {
    let folder = tempfile::tempdir().unwrap();
    let complete = r#"source ./script; COMP_WORDS=(calc --recovery p); COMP_CWORD=2; _calc calc p --recovery; echo "${COMPREPLY[@]}""#;
    let run = shell("calc completions bash > script && bash", folder.path(), complete);
    assert_eq!(run.stdout, "panic\n", "{run:?}");
}
