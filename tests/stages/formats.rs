//! `--format`, and the limits on what is shown.

use serde_json::{Value, json};

use crate::support::EVERY_PRODUCTION;
use crate::support::{calc, calc_with_input};
use crate::{column, emit, emit_json};

#[test]
fn json_is_one_object_with_a_key_for_each_kind() {
    let kinds = "tokens,parse-tree,derivation,trace,attributes,ast,postfix,symbols";
    for program in ["", "read x write x"] {
        let output = emit(program, &format!("{kinds},ast"), &["--format", "json"]);
        assert_eq!(output.matches("\"ast\":").count(), 1);
        let object: Value = serde_json::from_str(&output).unwrap();
        assert!(object.as_object().unwrap().keys().eq(kinds.split(',')));
    }
}

#[test]
fn json_positions_count_characters() {
    let program = "int é := 1\nwrite é × 2";
    let times = json!({ "kind": "*", "text": "×", "line": 2, "column": 9, "end_line": 2, "end_column": 10 });
    assert_eq!(emit_json(program, "tokens", &[])[6], times);
    let symbol = json!([{
        "name": "é", "type": "int", "array": false, "depth": 0, "line": 1, "column": 5, "end_line": 1, "end_column": 6
    }]);
    assert_eq!(emit_json(program, "symbols", &[]), symbol);
    let ast = emit_json(program, "ast", &[]);
    assert_eq!(column(&ast, "label"), ["program", "int", "é", "1", "write", "*", "é", "2"]);
    assert_eq!(
        (&ast[6]["parent"], &ast[6]["kind"], &ast[6]["column"]),
        (&json!(5), &json!("name"), &json!(7))
    );
}

#[test]
fn the_syntax_tree_is_the_same_from_both_parsers_in_every_format() {
    for format in ["text", "json", "dot", "svg"] {
        let from = |parser| emit(EVERY_PRODUCTION, "ast", &["--parser", parser, "--format", format]);
        assert_eq!(from("ll"), from("lr"));
    }
}

#[test]
fn postfix_puts_every_operator_after_its_operands() {
    assert_eq!(
        emit("a := 9 - 5 - 2  b := 9 - (5 - -2)", "postfix", &[]),
        "a 9 5 - 2 - :=\nb 9 5 2 uminus - - :=\n"
    );
    insta::assert_snapshot!("postfix", emit(EVERY_PRODUCTION, "postfix", &[]));
}

#[test]
fn pictures_have_the_nodes_of_the_tree() {
    let dot = emit("write 1 < x", "ast", &["--format", "dot"]);
    assert!(dot.contains("n2 [label=\"<\"") && dot.ends_with("n2 -> n3;\n  n2 -> n4;\n}\n"), "{dot}");
    let svg = emit("write 1 < x", "attributes", &["--format", "svg"]);
    assert_eq!(svg.matches("data-node=").count(), emit("write 1 < x", "parse-tree", &[]).lines().count());
    assert!(svg.contains(">syn = '&lt;'</text>"));
}

#[test]
fn a_format_that_does_not_fit_is_wrong_usage() {
    for (kinds, format, cause) in
        [("ast,trace", "dot", "`trace` is not a tree"), ("ast,parse-tree", "svg", "one kind")]
    {
        let run = calc(&["-e", "write 1", "--emit", kinds, "--format", format]);
        assert_eq!((run.code, &*run.stdout), (2, ""));
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn a_stage_needs_only_those_before_it() {
    let run = calc(&["-e", "int x := 1.5", "--emit", "symbols,postfix", "--format", "json"]);
    assert_eq!(run.code, 1);
    let postfix = json!({ "postfix": [{ "words": ["x", "int", "1.5", ":="], "depth": 0, "line": 1 }] });
    assert_eq!(serde_json::from_str::<Value>(&run.stdout).unwrap(), postfix);
    assert_eq!(column(&emit_json("write write", "tokens", &[]), "kind"), ["write", "write", "$$"]);
}

#[test]
fn deep_trees_are_shown_up_to_a_named_limit() {
    let chain = |tokens: usize| format!("write 1{}", " + 1".repeat(tokens / 2 - 1));
    let show = |kind, format, tokens| {
        calc_with_input(&["-", "--std", "core", "--emit", kind, "--format", format], chain(tokens))
    };
    assert_eq!(show("parse-tree", "dot", 10_002).code, 0);
    assert_eq!(show("ast", "svg", 10_002).code, 0);
    for (kind, format, tokens, limit) in [
        ("trace", "text", 10_002, "10000 tokens"),
        ("derivation", "json", 10_002, "10000 tokens"),
        ("attributes", "text", 100_002, "100000 tokens"),
        ("ast", "svg", 20_002, "20000 nodes"),
    ] {
        let run = show(kind, format, tokens);
        assert_eq!((run.code, &*run.stdout), (1, ""));
        assert!(run.stderr.contains(limit), "{}", run.stderr);
    }
}
