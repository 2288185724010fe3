//! A checked model: names are resolved, literals are folded, and every expression is linear.

use proc_macro2::{Ident, TokenStream};

use crate::ast::{Branches, Kind, Loops, Operator, Relation, Sense};
use crate::fraction::Fraction;
use crate::source::Site;

pub struct Model {
    /// Variables and named constants first, so that a row may stand above its `var`.
    pub steps: Vec<Step>,
    /// Single variables and labels stand in the order in which the steps create them.
    pub fields: Vec<Field>,
}

/// A name that the typed model and its result expose.
pub struct Field {
    pub name: Ident,
    pub item: Item,
}

/// What a name stands for. Each number counts the items of its kind; all families count as one kind.
#[derive(Clone, Copy, PartialEq)]
pub enum Item {
    Variable,
    VariableFamily(usize),
    Row,
    RowFamily(usize),
    Expression(usize),
    ExpressionFamily(usize),
    Objective,
}

pub struct Step {
    /// How run-time faults quote the statement.
    pub text: String,
    pub action: Action,
}

pub enum Action {
    /// The variables of a model without `var`.
    Undeclared(Vec<String>),
    Variable(String, Domain),
    Variables(Family, Domain),
    Let(usize, Expr),
    Lets(Family, Expr),
    Objective(Sense, Option<String>, Expr),
    Row(Option<String>, Row),
    Rows(Family, Row),
    For(Loops, Vec<Step>),
    If(Branches<Vec<Step>>),
}

pub struct Family {
    pub number: usize,
    pub name: String,
    pub loops: Loops,
}

#[derive(Clone)]
pub struct Domain {
    pub kind: Kind,
    /// The written range; `None` is an open end.
    pub range: Option<(Option<Constant>, Option<Constant>)>,
}

pub enum Row {
    /// The right side is the one whose growth the dual measures.
    OneSided(Expr, Relation, Expr),
    TwoSided {
        lower: Constant,
        middle: Expr,
        upper: Constant,
    },
    /// `x >= 0`, which is a row only if the variable can be negative.
    Sign(Expr),
}

pub enum Expr {
    Constant(Constant),
    Variable(usize),
    Member(Member),
    Named(usize),
    NamedMember(Member),
    Objective,
    Sum(Vec<Expr>),
    Scaled(Constant, Box<Expr>),
    Over(Loops, Box<Expr>),
    If(Branches<Expr>),
}

#[derive(Clone)]
pub struct Member {
    pub family: usize,
    pub indices: Vec<TokenStream>,
    pub site: Site,
}

#[derive(Clone)]
pub enum Constant {
    Small(Fraction),
    Long(String),
    Rust(TokenStream, Site),
    Named(usize),
    NamedMember(Member),
    Sum(Vec<Constant>),
    /// One, multiplied and divided by each factor in turn.
    Product(Vec<(Operator, Constant)>),
    Over(Loops, Box<Constant>),
    If(Branches<Constant>),
    /// Already reported.
    Invalid,
}

impl Expr {
    pub const INVALID: Self = Expr::Constant(Constant::Invalid);

    pub fn sum(terms: Vec<Expr>) -> Self {
        let constants = terms.iter().map(|term| term.as_constant().cloned());
        match constants.collect::<Option<Vec<_>>>() {
            Some(constants) => Expr::Constant(Constant::sum(constants)),
            None => Expr::Sum(terms),
        }
    }

    pub fn scaled(self, factor: Constant) -> Self {
        match self {
            Expr::Constant(constant) => Expr::Constant(factor.times(constant)),
            Expr::Scaled(inner, expr) => Expr::Scaled(factor.times(inner), expr),
            expr => Expr::Scaled(factor, Box::new(expr)),
        }
    }

    pub fn over(self, loops: Loops) -> Self {
        match self {
            Expr::Constant(constant) => Expr::Constant(Constant::Over(loops, Box::new(constant))),
            expr => Expr::Over(loops, Box::new(expr)),
        }
    }

    pub fn choice(branches: Branches<Expr>) -> Self {
        let constants = branches.iter().map(|(condition, expr)| Some((condition.clone(), expr.as_constant()?.clone())));
        match constants.collect() {
            Some(constants) => Expr::Constant(Constant::If(constants)),
            None => Expr::If(branches),
        }
    }

    pub fn as_constant(&self) -> Option<&Constant> {
        match self {
            Expr::Constant(constant) => Some(constant),
            _ => None,
        }
    }
}

impl Constant {
    fn sum(terms: Vec<Constant>) -> Self {
        let folded = terms.iter().try_fold(Fraction::ZERO, |sum, term| sum.plus(term.as_small()?));
        folded.map_or(Constant::Sum(terms), Constant::Small)
    }

    pub fn product(mut factors: Vec<(Operator, Constant)>) -> Self {
        let folded = factors.iter().try_fold(Fraction::ONE, |product, (operator, factor)| match operator {
            Operator::Times => product.times(factor.as_small()?),
            Operator::Divide => product.over(factor.as_small()?),
        });
        factors.retain(|(_, factor)| factor.as_small() != Some(Fraction::ONE));
        match (folded, &factors[..]) {
            (Some(product), _) => Constant::Small(product),
            (None, [(Operator::Times, _)]) => factors.remove(0).1,
            (None, _) => Constant::Product(factors),
        }
    }

    pub fn times(self, other: Constant) -> Self {
        Constant::product(vec![(Operator::Times, self), (Operator::Times, other)])
    }

    pub fn as_small(&self) -> Option<Fraction> {
        match self {
            Constant::Small(fraction) => Some(*fraction),
            _ => None,
        }
    }

    /// How two literals compare, if that is certain at compile time.
    pub fn compare(&self, other: &Constant) -> Option<std::cmp::Ordering> {
        /// Far more than the rounding in `estimate` can account for.
        const CLEAR_GAP: f64 = 1e-9;
        if let (Some(left), Some(right)) = (self.as_small(), other.as_small()) {
            return Some(left.compare(right));
        }
        let (left, right) = (self.estimate()?, other.estimate()?);
        let is_clear = (left - right).abs() > CLEAR_GAP * left.abs().min(right.abs());
        is_clear.then(|| left.total_cmp(&right))
    }

    /// Roughly the value of a literal, or of its negation.
    fn estimate(&self) -> Option<f64> {
        match self {
            Constant::Small(small) => Some(small.numerator as f64 / small.denominator as f64),
            Constant::Long(digits) => digits.parse().ok(),
            Constant::Product(factors) => match &factors[..] {
                [(Operator::Times, Constant::Small(Fraction::MINUS_ONE)), (Operator::Times, rest)] => {
                    Some(-rest.estimate()?)
                }
                _ => None,
            },
            _ => None,
        }
    }
}
