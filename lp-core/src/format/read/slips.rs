//! Warnings about what is legal, but that a person has most likely typed by mistake.

use unicode_normalization::UnicodeNormalization;

use super::draft::{Column, Draft, Entry};
use crate::format::diagnostic::quoted;
use crate::model::Model;
use crate::number::{Rational, Sorting};

/// More pairs of similar names than this are a program's naming scheme, unless they keep the costs from the rows.
const MOST_SLIPS: usize = 3;
/// Nobody types a model with more variables.
const MOST_TYPED_VARIABLES: usize = 500;

#[derive(Clone, Copy, Default)]
struct Usage {
    rows: u32,
    has_cost: bool,
}

impl<'a> Draft<'a> {
    /// `sign_advice` says how the format lets a variable be negative; `None` where a row cannot be mistaken for that.
    pub fn warn_of_slips(&mut self, sign_advice: Option<&str>) {
        let is_small = self.columns.len() <= MOST_TYPED_VARIABLES;
        let may_warn = is_small || sign_advice.is_some() || self.columns.iter().any(|column| column.is_new_on_right);
        if !may_warn || self.is_as_meant() {
            return;
        }
        let (mut usage, mut lengths) = (vec![Usage::default(); self.columns.len()], vec![0_u32; self.rows.len()]);
        for entry in &self.entries {
            match self.rows.get(entry.row as usize) {
                Some(row) if row.is_dropped => {}
                Some(_) => {
                    usage[entry.column as usize].rows += 1;
                    lengths[entry.row as usize] += 1;
                }
                None => usage[entry.column as usize].has_cost |= !entry.value.is_zero(),
            }
        }
        self.constructs.for_each_column(&mut |column, is_cost| match is_cost {
            true => usage[column as usize].has_cost = true,
            false => usage[column as usize].rows += 2,
        });
        self.warn_of_units(&usage);
        if is_small {
            self.warn_of_similar_names(&usage);
        }
        if let Some(advice) = sign_advice {
            self.warn_of_signs(&lengths, advice);
        }
    }

    /// A word after the right side, as in `x <= 40 hours`, is a variable that nothing else limits.
    fn warn_of_units(&mut self, usage: &[Usage]) {
        for (column, usage) in self.columns.iter().zip(usage) {
            if column.is_new_on_right && !column.is_call && usage.rows == 1 && !usage.has_cost && !is_declared(column) {
                let cause = format_args!("{} is read as a variable, and stands nowhere else", quoted(&column.name));
                self.warnings.add_about("variables on right sides", column.place, cause);
            }
        }
    }

    fn warn_of_signs(&mut self, lengths: &[u32], advice: &str) {
        let is_alone = |entry: &&Entry| lengths.get(entry.row as usize) == Some(&1) && entry.value == 1;
        for entry in self.entries.iter().filter(is_alone) {
            let (row, column) = (&self.rows[entry.row as usize], &self.columns[entry.column as usize]);
            if !column.lower_given
                && !column.is_call
                && !self.constructs.conditions.contains_key(&entry.row)
                && suggests_negative(row.lower.as_ref(), row.upper.as_ref())
            {
                let cause = format_args!(
                    "{} cannot be negative, and a row does not change that; {advice}",
                    quoted(&column.name)
                );
                self.warnings.add_about("rows that look like signs", row.place, cause);
            }
        }
    }

