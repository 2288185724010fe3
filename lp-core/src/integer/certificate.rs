//! Writing a proof in the format VIPR 1.0.
//!
//! The file must say in advance how many steps there are and how long each is needed. So the proving search runs twice,
//! with the same steps, and no more than a number for each step is kept.

use std::cmp::Ordering;
use std::io::{self, Write};
use std::rc::Rc;

use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;

use super::program::oriented;
use super::proving::{self, Claim, Listener, Stop};
use super::task::Halt;
use crate::control::Monitor;
use crate::model::{Model, Sense};
use crate::number::{Fractions, Rational};
use crate::proof::check::Rejection;
use crate::proof::tree::{Inequality, Rule, TreeChecker, limits, whole_terms};
use crate::proof::vipr::{CertificateError, RELATIONS};
use crate::proof::{Phase, SolveError};

/// For each premise and step, the last step that uses it.
#[derive(Default)]
struct LastUses(Vec<usize>);

struct Writer<'a> {
    sink: &'a mut dyn Write,
    last_uses: Vec<usize>,
    /// The factor by which the checker has each inequality that is still needed, where that is not 1.
    scales: FxHashMap<usize, UBig>,
    failure: Option<io::Error>,
}

/// Proves that no point of a plain model beats `bound`, or without one that it has no point.
pub(crate) fn write(
    model: &Model,
    point: Option<&Fractions>,
    bound: Option<&Rational>,
    sink: &mut dyn Write,
    monitor: &mut Monitor<'_>,
) -> Result<(), CertificateError> {
    monitor.switch_to(Phase::Proof);
    let minimised = bound.map(|bound| oriented(model.sense(), bound.clone()));
    let (claim, mut last_uses) = (Claim { point, bound: minimised.as_ref() }, LastUses::default());
    let strategy = proving::prove(model, claim, Some(&mut last_uses), monitor).map_err(|stop| error(stop, monitor))?;
    (monitor.progress.iterations, monitor.progress.nodes) = (0, 0);
    let mut writer = Writer { sink, last_uses: last_uses.0, scales: FxHashMap::default(), failure: None };
    let premises = writer.problem(model)?;
    writer.claim(model, point, bound)?;
    writeln!(writer.sink, "DER {}", writer.last_uses.len() - premises)?;
    let ending = proving::prove_by(strategy, model, claim, Some(&mut writer), monitor);
    writer.failure.map_or(Ok(()), Err)?;
    ending.map_err(|stop| error(stop, monitor))?;
    Ok(sink.flush()?)
}

fn error(stop: Stop, monitor: &mut Monitor<'_>) -> SolveError {
    match stop {
        Stop::Halted(Halt::Failed(failure)) => failure.into_error(monitor),
        _ => Rejection::new("the answer that was to be certified is wrong").into(),
    }
}

fn used_by(rule: &Rule) -> Vec<usize> {
    match rule {
        Rule::Combination { weights, .. } => weights.iter().map(|weight| weight.0).collect(),
        Rule::Split(cases) => cases.iter().flat_map(|case| [case.consequence, case.assumption]).collect(),
        Rule::Assumption | Rule::Cutoff => Vec::new(),
    }
}

impl Listener for LastUses {
    fn step(&mut self, _: &Inequality, rule: &Rule, checker: &TreeChecker<'_>) -> Result<(), Rejection> {
        // A search that starts again also starts its numbers again.
        self.0.resize(checker.count(), 0);
        self.0.push(checker.count());
        used_by(rule).into_iter().for_each(|used| self.0[used] = checker.count());
        Ok(())
    }
}

impl Listener for Writer<'_> {
    fn step(&mut self, claim: &Inequality, rule: &Rule, checker: &TreeChecker<'_>) -> Result<(), Rejection> {
        let last_use = *self
            .last_uses
            .get(checker.count())
            .ok_or_else(|| Rejection::new("the proof has not come out the same twice"))?;
        self.failure = self.derivation(claim, rule, last_use, checker).err();
        if self.failure.is_some() { Err(Rejection::new("the certificate cannot be written")) } else { Ok(()) }
    }
}

