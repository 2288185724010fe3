//! The checker of integer proofs. It has the rules of VIPR (Cheung, Gleixner and Steffy, 2017): assume, combine, round
//! and split. Like [`check`](super::check), it reads the model as written and shares no code with the search.
//!
//! A proof comes step by step, and says which steps it no longer needs, so memory follows the open part of the tree.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;

use super::check::{self, Rejection};
use crate::model::{Model, Sense};
use crate::number::{Fractions, IntegerSum, ProductSum, Rational, common_denominator, whole};

/// Nonzero whole coefficients, in ascending order of their variables.
pub(crate) type WholeTerms = Rc<[(u32, IBig)]>;

/// `terms` are `Less` than or equal to `side`, `Equal` to it, or `Greater` than or equal to it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Inequality {
    pub terms: WholeTerms,
    pub relation: Ordering,
    pub side: Rational,
}

/// Why an inequality holds. Steps are numbered in their order, after the premises.
#[derive(Clone, Debug)]
pub(crate) enum Rule {
    /// It is assumed, and so is all that follows from it.
    Assumption,
    /// A sum of multiples of earlier ones implies it, perhaps once the side is rounded.
    Combination { weights: Vec<(usize, IBig)>, denominator: UBig, is_rounded: bool },
    /// Each of two earlier ones implies it, under an assumption. One of the two assumptions holds at every whole point.
    Split([Case; 2]),
    /// It holds at each point that is better than the known one.
    Cutoff,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Case {
    pub consequence: usize,
    pub assumption: usize,
}

pub(crate) struct Fact {
    pub inequality: Inequality,
    /// In ascending order.
    pub assumptions: Rc<[usize]>,
}

pub(crate) struct TreeChecker<'a> {
    model: &'a Model,
    /// The objective without its constant, times `objective_scale`.
    pub objective: WholeTerms,
    pub objective_scale: UBig,
    /// That of the best known point, in the same terms.
    best: Option<Rational>,
    facts: FxHashMap<usize, Fact>,
    count: usize,
    sums: Vec<IntegerSum>,
}

/// Terms times the least number that makes them whole, with that number.
pub(crate) fn whole_terms<'a>(terms: impl Iterator<Item = (usize, &'a Rational)> + Clone) -> (WholeTerms, UBig) {
    let scale = common_denominator(terms.clone().map(|term| term.1));
    let nonzero = terms.filter(|term| !term.1.is_zero());
    let mut terms: Vec<_> = nonzero.map(|(index, value)| (index as u32, whole(value, &scale))).collect();
    terms.sort_unstable_by_key(|term| term.0);
    (terms.into(), scale)
}

/// The lower and the upper limit of each variable and then of each row, each times a number that makes its terms whole.
pub(crate) fn limits(model: &Model) -> impl Iterator<Item = (usize, Inequality, UBig)> {
    let bounds = model
        .domains()
        .enumerate()
        .map(|(index, domain)| (whole_terms([(index, &Rational::ONE)].into_iter()), [domain.lower(), domain.upper()]));
    let sides = model.rows().iter().map(|row| (whole_terms(row.terms.iter()), [row.lower(), row.upper()]));
    bounds.chain(sides).enumerate().flat_map(|(index, ((terms, scale), limits))| {
        limits.into_iter().zip([Ordering::Greater, Ordering::Less]).filter_map(move |(limit, relation)| {
            let side = limit? * Rational::from_integer(scale.clone().into());
            Some((index, Inequality { terms: Rc::clone(&terms), relation, side }, scale.clone()))
        })
    })
}

impl Inequality {
    pub fn is_absurd(&self) -> bool {
        self.terms.is_empty() && !self.is_met_by(&Rational::ZERO)
    }

    fn is_met_by(&self, level: &Rational) -> bool {
        [Ordering::Equal, self.relation].contains(&level.cmp(&self.side))
    }

    fn implies(&self, other: &Self) -> bool {
        let is_as_strict = [Ordering::Equal, other.relation].contains(&self.relation) && other.is_met_by(&self.side);
        self.is_absurd() || (is_as_strict && (Rc::ptr_eq(&self.terms, &other.terms) || self.terms == other.terms))
    }
}

