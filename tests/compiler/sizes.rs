//! Which parts of a program run as native code, by `--timings`.

use crate::support::calc_with_input;

const HOT_LOOP: &str = "i := 0  while i < 100000 do x := (x + i) % 1000  i := i + 1 od\n";

/// The output, and how many quads were compiled, of how many, into how many functions.
fn run(program: &str, engine: &str) -> (String, [usize; 3]) {
    let run = calc_with_input(&["-", "--timings", "--engine", engine], program);
    let counts = run.stderr.rsplit_once('(').unwrap().1.split(' ').filter_map(|word| word.parse().ok());
    (run.stdout, counts.collect::<Vec<_>>().try_into().unwrap())
}

fn program(statements: usize) -> String {
    let straight = "x := x * 3 % 1001 + 1\n".repeat(statements / 2);
    format!("x := 1\n{straight}{HOT_LOOP}{straight}write x")
}

#[test]
fn an_ordinary_program_is_wholly_native() {
    let (_, [native, quads, functions]) = run(&program(200), "auto");
    assert_eq!((native, functions), (quads, 1));
}

#[test]
fn of_a_very_large_program_only_the_hot_loop_is_compiled_unless_all_is_asked_for() {
    let program = program(4000);
    let (expected, [native, quads, _]) = run(&program, "interp");
    assert_eq!(native, 0);
    assert_eq!(run(&program, "auto"), (expected.clone(), [8, quads, 1]));
    let (output, [native, _, functions]) = run(&program, "jit");
    assert_eq!((output, native), (expected, quads));
    assert!(functions > 50);
}