impl Writer<'_> {
    /// Returns the number of premises.
    fn problem(&mut self, model: &Model) -> io::Result<usize> {
        if !model.objective_constant().is_zero() {
            writeln!(self.sink, "% The objective's constant, {}, is left out.", model.objective_constant())?;
        }
        writeln!(self.sink, "VER 1.0\nVAR {}", model.variable_count())?;
        for index in 0..model.variable_count() {
            let name =
                model.variable_name_at(index).replace(|c: char| c.is_whitespace() || c.is_control() || c == '%', "_");
            writeln!(self.sink, "{name}")?;
        }
        let integers: Vec<_> =
            (0..model.variable_count()).filter(|&index| model.domain_at(index).is_integer()).collect();
        writeln!(self.sink, "INT {}", integers.len())?;
        integers.iter().try_for_each(|index| write!(self.sink, " {index}"))?;
        write!(self.sink, "\nOBJ {}\n", if model.sense() == Sense::Minimize { "min" } else { "max" })?;
        let (objective, scale) = whole_terms(model.costs().iter());
        self.terms(&objective, &scale)?;
        let premises: Vec<_> = limits(model).collect();
        let bounds = premises.iter().filter(|premise| premise.0 < model.variable_count()).count();
        writeln!(self.sink, "\nCON {} {bounds}", premises.len())?;
        for (number, (_, premise, scale)) in premises.iter().enumerate() {
            self.head(number, premise, scale)?;
            self.terms(&premise.terms, scale)?;
            writeln!(self.sink)?;
        }
        Ok(premises.len())
    }

    fn claim(&mut self, model: &Model, point: Option<&Fractions>, bound: Option<&Rational>) -> io::Result<()> {
        let best = point.map(|point| point.dot(model.costs().iter()).to_rational().to_string());
        match (bound.map(|bound| bound - model.objective_constant()), model.sense()) {
            (None, _) => writeln!(self.sink, "RTP infeas")?,
            (Some(bound), Sense::Minimize) => {
                writeln!(self.sink, "RTP range {bound} {}", best.as_deref().unwrap_or("inf"))?
            }
            (Some(bound), Sense::Maximize) => {
                writeln!(self.sink, "RTP range {} {bound}", best.as_deref().unwrap_or("-inf"))?
            }
        }
        let Some(point) = point.map(Fractions::to_scaled) else { return writeln!(self.sink, "SOL 0") };
        let values: Vec<_> = (0..).zip(point.numerators.iter().cloned()).filter(|entry| !entry.1.is_zero()).collect();
        write!(self.sink, "SOL 1\nbest ")?;
        self.terms(&values, &point.denominator)?;
        writeln!(self.sink)
    }

    fn derivation(
        &mut self,
        claim: &Inequality,
        rule: &Rule,
        last_use: usize,
        checker: &TreeChecker<'_>,
    ) -> io::Result<()> {
        let is_objective = Rc::ptr_eq(&claim.terms, &checker.objective) && !claim.terms.is_empty();
        let scale = if is_objective { &checker.objective_scale } else { &UBig::ONE };
        self.head(checker.count(), claim, scale)?;
        if is_objective {
            write!(self.sink, "OBJ")?
        } else {
            self.terms(&claim.terms, scale)?
        }
        match rule {
            Rule::Assumption => write!(self.sink, " {{ asm")?,
            Rule::Cutoff => write!(self.sink, " {{ sol")?,
            Rule::Split(_) => {
                write!(self.sink, " {{ uns")?;
                used_by(rule).iter().try_for_each(|used| write!(self.sink, " {used}"))?;
            }
            Rule::Combination { weights, denominator, is_rounded } => {
                write!(self.sink, " {{ {} {}", if *is_rounded { "rnd" } else { "lin" }, weights.len())?;
                let denominator = denominator * scale;
                for (step, weight) in weights {
                    let weight = self.scales.get(step).map_or_else(|| weight.clone(), |own| weight * own);
                    write!(self.sink, " {step} {}", Rational::from_parts(&weight, &denominator))?;
                }
            }
        }
        let done = used_by(rule).into_iter().filter(|&used| self.last_uses[used] == checker.count());
        done.for_each(|used| drop(self.scales.remove(&used)));
        writeln!(self.sink, " }} {last_use}")
    }

    fn head(&mut self, number: usize, inequality: &Inequality, scale: &UBig) -> io::Result<()> {
        let letter = RELATIONS[(inequality.relation as i8 - Ordering::Less as i8) as usize].0;
        self.scales.extend((!scale.is_one()).then(|| (number, scale.clone())));
        write!(self.sink, "C{number} {letter} {} ", &inequality.side / Rational::from_integer(scale.clone().into()))
    }

    fn terms(&mut self, terms: &[(u32, IBig)], scale: &UBig) -> io::Result<()> {
        write!(self.sink, "{}", terms.len())?;
        terms.iter().try_for_each(|(index, value)| write!(self.sink, " {index} {}", Rational::from_parts(value, scale)))
    }
}
