// Runs a generated parser on every string of up to four tokens, and prints the shape of each tree.

/// Every string of the numbers below `terminals`, shortest first.
fn all_inputs(terminals: usize) -> Vec<Vec<usize>> {
    let (mut inputs, mut done) = (vec![Vec::new()], 0);
    while let Some(input) = inputs.get(done).filter(|input| input.len() < 4).cloned() {
        inputs.extend((0..terminals).map(|next| [&input[..], &[next]].concat()));
        done += 1;
    }
    inputs
}

/// What `Debug` prints for a rule, without the rule's name and the quotes.
fn shape(rule: &dyn std::fmt::Debug) -> String {
    format!("{rule:?}").trim_start_matches(char::is_alphanumeric).replace('"', "")
}

macro_rules! print_shapes {
    ($parser:ident) => {
        for input in all_inputs($parser::Terminal::ALL.len() - 1) {
            let tokens = input.iter().map(|&index| ($parser::Terminal::ALL[index], index.to_string()));
            match $parser::parse(tokens, |rule| shape(&rule)) {
                Ok(tree) => println!("{tree}"),
                Err($parser::SyntaxError::Unexpected { position, .. }) => println!("error at {position}"),
                Err(other) => panic!("{other}"),
            }
        }
    };
}
