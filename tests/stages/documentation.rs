//! The commands in the README and in `docs/` print what those pages say.
//!
//! In a `console` block, a line that starts with `$ ` is a command, and the lines after it are its standard
//! output and error. A line of only `…` stands for any number of lines.
#![cfg(unix)]

use std::fs;

use crate::support::{files_in, root, shell};

#[test]
fn every_transcript_is_true() {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(root().join("samples"), folder.path().join("samples")).unwrap();
    let mut commands = 0;
    for page in files_in("docs", "md").into_iter().chain([root().join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        for exchange in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
            let printed = shell(&format!("({command}) 2>&1"), folder.path(), "").stdout;
            assert!(
                fits(&lines(shown), &lines(&printed)),
                "{}: `{command}` printed\n{printed}",
                page.display()
            );
            commands += 1;
        }
    }
    assert!(commands > 20);
}

#[test]
fn every_link_leads_to_a_file() {
    for page in files_in("docs", "md").into_iter().chain([root().join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        for target in text.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(page.with_file_name("").join(target).exists(), "{}: {target}", page.display());
        }
    }
}

fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["…", rest @ ..] => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && fits(rest, &printed[1..]),
    }
}