    fn warn_of_similar_names(&mut self, usage: &[Usage]) {
        let mut pairs = similar_pairs(self.columns.iter().map(|column| column.name.as_ref()));
        pairs.retain(|pair| pair.iter().all(|&index| !self.columns[index].is_call));
        for &[first, second] in &pairs {
            let is_slip = |[odd, other]: [usize; 2]| {
                let (is_declared, [odd, other]) = (is_declared(&self.columns[odd]), [usage[odd], usage[other]]);
                match (odd.rows, odd.has_cost) {
                    (0, true) => other.rows > 0 && !(other.has_cost && is_declared),
                    (0, false) => (other.rows > 0 || other.has_cost) && pairs.len() <= MOST_SLIPS,
                    (_, true) => false,
                    (rows, false) => {
                        pairs.len() <= MOST_SLIPS
                            && !is_declared
                            && (other.has_cost || rows == 1)
                            && !self.share_a_row(first, second)
                    }
                }
            };
            let Some([odd, other]) = [[first, second], [second, first]]
                .into_iter()
                .filter(|&pair| is_slip(pair))
                .min_by_key(|pair| usage[pair[0]].rows)
            else {
                continue;
            };
            let lack = if usage[odd].rows == 0 { "is in no row" } else { "has no cost" };
            let [name, other] = [odd, other].map(|index| quoted(&self.columns[index].name));
            let cause = format_args!(
                "{name} and {other} are two variables, and {name} {lack}; if they are one, spell them alike"
            );
            self.warnings.add_about("similar names", self.columns[odd].place, cause);
        }
    }

    fn share_a_row(&self, first: usize, second: usize) -> bool {
        let rows_of = |column: usize| {
            self.entries.iter().filter(move |entry| entry.column as usize == column).map(|entry| entry.row)
        };
        let mut rows: Vec<u32> = rows_of(first).collect();
        rows.sort_unstable();
        rows_of(second).any(|row| rows.binary_search(&row).is_ok())
    }
}

/// Whether a file of this model, with these names, might get one of the warnings above, or that about a huge limit.
pub(in crate::format) fn may_look_like_a_slip(model: &Model, names: &[String]) -> bool {
    let looks_like_sign = model.rows().iter().any(|row| match row.terms.iter().next() {
        Some((index, coefficient)) if row.terms.len() == 1 && *coefficient == 1 => {
            model.domain_at(index).lower().is_some_and(Rational::is_zero)
                && (suggests_negative(row.lower(), row.upper())
                    || (!row.is_equality() && suggests_negative(None, row.upper())))
        }
        _ => false,
    });
    // Two such sides can be 1e20 apart.
    let is_huge =
        |limit: &Rational| limit.small_parts().is_none() && limit.abs() >= Rational::from_wide(4 * 10_i128.pow(19), 1);
    let mut has_huge_limit = model.domains().flat_map(|domain| [domain.lower(), domain.upper()]).flatten().any(is_huge);
    for row in model.rows() {
        has_huge_limit |= !row.all_parts(&mut |part| !part.lower().into_iter().chain(part.upper()).any(is_huge));
    }
    looks_like_sign
        || has_huge_limit
        || (names.len() <= MOST_TYPED_VARIABLES && !similar_pairs(names.iter().map(String::as_str)).is_empty())
}

/// Whether someone who puts these limits on a variable believes that it can be negative.
pub(in crate::format) fn suggests_negative(lower: Option<&Rational>, upper: Option<&Rational>) -> bool {
    match (lower, upper) {
        (None, Some(upper)) => !upper.is_positive(),
        _ => lower.into_iter().chain(upper).any(Rational::is_negative),
    }
}

fn is_declared(column: &Column<'_>) -> bool {
    column.lower_given || column.upper_given || column.integer
}

/// The positions of names that differ only in case, underscores and subscripts.
fn similar_pairs<'a>(names: impl Iterator<Item = &'a str>) -> Vec<[usize; 2]> {
    let mut skeletons: Vec<(String, usize)> = names.map(skeleton).zip(0..).collect();
    skeletons.order_by(Ord::cmp);
    skeletons.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| [pair[0].1, pair[1].1]).collect()
}

/// An underscore between digits stays, since `x1_11` and `x11_1` are two members of a family.
fn skeleton(name: &str) -> String {
    if name.is_ascii() && !name.contains('_') {
        return name.to_ascii_lowercase();
    }
    let plain: Vec<char> = name.nfkc().flat_map(char::to_lowercase).collect();
    let is_digit = |at: usize| plain.get(at).is_some_and(char::is_ascii_digit);
    let counts = |&at: &usize| plain[at] != '_' || (is_digit(at.wrapping_sub(1)) && is_digit(at + 1));
    (0..plain.len()).filter(counts).map(|at| plain[at]).collect()
}
