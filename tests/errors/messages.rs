//! Each kind of mistake gets one message, at its place, with a fix.

use crate::support::{calc, calc_with_input};
use crate::{errors, fixed, summary};

/// A program, its errors, and the program after their fixes if they have any.
type Case = (&'static str, &'static str, Option<&'static str>);

fn check(flags: &[&str], cases: &[Case]) {
    for &(program, expected, fix) in cases {
        let errors = errors(program, flags);
        assert_eq!(summary(&errors), expected, "{program}");
        assert_eq!(fixed(program, &errors), fix.unwrap_or(program));
    }
}

#[test]
fn operators_and_operands() {
    check(
        &[],
        &[
            ("x := 1 + * 2", "1:10 E0203", Some("x := 1 + 2")),
            ("x := 1 +\ny := 2", "1:8 E0203", Some("x := 1 + 1\ny := 2")),
            ("x := ()", "1:7 E0203", Some("x := (1)")),
            ("read\nwrite 1", "1:1 E0203", Some("read x\nwrite 1")),
            (":= 3", "1:1 E0203", Some("x := 3")),
            ("x := a b\nwrite x", "1:8 E0204", Some("x := a + b\nwrite x")),
            ("x := 2y\nwrite x", "1:7 E0204", Some("x := 2 * y\nwrite x")),
            ("write 2x + 3(x - 1)", "1:8 E0204", Some("write 2 * x + 3 * (x - 1)")),
            ("x := (a)(b)", "1:9 E0204", Some("x := (a) * (b)")),
            ("write 1 < x + 1 < 3", "1:17 E0213", Some("write 1 < x + 1 and x + 1 < 3")),
            ("write a ^ 2", "1:9 E0109", None),
            ("write a ** 2", "1:9 E0109", None),
            ("write a&&b", "1:8 E0110", Some("write a and b")),
            ("write a =< b", "1:9 E0110", Some("write a <= b")),
            ("x += 2\nx++", "1:3 E0110, 2:2 E0110", Some("x := x + 2\nx := x + 1")),
            ("x : = 3", "1:3 E0110", Some("x := 3")),
            ("if a := b then write 1 fi", "1:6 E0209", Some("if a = b then write 1 fi")),
            ("x := sqrt(4)", "1:6 E0217", None),
        ],
    );
}

#[test]
fn brackets_and_blocks() {
    check(
        &[],
        &[
            ("x := (1 + 2\nwrite x", "1:12 E0205", Some("x := (1 + 2)\nwrite x")),
            ("x := ((1 + 2", "1:13 E0205", Some("x := ((1 + 2))")),
            ("x := (1 + 2))", "1:13 E0207", Some("x := (1 + 2)")),
            ("x := (a + b]", "1:12 E0206", Some("x := (a + b)")),
            ("if a then write 1 od", "1:19 E0206", Some("if a then write 1 fi")),
            ("if a then write 1", "1:18 E0205", Some("if a then write 1 fi")),
            (
                "if a\n  if b\n    x := 1\n  x := 2\nfi",
                "3:11 E0205",
                Some("if a\n  if b\n    x := 1\n  fi\n  x := 2\nfi"),
            ),
            (
                "if a\n  x := 1\nelse if b\n  x := 2\nfi",
                "5:3 E0205",
                Some("if a\n  x := 1\nelsif b\n  x := 2\nfi"),
            ),
            (
                "if a write 1 else write 2 else write 3 fi",
                "1:27 E0207",
                Some("if a write 1 else write 2 write 3 fi"),
            ),
            ("a < b then\n  write 1\nfi", "1:3 E0201", Some("if a < b then\n  write 1\nfi")),
            ("if a then write 1 end if\nx := 2", "1:23 E0215", Some("if a then write 1 end\nx := 2")),
        ],
    );
}

#[test]
fn statements_and_keywords() {
    check(
        &[],
        &[
            ("x = 1\ny = 2", "1:3 E0208, 2:3 E0208", Some("x := 1\ny := 2")),
            ("read a b\nx := 1", "1:8 E0210", Some("read a  read b\nx := 1")),
            ("read a, b, c", "1:7 E0210", Some("read a  read b  read c")),
            ("read a b c d e", "1:8 E0210", Some("read a  read b  read c  read d  read e")),
            ("wirte x", "1:1 E0211", Some("write x")),
            ("print(x)", "1:1 E0211", Some("write(x)")),
            ("whlie a = 3 do a := 1 od", "1:1 E0211", Some("while a = 3 do a := 1 od")),
            ("write a mod b", "1:9 E0211", Some("write a % b")),
            ("end := 5\nwrite end", "1:1 E0212", Some("end1 := 5\nwrite end1")),
            ("write write x", "1:7 E0215", Some("write x")),
            ("x := read 4", "1:6 E0215", Some("x := 4")),
            ("a + b", "1:1 E0216", Some("write a + b")),
            ("for i := 1 to 10 do\n  write i\nod", "1:1 E0218", None),
            ("int total := 1\nwrite totl", "2:7 E0301", Some("int total := 1\nwrite total")),
            ("int n := 1\nwrite n + 0.5", "2:9 E0307", Some("int n := 1\nwrite float(n) + 0.5")),
        ],
    );
}

#[test]
fn characters_and_numbers() {
    check(
        &[],
        &[
            ("x := 3 @ 4\ny := 5 ?? 6", "1:8 E0101, 2:8 E0101", None),
            ("x := (3 # 4)", "1:9 E0101", None),
            ("write \"hello, world\"", "1:7 E0106", None),
            ("write 1 # the first one", "1:9 E0107", Some("write 1 // the first one")),
            (
                "2x := 1\nx := 1.2.3\ny := 1,000\nz := 0x1F",
                "1:1 E0108, 2:6 E0108, 3:6 E0108, 4:6 E0108",
                None,
            ),
        ],
    );
}

#[test]
fn extensions_under_the_core_standard() {
    check(
        &["--std", "core"],
        &[
            ("write 3 * -2", "1:11 E0214", None),
            ("x := 3.14", "1:6 E0214", None),
            ("if a < b then\n  write 1\nelse\n  write 2\nfi\nwrite 3", "1:1 E0214", None),
            (
                "x := a % 2\ny := a % 3\nz := b b",
                "1:8 E0214, 3:8 E0204",
                Some("x := a % 2\ny := a % 3\nz := b + b"),
            ),
            ("x := end + * 2", "1:12 E0203", Some("x := end + 2")),
            ("x = 1", "1:3 E0208", Some("x := 1")),
        ],
    );
}

#[test]
fn one_mistake_does_not_hide_the_next() {
    check(
        &[],
        &[
            ("a := 1 2\ny = 3", "1:8 E0204, 2:3 E0208", Some("a := 1 + 2\ny := 3")),
            ("x := a b\nwrite x\nfi", "1:8 E0204, 3:1 E0207", Some("x := a + b\nwrite x\n")),
            ("y = 3\nwrite y\nfi", "1:3 E0208, 3:1 E0207", Some("y := 3\nwrite y\n")),
            (
                "if a then\n  write 1 @\n  write 2",
                "2:11 E0101, 3:10 E0205",
                Some("if a then\n  write 1\n  write 2\nfi"),
            ),
        ],
    );
}

#[test]
fn a_syntax_error_stops_everything_else() {
    let run = calc(&["-e", "write 1  int a  write b  write )", "--error-format", "short"]);
    assert_eq!((run.code, &*run.stdout, run.stderr.lines().count()), (1, "", 1), "{run:?}");
}

#[test]
fn messages_as_people_see_them() {
    let programs = [
        "read a b\nx := 1 + * 2\ny = 3\nwrite (x + y\nz := 2a\nprint z\n".to_owned(),
        "while n > 0 do\n  if n % 2 = 0 then\n    write n\n    write 0\n  n := n - 1\nod\n".to_owned(),
        "end := 5\nwrite 0 < end < 9\nwrite end ^ 2\nx 5\nif x then write 1 od\n".to_owned(),
        "int total := 1\nif total then int half := 2 fi\nwrite totl + half\n".to_owned(),
        format!("write (1{0} ]{0}\n", " + 1".repeat(500)),
    ];
    insta::assert_snapshot!(
        programs.map(|program| calc_with_input(&["check", "-"], program).stderr).concat()
    );
}