impl<'a> TreeChecker<'a> {
    /// The premises are the model's [`limits`].
    pub fn new(model: &'a Model) -> Self {
        Self::with_premises(model, limits(model).map(|limit| limit.1))
    }

    /// The caller has confirmed that each premise is a limit of the model.
    pub(super) fn with_premises(model: &'a Model, premises: impl Iterator<Item = Inequality>) -> Self {
        let (objective, objective_scale) = whole_terms(model.costs().iter());
        let facts: FxHashMap<_, _> =
            premises.map(|inequality| Fact { inequality, assumptions: Rc::default() }).enumerate().collect();
        let sums = vec![IntegerSum::default(); model.variable_count()];
        Self { model, objective, objective_scale, best: None, count: facts.len(), facts, sums }
    }

    /// Takes note of a point, if it is feasible. Returns its objective, without the constant.
    pub fn admit(&mut self, point: &Fractions) -> Result<Rational, Rejection> {
        check::feasible_point(self.model, point)?;
        let objective = point.dot(self.model.costs().iter()).to_rational();
        let scaled = &objective * Rational::from_integer(self.objective_scale.clone().into());
        if self.best.as_ref().is_none_or(|best| best.cmp(&scaled) == self.worse()) {
            self.best = Some(scaled);
        }
        Ok(objective)
    }

    /// The number of the next step.
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn fact(&self, number: usize) -> Result<&Fact, Rejection> {
        self.facts.get(&number).ok_or_else(|| Rejection::new("it uses a step that is not there, or no longer"))
    }

    pub fn forget(&mut self, number: usize) {
        self.facts.remove(&number);
    }

    /// Checks one step, and returns its number.
    pub fn derive(&mut self, claim: Inequality, rule: &Rule) -> Result<usize, Rejection> {
        let is_in_order = claim.terms.is_sorted_by(|left, right| left.0 < right.0);
        let is_known = claim.terms.last().is_none_or(|term| (term.0 as usize) < self.sums.len());
        require(is_in_order && is_known, "its variables are not those of the model, once each")?;
        let assumptions = match rule {
            Rule::Assumption => [self.count].into(),
            Rule::Combination { weights, denominator, is_rounded } => {
                self.combine(&claim, weights, denominator, *is_rounded)?
            }
            Rule::Split(cases) => self.split(&claim, cases)?,
            Rule::Cutoff => {
                require(self.cutoff()?.implies(&claim), "it is tighter than the best point allows")?;
                Rc::default()
            }
        };
        self.facts.insert(self.count, Fact { inequality: claim, assumptions });
        self.count += 1;
        Ok(self.count - 1)
    }

    /// Confirms that a step shows that no point beats this objective, constant aside, or else that there is no point.
    pub fn conclude(&self, last: usize, bound: Option<&Rational>) -> Result<(), Rejection> {
        let last = self.fact(last)?;
        require(last.assumptions.is_empty(), "the last step rests on an assumption")?;
        let Some(bound) = bound else {
            return require(self.best.is_none() && last.inequality.is_absurd(), "no contradiction is derived");
        };
        let side = bound * Rational::from_integer(self.objective_scale.clone().into());
        let claim = Inequality { terms: Rc::clone(&self.objective), relation: self.worse(), side };
        require(self.best.as_ref().is_none_or(|best| claim.is_met_by(best)), "a known point beats the bound")?;
        require(last.inequality.implies(&claim), "the last step does not give the bound")
    }

    /// How a worse objective compares with a better one.
    fn worse(&self) -> Ordering {
        if self.model.sense() == Sense::Minimize { Ordering::Greater } else { Ordering::Less }
    }

    fn is_whole(&self, terms: &WholeTerms) -> bool {
        terms.iter().all(|term| self.model.domain_at(term.0 as usize).is_integer())
    }

    fn cutoff(&self) -> Result<Inequality, Rejection> {
        let best = self.best.as_ref().ok_or_else(|| Rejection::new("no point is known"))?;
        let step = i8::from(self.objective_scale.is_one() && self.is_whole(&self.objective));
        let side = best - step * self.worse() as i8;
        Ok(Inequality { terms: Rc::clone(&self.objective), relation: self.worse().reverse(), side })
    }

