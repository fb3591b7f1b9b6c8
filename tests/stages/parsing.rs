//! The views of a parser at work.

use std::collections::BTreeSet;

use calc_grammar::Grammar;
use calc_lexer::Dialect;
use calc_parser::Parser;
use serde_json::{Value, json};

use crate::support::EVERY_PRODUCTION;
use crate::support::calc;
use crate::{column, emit, emit_json};

const CHAIN: &str = "a := 9 - 5 - 2";

fn words(array: &Value) -> Vec<&str> {
    array.as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect()
}

#[test]
fn ll_passes_the_left_operand_down_and_lr_only_passes_up() {
    let attributes = |parser| emit_json(CHAIN, "attributes", &["--std", "core", "--parser", parser]);
    let (ll, lr) = (attributes("ll"), attributes("lr"));

    let tails = ll["tree"].as_array().unwrap().iter().filter(|node| node["symbol"] == "term_tail");
    let flow: Vec<_> = tails.map(|node| json!([node["inherited"][0], node["synthesized"]])).collect();
    assert_eq!(flow, [json!(["n1", "n5"]), json!(["n3", "n5"]), json!(["n5", "n5"])]);
    assert_eq!(BTreeSet::from_iter(column(&lr["rules"], "attribute")), BTreeSet::from(["syn"]));

    let constructions = [
        "s1 = List()",
        "n1 = Leaf('9')",
        "n2 = Leaf('5')",
        "n3 = Node('-', n1, n2)",
        "n4 = Leaf('2')",
        "n5 = Node('-', n3, n4)",
        "n6 = Leaf('a')",
        "n7 = Node(':=', n6, n5)",
        "s2 = Append(s1, n7)",
    ];
    assert_eq!(column(&ll["rules"], "construction"), constructions);
    assert_eq!(column(&lr["rules"], "construction"), constructions);
}

#[test]
fn the_core_views_read_as_in_the_textbook() {
    for parser in ["ll", "lr"] {
        let views =
            emit("write 9 - x", "derivation,trace,attributes", &["--std", "core", "--parser", parser]);
        insta::assert_snapshot!(format!("core-{parser}"), views);
    }
}

/// The rules that fire, gathered by production, are the syntax-directed definition of the language.
#[test]
fn every_production_fires_its_own_rules() {
    let mut constructions = Vec::new();
    for (name, parser) in [("ll", Parser::Ll), ("lr", Parser::Lr)] {
        let attributes = emit_json(EVERY_PRODUCTION, "attributes", &["--parser", name]);
        let grammar: Grammar = parser.grammar(Dialect::Full).parse().unwrap();
        let used = BTreeSet::from_iter(column(&attributes["tree"], "production"));
        assert_eq!(used.len(), grammar.written_rules().len());

        let rules = &attributes["rules"];
        let fired = column(rules, "production").into_iter().zip(column(rules, "rule"));
        let definition: BTreeSet<_> =
            fired.map(|(production, rule)| format!("{production:32}  {rule}\n")).collect();
        insta::assert_snapshot!(format!("definition-{name}"), String::from_iter(definition));
        constructions.push(column(rules, "construction").join("\n"));
    }
    assert_eq!(constructions[0], constructions[1]);
}

#[test]
fn each_step_of_a_derivation_rewrites_the_outermost_nonterminal() {
    let program = "read x  if x > 0 then write -x * (2 + x) fi";
    let tokens = emit_json(program, "tokens", &[]);
    let terminals = column(&tokens, "kind");
    for (parser, order) in [("ll", "leftmost"), ("lr", "rightmost")] {
        let derivation = emit_json(program, "derivation", &["--parser", parser]);
        assert_eq!(derivation["order"], order);
        let mut form = vec!["program"];
        for step in derivation["steps"].as_array().unwrap() {
            let (head, body) = step["production"].as_str().unwrap().split_once(" → ").unwrap();
            let mut nonterminals = (0..form.len()).filter(|&place| !terminals.contains(&form[place]));
            let place = if parser == "ll" { nonterminals.next() } else { nonterminals.next_back() }.unwrap();
            assert_eq!(form[place], head);
            form.splice(place..=place, body.split(' ').filter(|&symbol| symbol != "ε"));
            assert_eq!(form, words(&step["form"]));
        }
        assert_eq!(form, terminals);
    }
}

#[test]
fn the_leaves_of_a_parse_tree_are_the_tokens() {
    let tokens = emit_json(EVERY_PRODUCTION, "tokens", &[]);
    for parser in ["ll", "lr", "both"] {
        let tree = emit_json(EVERY_PRODUCTION, "parse-tree", &["--parser", parser]);
        assert_eq!(column(&tree, "text"), column(&tokens, "text"));
    }
}

#[test]
fn a_trace_goes_as_far_as_a_syntax_error() {
    for (parser, stack) in [("ll", ") factor_tail"), ("lr", "0 stmt_list")] {
        let run =
            calc(&["-e", "write (1 2", "--std", "core", "--parser", parser, "--emit", "parse-tree,trace"]);
        assert_eq!((run.code, run.stderr.matches("error[").count()), (1, 1));
        assert!(run.stdout.starts_with("== trace ==\n"));
        let last: Vec<_> = run.stdout.lines().last().unwrap().split_whitespace().collect();
        assert!(last.join(" ").starts_with(stack) && last.ends_with(&["2", "$$", "error"]), "{last:?}");
    }
}

#[test]
fn long_stacks_inputs_and_forms_are_cut_short() {
    let program = format!("write {}1{}", "(".repeat(60), ")".repeat(60));
    let trace = emit_json(&program, "trace", &["--std", "core"]);
    let longest =
        |rows: &Value, key: &str| rows.as_array().unwrap().iter().map(|row| words(&row[key]).len()).max();
    assert_eq!((longest(&trace, "stack"), longest(&trace, "input")), (Some(51), Some(51)));
    assert_eq!(words(&trace[0]["input"]).last(), Some(&"…"));
    let derivation = emit_json(&program, "derivation", &["--std", "core"]);
    assert_eq!(longest(&derivation["steps"], "form"), Some(102));
}
