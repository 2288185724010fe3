//! Judging a certificate in the format VIPR 1.0, whoever has written it.
//!
//! The file is read as a stream. Its problem must be the model, and each of its steps goes to the [checker](super::tree).

mod statement;
mod words;

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::io::BufRead;
use std::{fmt, io};

use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;

use self::statement::Statement;
use self::words::Words;
use super::SolveError;
use super::check::Rejection;
use super::tree::{Case, Inequality, Rule, TreeChecker};
use crate::model::{Model, Sense};
use crate::number::{Fractions, Rational, common_denominator, whole};

/// What a certificate proves about its model.
#[derive(Clone, Debug)]
pub struct Certified {
    is_infeasible: bool,
    best: Option<Rational>,
    bound: Option<Rational>,
    steps: usize,
}

/// Why a certificate was not written, or not accepted.
#[derive(Debug)]
#[non_exhaustive]
pub enum CertificateError {
    /// Reading or writing it has failed.
    Io(io::Error),
    /// It is damaged, false, or about another model. The message names the line, and the step if it is one.
    Rejected(Rejection),
    /// The search that writes it was stopped or refused.
    Solve(SolveError),
}

impl std::fmt::Display for CertificateError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Io(cause) => std::fmt::Display::fmt(cause, formatter),
            Self::Rejected(cause) => std::fmt::Display::fmt(cause, formatter),
            Self::Solve(cause) => std::fmt::Display::fmt(cause, formatter),
        }
    }
}

impl std::error::Error for CertificateError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Io(cause) => cause.source(),
            Self::Rejected(cause) => cause.source(),
            Self::Solve(cause) => cause.source(),
        }
    }
}

impl From<io::Error> for CertificateError {
    fn from(cause: io::Error) -> Self {
        Self::Io(cause)
    }
}

impl From<Rejection> for CertificateError {
    fn from(cause: Rejection) -> Self {
        Self::Rejected(cause)
    }
}

impl From<SolveError> for CertificateError {
    fn from(cause: SolveError) -> Self {
        Self::Solve(cause)
    }
}

/// Checks a certificate in the format VIPR 1.0, and that its problem is this model.
///
/// Its variables are matched by name if it has exactly the model's names, and else by position.
///
/// # Errors
/// At the first thing in it that is malformed or does not hold.
pub fn certificate(model: &Model, mut source: impl BufRead) -> Result<Certified, CertificateError> {
    judge(model, &mut Words::new(&mut source))
}

fn judge(model: &Model, words: &mut Words<'_>) -> Result<Certified, CertificateError> {
    model.validate().map_err(|fault| Rejection::new(&fault.to_string()))?;
    if !model.is_plain() {
        return Err(
            Rejection::new("a certificate is about plain rows; check it against the model of `to_plain()`").into()
        );
    }
    let (statement, premises) = Statement::read(model, words)?;
    let scales =
        premises.iter().map(|premise| premise.1.clone()).enumerate().filter(|scale| !scale.1.is_one()).collect();
    let checker = TreeChecker::with_premises(model, premises.into_iter().map(|premise| premise.0));
    let mut reader = Reader { words, statement, checker, scales };
    reader.words.expect("RTP")?;
    let range = match reader.words.choice(&["infeas", "range"])? {
        0 => None,
        _ => Some([reader.words.limit("-inf")?, reader.words.limit("inf")?]),
    };
    let is_minimum = model.sense() == Sense::Minimize;
    let best = reader.solutions(model, is_minimum)?;
    let [bound, reached] =
        range.clone().map_or([None, None], |[lower, upper]| if is_minimum { [lower, upper] } else { [upper, lower] });
    let is_reached = |value: &Rational| best.as_ref().is_some_and(|best| best == value || (best < value) == is_minimum);
    if !reached.as_ref().is_none_or(is_reached) {
        return Err(reader.words.fault("no solution is as good as the range says"));
    }
    let steps = reader.derivations()?;
    if range.is_none() || bound.is_some() {
        let last = reader.checker.count().saturating_sub(1);
        reader.checker.conclude(last, bound.as_ref()).map_err(|cause| reader.words.fault(cause))?;
    }
    let [best, bound] = [best, bound].map(|value| Some(value? + model.objective_constant()));
    Ok(Certified { is_infeasible: range.is_none(), best, bound, steps })
}

struct Reader<'a, 'w, 's> {
    words: &'w mut Words<'s>,
    statement: Statement,
    checker: TreeChecker<'a>,
    /// The factor by which the checker has each inequality, where that is not 1.
    scales: FxHashMap<usize, UBig>,
}

