//! Links the release binary statically on GNU/Linux, where loading shared libraries takes a quarter of a short
//! program's time. If a trial program cannot be linked that way, or `CALC_DYNAMIC` is set, nothing changes.
//!
//! `-C target-feature=+crt-static` does the same, but only a user can ask for that, not a package.

use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

/// The libraries that rustc asks for. The linker finds a script under each name that leads it to the archives.
const LIBRARIES: [&str; 7] = ["c", "dl", "gcc_s", "m", "pthread", "rt", "util"];
const SCRIPT: &str = "GROUP(-l:libm.a -l:libpthread.a -l:libdl.a -l:libc.a -l:libgcc.a -l:libgcc_eh.a)";

fn main() {
    println!("cargo::rerun-if-env-changed=CALC_DYNAMIC");
    let setting = |name| env::var(name).unwrap_or_default();
    let is_wanted = setting("PROFILE") == "release" && setting("CALC_DYNAMIC").is_empty();
    let is_possible = setting("TARGET").ends_with("-linux-gnu") && setting("TARGET") == setting("HOST");
    // The trial knows nothing of a user's own flags or linker.
    let is_customised = !(setting("CARGO_ENCODED_RUSTFLAGS") + &setting("RUSTC_LINKER")).is_empty();

    let folder = setting("OUT_DIR");
    let arguments = [&format!("-L{folder}"), "-static", "-no-pie"];
    if is_wanted
        && is_possible
        && !is_customised
        && links_and_runs(&setting("RUSTC"), Path::new(&folder), &arguments).unwrap_or(false)
    {
        arguments.iter().for_each(|argument| println!("cargo::rustc-link-arg-bins={argument}"));
    }
}

fn links_and_runs(rustc: &str, folder: &Path, arguments: &[&str]) -> io::Result<bool> {
    for library in LIBRARIES {
        fs::write(folder.join(format!("lib{library}.so")), SCRIPT)?;
    }
    fs::write(folder.join("trial.rs"), "fn main() { std::thread::spawn(|| {}).join().unwrap() }")?;
    let mut compile = Command::new(rustc);
    compile
        .current_dir(folder)
        .arg("trial.rs")
        .args(arguments.iter().map(|each| format!("-Clink-arg={each}")));
    Ok(compile.output()?.status.success() && Command::new(folder.join("trial")).status()?.success())
}
