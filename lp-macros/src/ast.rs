//! A model as it was written. Names are not resolved, and nothing is known to be linear.

use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::fraction::Fraction;
use crate::source::Site;

pub struct Statement {
    pub site: Site,
    /// How run-time faults quote the statement.
    pub text: String,
    pub kind: StatementKind,
}

pub enum StatementKind {
    Var(Vec<Declared>, Domain),
    Let(Declared, Expr),
    Objective(Sense, Option<Ident>, Expr),
    Row(Option<Declared>, Row),
    For(Loops, Vec<Statement>),
    If(Branches<Vec<Statement>>),
    /// A statement that did not parse. It may have held any of these names.
    Broken(Vec<Ident>),
}

#[derive(Clone, Copy)]
pub enum Sense {
    Maximize,
    Minimize,
}

/// The name of a variable, a row or a `let`, with its brackets if it is a family.
pub struct Declared {
    pub name: Ident,
    pub loops: Option<Loops>,
}

pub struct Domain {
    pub kind: Kind,
    pub range: Option<Range>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Continuous,
    Free,
    Integer,
    Binary,
}

pub struct Range {
    pub site: Site,
    pub lower: Option<Expr>,
    pub upper: Option<Expr>,
}

pub enum Row {
    /// `a <= b`, or with several left sides the sign line `x, y >= 0`.
    OneSided(Vec<Expr>, Relation, Expr),
    /// `a <= b <= c`, or with `>=` twice.
    TwoSided(Box<[Expr; 3]>, Relation),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

impl Relation {
    /// The relation that holds with the sides swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Relation::AtMost => Relation::AtLeast,
            Relation::AtLeast => Relation::AtMost,
            Relation::Equal => Relation::Equal,
        }
    }
}

/// `i in I, j in J if condition`.
#[derive(Clone)]
pub struct Loops {
    pub site: Site,
    pub clauses: Vec<Clause>,
}

#[derive(Clone)]
pub enum Clause {
    Each { pattern: TokenStream, binds: Vec<Ident>, set: TokenStream },
    Filter(Condition),
}

#[derive(Clone)]
pub struct Condition {
    pub test: TokenStream,
    /// The names that an `if let` binds.
    pub binds: Vec<Ident>,
}

/// The branches of an `if`; the `else` branch has no condition.
pub type Branches<T> = Vec<(Option<Condition>, T)>;

impl Loops {
    /// The names that make up a family's key.
    pub fn key(&self) -> impl Iterator<Item = &Ident> {
        self.clauses.iter().flat_map(|clause| match clause {
            Clause::Each { binds, .. } => &binds[..],
            Clause::Filter(_) => &[],
        })
    }

    /// Every name that is in scope inside the loops.
    pub fn binds(&self) -> impl Iterator<Item = &Ident> {
        self.clauses.iter().flat_map(|clause| match clause {
            Clause::Each { binds, .. } | Clause::Filter(Condition { binds, .. }) => binds,
        })
    }
}

pub struct Expr {
    pub site: Site,
    pub kind: ExprKind,
}

/// Sums and products are lists, so the tree is only as deep as the brackets.
pub enum ExprKind {
    Number(Number),
    Name(Ident),
    /// `name[a, b]`: a member of a family, or Rust's indexing.
    Indexed {
        name: Ident,
        indices: Vec<TokenStream>,
        tokens: Vec<TokenTree>,
    },
    /// A path, call, field or the like. It must not hide a decision variable.
    Access(Vec<TokenTree>),
    /// `{ any Rust }`, ready to be borrowed.
    Braced(TokenStream),
    Negated(Box<Expr>),
    Sum(Vec<Expr>),
    Product(Vec<(Operator, Expr)>),
    Power(Box<[Expr; 2]>),
    /// `sum(e for ...)`.
    Over(Loops, Box<Expr>),
    If(Branches<Expr>),
    /// Already reported.
    Invalid,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Times,
    Divide,
}

pub enum Number {
    Small(Fraction),
    /// A decimal literal too long for a `Fraction`, and so not zero.
    Long(String),
}