impl Reader<'_, '_, '_> {
    /// The best objective among them, without the constant.
    fn solutions(&mut self, model: &Model, is_minimum: bool) -> Result<Option<Rational>, CertificateError> {
        self.words.expect("SOL")?;
        let mut best: Option<Rational> = None;
        for _ in 0..self.words.count()? {
            let (name, mut values) = (self.words.name()?, vec![Rational::ZERO; model.variable_count()]);
            let length = self.words.count()?;
            self.statement.terms(length, self.words)?.into_iter().for_each(|(index, value)| values[index] = value);
            let admitted = self.checker.admit(&Fractions::from_rationals(&values));
            let objective =
                admitted.map_err(|cause| self.words.fault(format_args!("in the solution `{name}`, {cause}")))?;
            best = best.into_iter().chain([objective]).reduce(if is_minimum { Rational::min } else { Rational::max });
        }
        Ok(best)
    }

    fn derivations(&mut self) -> Result<usize, CertificateError> {
        self.words.expect("DER")?;
        let (count, mut expiring) = (self.words.count()?, BinaryHeap::new());
        for _ in 0..count {
            let number = self.checker.count();
            while let Some(&Reverse((_, done))) = expiring.peek().filter(|Reverse((last_use, _))| *last_use < number) {
                expiring.pop();
                self.checker.forget(done);
                self.scales.remove(&done);
            }
            let name = self.words.name()?;
            let (claim, scale) = self.statement.inequality(self.words)?;
            let rule = self.rule(&scale)?;
            let derived = self.derive(claim, &scale, &rule);
            derived.map_err(|cause| self.words.fault(format_args!("step {number}, `{name}`, fails: {cause}")))?;
            self.scales.extend((!scale.is_one()).then_some((number, scale)));
            expiring.extend(self.words.last_use()?.map(|last_use| Reverse((last_use, number))));
        }
        self.words.expect_end()?;
        Ok(count)
    }

    /// The checker sees whole multiples of the inequalities, so what must be whole as written is confirmed here.
    fn derive(&mut self, claim: Inequality, scale: &UBig, rule: &Rule) -> Result<usize, Rejection> {
        let is_whole = match rule {
            Rule::Combination { is_rounded: true, .. } => scale.is_one(),
            Rule::Split(cases) => cases.iter().all(|case| !self.scales.contains_key(&case.assumption)),
            _ => true,
        };
        if is_whole { self.checker.derive(claim, rule) } else { Err(Rejection::new("it needs whole coefficients")) }
    }

    fn rule(&mut self, scale: &UBig) -> Result<Rule, CertificateError> {
        self.words.expect("{")?;
        let rule = match self.words.choice(&["asm", "sol", "uns", "lin", "rnd"])? {
            0 => Rule::Assumption,
            1 => Rule::Cutoff,
            2 => {
                let mut case = || {
                    Ok::<_, CertificateError>(Case {
                        consequence: self.words.count()?,
                        assumption: self.words.count()?,
                    })
                };
                Rule::Split([case()?, case()?])
            }
            kind => {
                let (mut steps, mut multipliers, one) = (Vec::new(), Vec::new(), UBig::ONE);
                for _ in 0..self.words.count()? {
                    let (step, multiplier) = (self.words.count()?, self.words.number()?);
                    let own = self.scales.get(&step).unwrap_or(&one);
                    multipliers.push(if own == scale {
                        multiplier
                    } else {
                        multiplier * Rational::from_parts(scale.as_ibig(), own)
                    });
                    steps.push(step);
                }
                let denominator = common_denominator(&multipliers);
                let weights: Vec<(usize, IBig)> =
                    steps.into_iter().zip(multipliers.iter().map(|it| whole(it, &denominator))).collect();
                Rule::Combination { weights, denominator, is_rounded: kind == 4 }
            }
        };
        self.words.expect("}")?;
        Ok(rule)
    }
}

/// The letter of each relation.
pub(crate) const RELATIONS: [(&str, Ordering); 3] =
    [("L", Ordering::Less), ("E", Ordering::Equal), ("G", Ordering::Greater)];

impl Certified {
    /// Whether it proves that the model has no point.
    pub fn is_infeasible(&self) -> bool {
        self.is_infeasible
    }

    /// The objective of its best feasible point, if it has one.
    pub fn best(&self) -> Option<&Rational> {
        self.best.as_ref()
    }

    /// A value that no point beats, if it proves one. The best point is optimal if the two are equal.
    pub fn bound(&self) -> Option<&Rational> {
        self.bound.as_ref()
    }
}

impl fmt::Display for Certified {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Checked, in {} steps: ", self.steps)?;
        match (&self.best, &self.bound) {
            _ if self.is_infeasible => write!(f, "the model is infeasible"),
            (Some(best), Some(bound)) if best == bound => write!(f, "the optimum is {best}"),
            (Some(best), Some(bound)) => write!(f, "a point reaches {best}, and none beats {bound}"),
            (Some(best), None) => write!(f, "a point reaches {best}; no bound is proven"),
            (None, Some(bound)) => write!(f, "no point beats {bound}; none is given"),
            (None, None) => write!(f, "the certificate claims nothing"),
        }
    }
}
