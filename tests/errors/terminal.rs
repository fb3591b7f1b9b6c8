//! The REPL and the prompts of `read`, through a pseudo-terminal.

use std::num::NonZero;
use std::path::Path;
use std::time::{Duration, Instant};

use rexpect::session::{PtySession, spawn_command};

use crate::support::calc_command;

const ROWS: NonZero<u16> = NonZero::new(500).unwrap();
/// Wide enough that no line wraps.
const COLUMNS: NonZero<u16> = NonZero::new(200).unwrap();
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1B[A";
const LEFT: &str = "\x1B[D";

/// calc on an emulated screen, so that a test sees what a user would.
struct Terminal {
    session: PtySession,
    screen: vt100::Parser,
    _state: tempfile::TempDir,
}

impl Terminal {
    fn repl() -> Terminal {
        Terminal::with(&[], None, "calc>")
    }

    fn with(args: &[&str], state: Option<&Path>, prompt: &str) -> Terminal {
        let (mut command, folder) = (calc_command(), tempfile::tempdir().unwrap());
        command.args(args).env("TERM", "xterm").env("XDG_STATE_HOME", state.unwrap_or(folder.path()));
        let session = spawn_command(command, Some(60_000)).unwrap();
        let mut terminal = Terminal { session, screen: vt100::Parser::new(ROWS, COLUMNS, 0), _state: folder };
        terminal.wait_for(prompt, 0);
        terminal
    }

    /// Types `keys` and waits for `prompt` on a later line. Returns the lines in between.
    fn press(&mut self, keys: &str, prompt: &str) -> String {
        let row = usize::from(self.screen.screen().cursor_position().0);
        self.session.send(keys).and_then(|_| self.session.flush()).unwrap();
        self.wait_for(prompt, row + 1)
    }

    fn enter(&mut self, line: &str) -> String {
        self.press(&format!("{line}\r"), "calc>")
    }

    fn wait_for(&mut self, last_line: &str, first_row: usize) -> String {
        let start = Instant::now();
        loop {
            // The session hands out bytes as characters.
            let bytes: Vec<u8> =
                std::iter::from_fn(|| self.session.try_read()).map(|byte| byte as u8).collect();
            self.screen.process(&bytes);
            let contents = self.screen.screen().contents();
            let lines: Vec<&str> = contents.lines().skip(first_row).map(str::trim_end).collect();
            if let Some((last, before)) = lines.split_last()
                && last.trim_start() == last_line
            {
                return before.join("\n");
            }
            assert!(start.elapsed() < Duration::from_secs(60), "waited for `{last_line}`:\n{contents}");
            std::thread::sleep(Duration::from_millis(2));
        }
    }
}

#[test]
fn variables_persist_and_an_expression_prints_its_value() {
    let mut repl = Terminal::repl();
    assert_eq!(repl.enter("x := 6  int a[2]"), "");
    assert_eq!(repl.enter("a[1] := x * 7"), "");
    assert_eq!(repl.enter("a[1]"), "42");
    assert_eq!(repl.enter("x = 6"), "1");
    assert_eq!(repl.enter(":vars"), "a: int[2] = 0 42\nx: int = 6");
}

#[test]
fn an_open_block_goes_on_in_the_next_line() {
    let mut repl = Terminal::repl();
    repl.press("i := 0  while i < 2 do\r", "...");
    repl.press("i := i +\r", "...");
    assert_eq!(repl.enter("1  write i od"), "1\n2");
    repl.press("if i then\r", "...");
    repl.press(CTRL_C, "calc>");
    assert_eq!(repl.enter("i"), "2");
}

#[test]
fn an_error_keeps_all_that_was_assigned_and_makes_nothing_else() {
    let mut repl = Terminal::repl();
    repl.enter("old := 1  int a[1]");
    assert!(repl.enter("new := 2  a[0] := 3  old := 0.5 / 0  never := 4").contains("division by zero"));
    assert!(repl.enter("int a[-1]").contains("array size"));
    assert!(repl.enter("a").contains("without an index"));
    assert!(repl.enter("never").contains("before it is assigned"));
    assert_eq!(repl.enter(":vars"), "a: int[1] = 3\nnew: int = 2\nold: int = 1");
}

#[test]
fn a_type_is_widened_unless_it_was_declared() {
    let mut repl = Terminal::repl();
    repl.enter("x := 1");
    repl.enter("x := x + 0.5");
    assert_eq!(repl.enter("x := 2  y := x  write y"), "2.0");
    repl.enter("int n := trunc(x)  if n then int inner := 1 fi");
    assert!(repl.press("n := x\r", "calc> n := trunc(x)").contains("a real cannot be stored in an int"));
    repl.press(CTRL_C, "calc>");
    repl.enter("real n := float(n)");
    assert_eq!(repl.enter(":vars"), "n: real = 2.0\nx: real = 2.0\ny: real = 2.0");
}

#[test]
fn ctrl_c_stops_a_loop_or_a_read() {
    let mut repl = Terminal::repl();
    repl.press("i := 0  do i := i + 1  if i = 1000 then write i fi od\r", "1000");
    assert!(repl.press(CTRL_C, "calc>").contains("interrupted"));
    assert_eq!(repl.enter("i >= 1000"), "1");
    repl.press("read j  read k\r", "j?");
    repl.press("5\r", "k?");
    assert_eq!(repl.press(CTRL_C, "calc>"), "interrupted");
    assert_eq!(repl.enter("j"), "5");
}

#[test]
fn the_repaired_line_is_offered_for_editing() {
    let mut repl = Terminal::repl();
    assert!(repl.press("x = 20\r", "calc> x := 20").contains("expected `:=`"));
    repl.enter("");
    assert!(repl.press("2 * (x + 1\r", "calc> 2 * (x + 1)").contains("E0205"));
    assert_eq!(repl.enter(&format!("{LEFT}0")), "60");
}

#[test]
fn commands_show_the_stages() {
    let mut repl = Terminal::repl();
    assert!(repl.enter(":tac").contains("no entry"));
    repl.enter("x := 2");
    repl.enter("x := x * x");
    assert_eq!(repl.enter(":tac"), "    t1 = x * x\n    x = t1");
    assert!(repl.enter(":asm").contains("imul"));
    assert!(repl.enter(":ast x + 1").contains("+  @"));
    assert!(repl.enter(":help").contains(":vars"));
    assert_eq!(repl.enter("help"), repl.enter(":help"));
    assert!(repl.enter(":what").contains("no command `:what`"));
    assert_eq!(repl.enter("x"), "4");
}

#[test]
fn the_history_outlasts_the_repl() {
    let state = tempfile::tempdir().unwrap();
    let mut first = Terminal::with(&[], Some(state.path()), "calc>");
    first.enter("6 * 7");
    first.session.send(CTRL_D).and_then(|_| first.session.flush()).unwrap();
    first.session.exp_eof().unwrap();
    assert_eq!(Terminal::with(&[], Some(state.path()), "calc>").enter(UP), "42");
}

#[test]
fn a_program_prompts_with_the_name_of_the_variable() {
    let mut program =
        Terminal::with(&["-e", "read width  write 2 * width  read more  write more"], None, "width?");
    program.session.send_line("21").unwrap();
    assert!(program.wait_for("more?", 0).ends_with("42"));
}
