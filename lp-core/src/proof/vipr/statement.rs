//! The problem that a certificate states, which must be the model: the same variables, objective, bounds and sides.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};
use rustc_hash::{FxHashMap, FxHashSet};

use super::words::Words;
use super::{CertificateError, RELATIONS};
use crate::model::{Model, Sense, printable};
use crate::number::{Rational, Sorting};
use crate::proof::tree::{Inequality, WholeTerms, limits, whole_terms};

/// An inequality times a number that makes its terms whole, and that number.
type Scaled = (Inequality, UBig);

pub(super) struct Statement {
    /// The model's position of each of the certificate's variables.
    positions: Vec<usize>,
    objective: (WholeTerms, UBig),
}

impl Statement {
    /// Reads up to the end of the premises, and returns those too.
    pub fn read(model: &Model, words: &mut Words<'_>) -> Result<(Self, Vec<Scaled>), CertificateError> {
        words.expect("VER")?;
        words.choice(&["1.0", "1.1"])?;
        let statement = Self { positions: positions(model, words)?, objective: whole_terms(model.costs().iter()) };
        statement.compare_integers(model, words)?;
        words.expect("OBJ")?;
        let (sense, length) = ([Sense::Minimize, Sense::Maximize][words.choice(&["min", "max"])?], words.count()?);
        if sense != model.sense() || statement.whole_terms(length, words)? != statement.objective {
            return Err(words.fault("the objective is not the model's"));
        }
        words.expect("CON")?;
        let (count, _bounds) = (words.count()?, words.count()?);
        let own: Vec<_> =
            limits(model).flat_map(|(index, limit, _)| halves(&limit).map(move |half| (index, half))).collect();
        let known: FxHashSet<_> = own.iter().map(|limit| &limit.1).collect();
        let (mut premises, mut stated) = (Vec::new(), FxHashSet::default());
        for _ in 0..count {
            let (name, premise) = (words.name()?, statement.inequality(words)?);
            if !halves(&premise.0).all(|half| known.contains(&half)) {
                return Err(words.fault(format_args!("`{name}` is no row or bound of the model")));
            }
            stated.extend(halves(&premise.0));
            premises.push(premise);
        }
        let Some(&(index, _)) = own.iter().find(|limit| !stated.contains(&limit.1)) else {
            return Ok((statement, premises));
        };
        let (kind, name) = match index.checked_sub(model.variable_count()) {
            Some(row) => ("side", model.row_name_at(row)),
            None => ("bound", model.variable_name_at(index)),
        };
        Err(words.fault(format_args!("the certificate lacks a {kind} of `{}`", printable(&name))))
    }

    /// Reads a relation, a side and terms.
    pub fn inequality(&self, words: &mut Words<'_>) -> Result<Scaled, CertificateError> {
        let (relation, side) = (RELATIONS[words.choice(&RELATIONS.map(|known| known.0))?].1, words.number()?);
        let (terms, scale) = match words.takes("OBJ")? {
            true => self.objective.clone(),
            false => self.whole_terms(words.count()?, words)?,
        };
        let side = if scale.is_one() { side } else { side * Rational::from_integer(scale.clone().into()) };
        Ok((Inequality { terms, relation, side }, scale))
    }

    pub fn terms(&self, length: usize, words: &mut Words<'_>) -> Result<Vec<(usize, Rational)>, CertificateError> {
        if length > self.positions.len() {
            return Err(
                words.fault(format_args!("there are {length} terms, but only {} variables", self.positions.len()))
            );
        }
        let mut terms = (0..length)
            .map(|_| Ok((self.variable(words)?, words.number()?)))
            .collect::<Result<Vec<_>, CertificateError>>()?;
        terms.order_by_key(|term| term.0);
        if terms.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            Err(words.fault("a variable comes twice"))
        } else {
            Ok(terms)
        }
    }

    fn whole_terms(&self, length: usize, words: &mut Words<'_>) -> Result<(WholeTerms, UBig), CertificateError> {
        Ok(whole_terms(self.terms(length, words)?.iter().map(|term| (term.0, &term.1))))
    }

    fn variable(&self, words: &mut Words<'_>) -> Result<usize, CertificateError> {
        let index = words.count()?;
        self.positions.get(index).copied().ok_or_else(|| words.fault(format_args!("there is no variable {index}")))
    }

    fn compare_integers(&self, model: &Model, words: &mut Words<'_>) -> Result<(), CertificateError> {
        words.expect("INT")?;
        let mut is_integer = vec![false; self.positions.len()];
        for _ in 0..words.count()? {
            is_integer[self.variable(words)?] = true;
        }
        let other = model.domains().zip(is_integer).position(|(domain, is_integer)| domain.is_integer() != is_integer);
        other.map_or(Ok(()), |index| {
            let name = model.variable_name_at(index);
            Err(words.fault(format_args!(
                "`{}` is an integer in only one of the certificate and the model",
                printable(&name)
            )))
        })
    }
}

fn positions(model: &Model, words: &mut Words<'_>) -> Result<Vec<usize>, CertificateError> {
    words.expect("VAR")?;
    let (count, own) = (words.count()?, model.variable_count());
    if count != own {
        return Err(words.fault(format_args!("the certificate has {count} variables, and the model {own}")));
    }
    let mut unmatched: FxHashMap<_, _> =
        (0..own).map(|index| (model.variable_name_at(index).as_bytes().to_vec(), index)).collect();
    let mut by_name = Vec::new();
    for _ in 0..count {
        // SCIP puts `t_` before each name.
        let name = words.word()?;
        by_name.extend(unmatched.remove(name).or_else(|| unmatched.remove(name.strip_prefix(b"t_")?)));
    }
    Ok(if by_name.len() == count { by_name } else { (0..count).collect() })
}

/// The lower limits, with coprime terms, that say the same as an inequality. One that always holds has none.
fn halves(inequality: &Inequality) -> impl Iterator<Item = Inequality> + use<> {
    let Inequality { terms, relation, side } = inequality.clone();
    let sizes = terms.iter().map(|term| dashu_int::ops::UnsignedAbs::unsigned_abs(&term.1));
    let divisor = IBig::from(sizes.reduce(|left, right| left.gcd(right)).unwrap_or(UBig::ONE));
    let signs =
        [Ordering::Greater, Ordering::Less].into_iter().filter(move |half| relation.is_eq() || relation == *half);
    let lower_limit = move |half: Ordering| {
        let divisor = &divisor * half as i8;
        let terms: Rc<[_]> = terms.iter().map(|term| (term.0, &term.1 / &divisor)).collect();
        Inequality { terms, relation: Ordering::Greater, side: &side / Rational::from_integer(divisor) }
    };
    signs.map(lower_limit).filter(|half| !half.terms.is_empty() || half.is_absurd())
}