    fn combine(
        &mut self,
        claim: &Inequality,
        weights: &[(usize, IBig)],
        denominator: &UBig,
        is_rounded: bool,
    ) -> Result<Rc<[usize]>, Rejection> {
        require(!denominator.is_zero(), "a denominator is zero")?;
        let weights = weights.iter().filter(|weight| !weight.1.is_zero());
        let parts = weights.map(|(number, weight)| Ok((self.facts.get(number).ok_or(*number)?, weight)));
        let parts: Vec<_> = match parts.collect::<Result<_, usize>>() {
            Ok(parts) => parts,
            Err(missing) => return self.fact(missing).map(|_| Rc::default()),
        };
        let (mut side, mut relation, mut assumptions) = (ProductSum::ZERO, Ordering::Equal, Rc::default());
        for &(Fact { inequality, assumptions: own }, weight) in &parts {
            let turned = if *weight > IBig::ZERO { inequality.relation } else { inequality.relation.reverse() };
            require(turned.is_eq() || turned != relation.reverse(), "it adds inequalities that point different ways")?;
            relation = relation.then(turned);
            side.add(&inequality.side, weight);
            assumptions = union(assumptions, own);
        }
        parts
            .iter()
            .for_each(|(fact, weight)| IntegerSum::add_multiple(&mut self.sums, weight, &fact.inequality.terms));
        let (mut has_terms, mut has_same_terms) = (false, true);
        for (variable, value) in claim.terms.iter() {
            let sum = self.sums[*variable as usize].take();
            (has_terms, has_same_terms) = (has_terms || !sum.is_zero(), has_same_terms && sum == value * denominator);
        }
        for term in parts.iter().flat_map(|part| part.0.inequality.terms.iter()) {
            if !self.sums[term.0 as usize].take().is_zero() {
                (has_terms, has_same_terms) = (true, false);
            }
        }
        require(has_same_terms || !has_terms, "the sum has other coefficients")?;
        let terms = if has_terms { Rc::clone(&claim.terms) } else { Rc::default() };
        let mut sum = Inequality { terms, relation, side: side.over(denominator) };
        if is_rounded {
            require(self.is_whole(&sum.terms), "it rounds a sum that has a continuous variable")?;
            require(relation.is_ne(), "it rounds an equation")?;
            sum.side = if relation.is_gt() { sum.side.ceil() } else { sum.side.floor() };
        }
        require(sum.implies(claim), "the sum has a weaker side")?;
        Ok(assumptions)
    }

    fn split(&self, claim: &Inequality, cases: &[Case; 2]) -> Result<Rc<[usize]>, Rejection> {
        let mut halves = [&self.fact(cases[0].assumption)?.inequality, &self.fact(cases[1].assumption)?.inequality];
        halves.sort_by_key(|half| half.relation);
        let [down, up] = halves;
        let is_split = (down.relation, up.relation) == (Ordering::Less, Ordering::Greater)
            && down.terms == up.terms
            && self.is_whole(&down.terms)
            && down.side.is_integer()
            && &down.side + 1 == up.side;
        require(is_split, "its two cases do not cover every whole point")?;
        let mut assumptions = Rc::default();
        for case in cases {
            let consequence = self.fact(case.consequence)?;
            require(consequence.inequality.implies(claim), "it does not follow in one of its cases")?;
            let others: Rc<[_]> = consequence.assumptions.iter().copied().filter(|&it| it != case.assumption).collect();
            assumptions = union(assumptions, &others);
        }
        Ok(assumptions)
    }
}

fn union(all: Rc<[usize]>, more: &Rc<[usize]>) -> Rc<[usize]> {
    if all.is_empty() {
        return Rc::clone(more);
    }
    if Rc::ptr_eq(&all, more) || more.iter().all(|number| all.binary_search(number).is_ok()) {
        return all;
    }
    let mut both = [&all[..], more].concat();
    both.sort();
    both.dedup();
    both.into()
}

fn require(holds: bool, complaint: &str) -> Result<(), Rejection> {
    if holds { Ok(()) } else { Err(Rejection::new(complaint)) }
}
