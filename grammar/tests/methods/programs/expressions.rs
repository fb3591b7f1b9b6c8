// A calculator on each kind of generated parser.

macro_rules! tokens {
    ($parser:ident, $text:expr) => {
        $text.chars().map(|c| match c.to_digit(10) {
            Some(digit) => ($parser::Terminal::Id, digit),
            None => ($parser::Terminal::named(&c.to_string()).unwrap(), 0),
        })
    };
}

fn top_down(text: &str) -> Result<u32, parser0::SyntaxError> {
    use parser0::Rule::*;
    parser0::parse(tokens!(parser0, text), |rule| match rule {
        Start(value) | FId(value) | FLeftParenRightParen(_, value, _) => value,
        ETEPrime(term, rest) | EPrimePlus(_, term, rest) => term + rest,
        TFTPrime(factor, rest) | TPrimeStar(_, factor, rest) => factor * rest,
        EPrimeEmpty => 0,
        TPrimeEmpty => 1,
    })
}

fn bottom_up(text: &str) -> Result<u32, parser1::SyntaxError> {
    use parser1::Rule::*;
    parser1::parse(tokens!(parser1, text), |rule| match rule {
        EPlus(left, _, right) => left + right,
        TStar(left, _, right) => left * right,
        Start(value) | ET(value) | TF(value) | FId(value) | FLeftParenRightParen(_, value, _) => value,
    })
}

fn show(result: Result<u32, impl std::error::Error>) -> String {
    result.map_or_else(|error| error.to_string(), |value| value.to_string())
}

fn main() {
    let long = format!("1{}", "+1".repeat(100_000));
    let deep = format!("{}7{}", "(".repeat(100_000), ")".repeat(100_000));
    for text in ["2+3*4", "(2+3)*4", "2+*4", &long, &deep] {
        println!("{}, {}", show(top_down(text)), show(bottom_up(text)));
    }
}
