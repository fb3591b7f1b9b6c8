//! What the test binaries share. Each uses only a part of it.
#![allow(dead_code)]

pub(crate) mod generate;

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Uses every production of the full language in both its grammars.
pub(crate) const EVERY_PRODUCTION: &str = "
    int n := (1)  real r  int a[n]  read int k  read a[0] ;
    if n = 1 or n <> 2 and not n < 3 then r := 1.5 elsif n > 1 n := -n else check n <= 1 fi
    if n >= 1 end
    while n do n := n % 2 * 3 / 4 + trunc(r) od
    while n do end
    while n write float(k) - r end
    while n end
    do od";

/// How a run of the binary ended.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

/// Runs `calc` from the root of the repository, with nothing on standard input.
pub(crate) fn calc(args: &[impl AsRef<OsStr>]) -> Run {
    calc_with_input(args, "")
}

pub(crate) fn calc_with_input(args: &[impl AsRef<OsStr>], input: impl AsRef<[u8]>) -> Run {
    run(calc_command().args(args), input.as_ref())
}

pub(crate) fn calc_command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_calc"));
    command.current_dir(root());
    command
}

/// Runs a command to its end. Death by a signal fails the test.
pub(crate) fn run(command: &mut Command, input: &[u8]) -> Run {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().expect("the command starts");
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may end without reading all of it.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    let code = output.status.code().unwrap_or_else(|| panic!("{}: {stderr}", output.status));
    Run { code, stdout, stderr }
}

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files with this extension in a folder of the repository, in order. There is at least one.
pub(crate) fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = root().join(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = paths.filter(|path| path.extension().is_some_and(|e| e == extension)).collect();
    assert!(!files.is_empty(), "no .{extension} files in {folder}");
    files.sort();
    files
}

/// Runs a shell script in `folder`, with the `calc` under test first on the path.
#[cfg(unix)]
pub(crate) fn shell(script: &str, folder: &Path, input: &str) -> Run {
    let binaries = Path::new(env!("CARGO_BIN_EXE_calc")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut command = Command::new("sh");
    run(command.args(["-c", script]).env("PATH", path).current_dir(folder), input.as_bytes())
}
