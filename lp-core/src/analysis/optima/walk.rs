//! A walk over the bases of the optimal face.
//!
//! From each basis it tries every entering variable, and the lowest index leaves among ties. That includes the path of
//! Bland's rule for any objective, so it meets every vertex and every extreme ray, however degenerate the face is.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::Optimum;
use crate::analysis::derived::{self, fix, optimal_face};
use crate::analysis::ratio_test::{Direction, Slacks};
use crate::control::Monitor;
use crate::exact::view::is_fixed;
use crate::exact::{BasisSystem, Failure};
use crate::model::{Model, Sense, Terms};
use crate::number::{Fractions, Rational};
use crate::proof::{Basis, Solution, Status, Values, Verdict, check};

pub(in crate::analysis) struct Walk {
    model: Model,
    /// The optimal face, with one variable of each line fixed so that it has vertices.
    face: Model,
    found: VecDeque<Optimum>,
    /// The first basis, until it is known whether there is anything beyond its vertex.
    start: Option<Basis>,
    /// Bases, each with the next index to try as the entering one. Those of new vertices come first.
    pending: VecDeque<(Basis, usize)>,
    bases: FxHashSet<Basis>,
    vertices: FxHashSet<Vec<Rational>>,
    rays: FxHashSet<Vec<Rational>>,
}

impl Walk {
    pub fn new(solution: &Solution, monitor: &mut Monitor<'_>) -> Result<Self, Failure> {
        let mut walk = Self {
            model: solution.model().clone(),
            face: optimal_face(solution),
            found: VecDeque::new(),
            start: None,
            pending: VecDeque::new(),
            bases: FxHashSet::default(),
            vertices: FxHashSet::default(),
            rays: FxHashSet::default(),
        };
        walk.start = Some(walk.settle(solution.basis().clone(), solution.values().fractions().clone(), monitor)?);
        Ok(walk)
    }

    pub fn finds_only_one(solution: &Solution, monitor: &mut Monitor<'_>) -> Result<bool, Failure> {
        let mut walk = Self::new(solution, monitor)?;
        walk.next(monitor)?;
        Ok(walk.next(monitor)?.is_none())
    }

    pub fn next(&mut self, monitor: &mut Monitor<'_>) -> Result<Option<Optimum>, Failure> {
        while self.found.is_empty() {
            if let Some(start) = self.start.take() {
                self.leave_first_vertex(&start, monitor)?;
            } else if let Some((basis, from)) = self.pending.pop_front() {
                self.explore(basis, from, monitor)?;
            } else {
                break;
            }
        }
        Ok(self.found.pop_front())
    }

    /// Moves to a vertex by pivoting in each nonbasic free variable. One that nothing blocks gives a line.
    fn settle(&mut self, mut basis: Basis, mut point: Fractions, monitor: &mut Monitor<'_>) -> Result<Basis, Failure> {
        while let Some(entering) = basis.statuses.iter().position(|&status| status == Status::Free) {
            let edge = BasisSystem::of_regular(&self.face, &basis, monitor)?.edge(entering, true, monitor)?;
            let (slacks, direction) = (Slacks::of_point(&self.face, &point), Direction::of_edge(&self.face, &edge));
            match [true, false].into_iter().find_map(|rising| Some((rising, slacks.first_block(&direction, rising)?.0)))
            {
                Some((rising, leaving)) => {
                    monitor.count_pivot()?;
                    basis = self.pivot(&basis, entering, leaving, direction.rates[leaving].is_positive() == rising);
                    point = BasisSystem::of_regular(&self.face, &basis, monitor)?.point(monitor)?;
                }
                None => {
                    fix(&mut self.face, entering, Rational::ZERO);
                    basis.statuses[entering] = Status::AtLower;
                    self.found.push_back(Optimum::Line(self.values(&unit_direction(&edge))));
                }
            }
        }
        self.arrive(basis.clone(), point.to_rationals())?;
        Ok(basis)
    }

