//! The formats of a report, in which a grammar's symbols must stay text.

use crate::{grammar, report};

const AWKWARD: &str = r#"S -> "</script>" S | "a|b" | "\_%&" | =SUM(A1) | '"'"#;

fn table(format: &str) -> String {
    report(AWKWARD, &["--notation", "spaced", "--method", "slr", "--show", "table", "--format", format])
}

#[test]
fn the_default_report_and_a_table() {
    insta::assert_snapshot!(report("expr", &[]));
    insta::assert_snapshot!("slr", report("tuples", &["--method", "slr", "--show", "table"]));
}

#[test]
fn markdown_latex_and_csv_escape_symbols() {
    assert!(table("markdown").contains(r#"`"a\|b"`"#));
    assert!(table("latex").contains(r"\textbackslash{}\_\%\&"));
    let header = table("csv").lines().next().unwrap().to_owned();
    assert!(header.contains("SUM(A1)") && !header.contains(",="), "{header}");
}

#[test]
fn pictures_and_pages_escape_symbols() {
    for format in ["svg", "html"] {
        let picture = report(AWKWARD, &["--notation", "spaced", "--method", "lr0", "--format", format]);
        assert!(picture.contains("<svg") && picture.contains("/script&") && !picture.contains("</script> S"));
    }
    assert!(report(AWKWARD, &["--notation", "spaced", "--format", "dot"]).contains(r"\\_%"));
}

#[test]
fn flags_that_do_not_fit_are_wrong_usage() {
    for flags in [&["--show", "trace"][..], &["--method", "ll1", "--show", "states"], &["-k", "2"]] {
        assert_eq!(grammar("expr", flags).code, 2, "{flags:?}");
    }
}

#[test]
fn the_output_never_replaces_the_grammar() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "S -> a").unwrap();
    let path = file.path().to_str().unwrap();
    assert_eq!(crate::support::calc(&["grammar", path, "-o", path]).code, 2);
    assert_eq!(std::fs::read_to_string(path).unwrap(), "S -> a");
}
