//! The states and conflicts of every sample grammar, against `samples/grammars/expected.tsv`.

use std::fs;
use std::path::Path;

use calc_grammar::{Grammar, Limits, Sets, ll1, lr};

#[test]
fn every_sample_has_the_expected_states_and_conflicts() {
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/grammars");
    let expected = fs::read_to_string(samples.join("expected.tsv")).unwrap();
    assert!(expected.lines().count() > 20);
    for row in expected.lines().skip(1) {
        let name = row.split('\t').next().unwrap();
        let grammar: Grammar =
            fs::read_to_string(samples.join(format!("{name}.txt"))).unwrap().parse().unwrap();
        let mut found =
            format!("{name}\t{}", ll1::Table::build(&grammar, &Sets::new(&grammar)).conflicts().len());
        for method in lr::Method::ALL {
            let table = lr::Table::build(&grammar, method, &Limits::default()).unwrap();
            let states = table.automaton().state_count();
            found += &format!("\t{states}\t{}\t{}", table.shift_reduce(), table.reduce_reduce());
        }
        assert_eq!(found, row);
    }
}
