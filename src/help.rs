//! The examples in `--help`, and shell completions.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::args::Args;
use crate::output::{self, Outcome};

pub(crate) const EXAMPLES: &str = "\
Examples:
  calc                                     start the REPL
  calc -e 'write 6 * 7'                    run a text
  echo 4 6 | calc sum.calc                 run a file, with input for `read`
  calc check sum.calc                      only look for mistakes
  calc explain E0203                       what a code in a message means
  calc sum.calc --emit tokens,ast,tac      print stages of the compiler
  calc sum.calc --std core --parser lr --emit trace
  calc grammar expr.txt                    sets, classes and conflicts of a grammar

Exit codes: 0 success, 1 errors in the program or grammar, 2 wrong usage, 3 run-time error";

pub(crate) const CHECK_EXAMPLES: &str = "\
Examples:
  calc check sum.calc
  calc check --std core --error-format short *.calc";

pub(crate) const COMPLETION_EXAMPLES: &str = "\
Examples:
  calc completions bash > ~/.local/share/bash-completion/completions/calc
  calc completions zsh > ~/.zfunc/_calc          with ~/.zfunc in $fpath
  calc completions fish > ~/.config/fish/completions/calc.fish
  calc completions powershell >> $PROFILE";

pub(crate) fn completions(shell: Shell) -> Outcome {
    // The generator panics if it cannot write, and a closed pipe must end the command quietly.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "calc", &mut script);
    output::write_to(None, |out| out.write_all(&script))
}
