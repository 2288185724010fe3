//! Removing variables: those that the objective and all rows push one way, and those that an equality defines.

use super::{Infeasible, Presolver, Undo};
use crate::integer::program::{Line, Range, Sparse, add_multiple, coefficient};
use crate::number::{Rational, Sorting};

/// A free variable is substituted if that adds at most this many coefficients.
const MOST_FILL: usize = 200;

impl Presolver {
    /// Rounds a variable's bounds, and fixes it if nothing speaks against moving it to one of them.
    pub(super) fn examine_column(&mut self, variable: usize) -> Result<(), Infeasible> {
        if self.is_removed[variable] {
            return Ok(());
        }
        self.restrict(variable, &Range::default())?;
        let column = &self.program.columns[variable];
        if column.range.fixed_value().is_some() {
            return Ok(());
        }
        let is_blocked = |upwards: bool| {
            let blocks = |row: &Line| {
                coefficient(&row.terms, variable)
                    .is_some_and(|value| row.range.end(value.is_positive() == upwards).is_some())
            };
            (if upwards { column.cost.is_positive() } else { column.cost.is_negative() })
                || self.rows_of[variable].iter().any(|&row| blocks(&self.program.rows[row]))
        };
        let is_idle = column.range.is_free() && column.cost.is_zero() && self.rows_of[variable].is_empty();
        let end = [false, true].into_iter().find_map(|upper| column.range.end(upper).filter(|_| !is_blocked(upper)));
        match end.cloned().or(is_idle.then_some(Rational::ZERO)) {
            Some(value) => self.restrict(variable, &Range::only(value)),
            None => Ok(()),
        }
    }

    /// Substitutes a variable that this row defines, if that makes the program simpler.
    pub(super) fn use_equality(&mut self, row: usize) -> Result<(), Infeasible> {
        if self.program.rows[row].range.fixed_value().is_none() {
            return Ok(());
        }
        self.remove_fixed_terms(row);
        self.split_forcing_equality(row);
        let (Line { terms, range }, columns) = (&self.program.rows[row], &self.program.columns);
        let continuous: Vec<_> = terms.iter().filter(|term| !columns[term.0].is_integer).collect();
        let divides_all = |divisor: &Rational| {
            terms.iter().map(|term| &term.1).chain(&range.lower).all(|value| (value / divisor).is_integer())
        };
        let is_cheap = |variable: usize| {
            let others = self.rows_of[variable].len().saturating_sub(1);
            terms.len() == 2 || others == 0 || (columns[variable].range.is_free() && others * terms.len() <= MOST_FILL)
        };
        let by_length = |term: &&(usize, Rational)| self.rows_of[term.0].len();
        let chosen = if continuous.is_empty() && terms.len() == 2 {
            terms.iter().filter(|term| divides_all(&term.1)).min_by_key(by_length)
        } else {
            continuous.iter().copied().filter(|term| is_cheap(term.0)).min_by_key(by_length)
        };
        // Along a chain of equalities, factors would grow without end.
        let is_short = terms.iter().map(|term| &term.1).chain(&range.lower).all(|value| value.small_parts().is_some());
        if let Some((variable, pivot)) = chosen.filter(|_| is_short).cloned() {
            self.substitute(row, variable, &pivot);
        }
        Ok(())
    }

    /// If each value of a binary forces all other variables of an equality to a bound, each of them follows that binary.
    fn split_forcing_equality(&mut self, row: usize) {
        let (Line { terms, range }, columns) = (&self.program.rows[row], &self.program.columns);
        let binaries = terms.iter().filter(|term| columns[term.0].is_binary());
        let Some((switch, weight)) = binaries.max_by_key(|term| term.1.abs()).filter(|_| terms.len() > 2).cloned()
        else {
            return;
        };
        let ends = |upper: bool| {
            let others = terms.iter().filter(|term| term.0 != switch);
            others.map(move |(variable, value)| {
                Some((*variable, value, columns[*variable].range.end(value.is_positive() == upper)?))
            })
        };
        let rest =
            |upper: bool| ends(upper).map(|end| end.map(|(_, value, end)| value * end)).sum::<Option<Rational>>();
        let at_zero = weight.is_positive();
        if rest(at_zero) != range.lower || rest(!at_zero).map(|rest| rest + &weight) != range.lower {
            return;
        }
        let follower = |((variable, _, from), (.., to)): ((usize, _, &Rational), (usize, _, &Rational))| {
            let mut terms = vec![(variable, Rational::ONE), (switch, from - to)];
            terms.order_by_key(|term| term.0);
            Line { terms, range: Range::only(from.clone()) }
        };
        let mut followers: Vec<_> = ends(at_zero).flatten().zip(ends(!at_zero).flatten()).map(follower).collect();
        self.program.rows[row] = followers.pop().unwrap_or_default();
        self.touch_row(row);
        for line in followers {
            line.terms.iter().for_each(|term| self.rows_of[term.0].push(self.program.rows.len()));
            self.program.rows.push(line);
            self.is_stale.push(true);
        }
    }

    /// Replaces a variable everywhere by what the equality says it is. That row then holds the variable's bounds.
    fn substitute(&mut self, row: usize, variable: usize, pivot: &Rational) {
        let Line { terms, range } = self.drop_row(row);
        let constant = range.lower.unwrap_or_default() / pivot;
        // With the constant, these terms add up to zero, and the variable's coefficient is -1.
        let mut terms: Sparse = terms.into_iter().map(|(index, value)| (index, -value / pivot)).collect();
        for other in std::mem::take(&mut self.rows_of[variable]) {
            let line = &mut self.program.rows[other];
            let Some(factor) = coefficient(&line.terms, variable).cloned() else { continue };
            let added = terms.iter().filter(|term| coefficient(&line.terms, term.0).is_none());
            added.for_each(|term| self.rows_of[term.0].push(other));
            add_multiple(&mut line.terms, &factor, &terms);
            line.range.shift(&-(factor * &constant));
            self.touch_row(other);
        }
        terms.retain(|term| term.0 != variable);
        let mut column = std::mem::take(&mut self.program.columns[variable]);
        terms.iter().for_each(|(index, value)| self.program.columns[*index].cost += value * &column.cost);
        self.program.constant += &constant * &column.cost;
        column.range.shift(&-&constant);
        self.program.rows[row] = Line { terms: terms.clone(), range: column.range };
        self.touch_row(row);
        self.is_removed[variable] = true;
        self.undo.push(Undo::Definition { variable, constant, terms });
    }
}
