//! What a parser does with the phrases that it recognises.

use calc_lexer::Token;

/// The semantic actions of the language. Each takes the attributes of a phrase's parts and returns the
/// attribute of the whole. A parser calls them bottom-up and left to right.
pub trait Actions {
    /// The attribute of an expression.
    type Expr: Copy;
    /// The attribute of a list of statements; a single statement is a list of one.
    type Stmts: Copy;
    /// The attribute of the `if` and `elsif` arms of one statement.
    type Arms: Copy;

    /// A name or a literal.
    fn leaf(&mut self, token: Token) -> Self::Expr;
    /// `name [ index ]`
    fn index(&mut self, name: Token, index: Self::Expr, closer: Token) -> Self::Expr;
    /// `- operand` or `not operand`
    fn unary(&mut self, operator: Token, operand: Self::Expr) -> Self::Expr;
    /// `trunc ( operand )` or `float ( operand )`
    fn convert(&mut self, keyword: Token, operand: Self::Expr, closer: Token) -> Self::Expr;
    /// `left operator right`
    fn binary(&mut self, left: Self::Expr, operator: Token, right: Self::Expr) -> Self::Expr;
    /// `( inner )`
    fn group(&mut self, opener: Token, inner: Self::Expr, closer: Token) -> Self::Expr;

    /// No statements.
    fn empty(&mut self) -> Self::Stmts;
    /// One list after another.
    fn sequence(&mut self, first: Self::Stmts, second: Self::Stmts) -> Self::Stmts;
    /// `target := value`
    fn assign(&mut self, target: Self::Expr, operator: Token, value: Self::Expr) -> Self::Stmts;
    /// `ty name` or `ty name := value`
    fn declare(&mut self, ty: Token, name: Token, value: Option<Self::Expr>) -> Self::Stmts;
    /// `ty name [ size ]`
    fn declare_array(&mut self, ty: Token, name: Token, size: Self::Expr, closer: Token) -> Self::Stmts;
    /// `read target`, or `read ty target`, which also declares it
    fn read(&mut self, keyword: Token, ty: Option<Token>, target: Self::Expr) -> Self::Stmts;
    /// `write value`
    fn write(&mut self, keyword: Token, value: Self::Expr) -> Self::Stmts;
    /// `check condition`
    fn check(&mut self, keyword: Token, condition: Self::Expr) -> Self::Stmts;
    /// `if condition body`, or `elsif condition body` after the `earlier` arms
    fn arm(
        &mut self,
        earlier: Option<Self::Arms>,
        keyword: Token,
        condition: Self::Expr,
        body: Self::Stmts,
    ) -> Self::Arms;
    /// `arms else otherwise fi`
    fn conditional(&mut self, arms: Self::Arms, otherwise: Self::Stmts, closer: Token) -> Self::Stmts;
    /// `while condition body od`, or `do body od` with no condition
    fn repeat(
        &mut self,
        keyword: Token,
        condition: Option<Self::Expr>,
        body: Self::Stmts,
        closer: Token,
    ) -> Self::Stmts;

    /// Hears of each move of the parser. Left as it is, it compiles to nothing.
    #[inline(always)]
    fn observe(&mut self, _step: Step) {}

    /// Hears what the LL parser hands down to the nonterminal whose production it predicts next.
    #[inline(always)]
    fn observe_inherited(&mut self, _attribute: Inherited<Self>) {}
}

/// An inherited attribute: an argument of a function of the LL parser.
pub enum Inherited<A: Actions + ?Sized> {
    Token(Token),
    Expr(A::Expr),
    Stmts(A::Stmts),
    Arms(A::Arms),
}

/// One move of a parser. A production is spelt as `term → factor factor_tail`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// The LL parser chose a production for the leftmost nonterminal.
    Predict(&'static str),
    /// The LL parser met the terminal that it predicted.
    Match(Token),
    /// The LR parser pushed a token and went to `state`.
    Shift { token: Token, state: usize },
    /// The LR parser replaced the body of a production by its head, and went to `state`.
    Reduce { production: &'static str, state: usize },
    /// The LR parser met the end marker after a whole program.
    Accept(Token),
}

/// The actions of a parse that builds nothing.
pub(crate) struct Recognise;

impl Actions for Recognise {
    type Expr = ();
    type Stmts = ();
    type Arms = ();

    fn leaf(&mut self, _: Token) {}
    fn index(&mut self, _: Token, _: (), _: Token) {}
    fn unary(&mut self, _: Token, _: ()) {}
    fn convert(&mut self, _: Token, _: (), _: Token) {}
    fn binary(&mut self, _: (), _: Token, _: ()) {}
    fn group(&mut self, _: Token, _: (), _: Token) {}
    fn empty(&mut self) {}
    fn sequence(&mut self, _: (), _: ()) {}
    fn assign(&mut self, _: (), _: Token, _: ()) {}
    fn declare(&mut self, _: Token, _: Token, _: Option<()>) {}
    fn declare_array(&mut self, _: Token, _: Token, _: (), _: Token) {}
    fn read(&mut self, _: Token, _: Option<Token>, _: ()) {}
    fn write(&mut self, _: Token, _: ()) {}
    fn check(&mut self, _: Token, _: ()) {}
    fn arm(&mut self, _: Option<()>, _: Token, _: (), _: ()) {}
    fn conditional(&mut self, _: (), _: (), _: Token) {}
    fn repeat(&mut self, _: Token, _: Option<()>, _: (), _: Token) {}
}