    /// A degenerate vertex can have countless bases, so one linear program decides whether anything can leave its limit.
    fn leave_first_vertex(&mut self, start: &Basis, monitor: &mut Monitor<'_>) -> Result<(), Failure> {
        let mut distance = Terms::default();
        for index in self.movable(start, 0) {
            let sign = Rational::from(if start.statuses[index] == Status::AtLower { 1 } else { -1 });
            match index.checked_sub(start.variables) {
                None => distance.0.push((self.face.variable_at(index), sign)),
                Some(row) => {
                    distance.0.extend(self.face.rows()[row].terms().map(|(variable, value)| (variable, value * &sign)));
                }
            }
        }
        if !distance.is_empty() {
            let mut farthest = self.face.clone();
            farthest.set_costs(Sense::Maximize, distance);
            match derived::solve(&farthest, start, monitor)? {
                Verdict::Optimal { point, basis, .. } => drop(self.settle(basis, point, monitor)?),
                // The simplex ends on an edge, and an edge without end is an extreme ray.
                Verdict::Unbounded { ray, .. } => self.note_ray(&ray),
                Verdict::Infeasible { .. } => unreachable!("the checker has accepted a point of the face"),
            }
        }
        if self.found.is_empty() {
            self.pending.clear();
        }
        Ok(())
    }

    /// Follows the edges of a basis until one leads to something new.
    fn explore(&mut self, basis: Basis, from: usize, monitor: &mut Monitor<'_>) -> Result<(), Failure> {
        let face = self.face.clone();
        let mut system = BasisSystem::of_regular(&face, &basis, monitor)?;
        let point = system.point(monitor)?;
        let slacks = Slacks::of_point(&face, &point);
        for entering in self.movable(&basis, from) {
            monitor.count_pivot()?;
            let edge = system.edge(entering, basis.statuses[entering] == Status::AtLower, monitor)?;
            let direction = Direction::of_edge(&face, &edge);
            match slacks.first_block(&direction, true) {
                None => self.note_ray(&edge),
                Some((leaving, step)) => {
                    let next = self.pivot(&basis, entering, leaving, direction.rates[leaving].is_positive());
                    if step.is_zero() {
                        self.queue(next, false);
                    } else if !self.bases.contains(&next) {
                        let moved = point
                            .iter()
                            .zip(edge.iter())
                            .map(|(at, rate)| at.to_rational() + rate.to_rational() * &step);
                        self.arrive(next, moved.collect())?;
                    }
                }
            }
            if !self.found.is_empty() {
                self.pending.push_front((basis, entering + 1));
                break;
            }
        }
        Ok(())
    }

    /// The nonbasic variables and rows that may leave their limit without loss.
    fn movable(&self, basis: &Basis, from: usize) -> Vec<usize> {
        let indices = from..basis.statuses.len();
        indices.filter(|&index| basis.statuses[index] != Status::Basic && !is_fixed(&self.face, index)).collect()
    }

    /// `leaving` may be `entering` itself, which then moves to its other limit.
    fn pivot(&self, basis: &Basis, entering: usize, leaving: usize, at_upper: bool) -> Basis {
        let mut next = basis.clone();
        next.statuses[entering] = Status::Basic;
        next.statuses[leaving] =
            if at_upper && !is_fixed(&self.face, leaving) { Status::AtUpper } else { Status::AtLower };
        next
    }

    fn arrive(&mut self, basis: Basis, vertex: Vec<Rational>) -> Result<(), Failure> {
        let is_new = !self.vertices.contains(&vertex);
        if is_new {
            let values = self.values(&vertex);
            check::feasible_point(&self.face, values.fractions()).map_err(Failure::Unproven)?;
            self.found.push_front(Optimum::Vertex(values));
            self.vertices.insert(vertex);
        }
        self.queue(basis, is_new);
        Ok(())
    }

    fn queue(&mut self, basis: Basis, is_urgent: bool) {
        if self.bases.insert(basis.clone()) {
            self.pending.insert(if is_urgent { 0 } else { self.pending.len() }, (basis, 0));
        }
    }

    fn note_ray(&mut self, edge: &Fractions) {
        let ray = unit_direction(edge);
        if self.rays.insert(ray.clone()) {
            self.found.push_back(Optimum::Ray(self.values(&ray)));
        }
    }

    fn values(&self, entries: &[Rational]) -> Values {
        Values::new(&self.model, Fractions::from_rationals(entries))
    }
}

fn unit_direction(edge: &Fractions) -> Vec<Rational> {
    let entries: Vec<_> = edge.to_scaled().numerators.into_iter().map(Rational::from_integer).collect();
    let largest = entries.iter().map(Rational::abs).max().unwrap_or_default();
    entries.iter().map(|entry| entry.checked_div(&largest).unwrap_or_default()).collect()
}
