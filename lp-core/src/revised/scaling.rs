//! Scaling a problem so that one set of tolerances suits all its rows and columns.
//!
//! Every factor is a power of two, so scaling adds no rounding error.

use super::Problem;
use super::sparse::Matrix;

/// Coefficients within this factor of 1 are left alone: scaling them only disturbs the pricing.
const WELL_SCALED: f64 = 5.0;
const GEOMETRIC_PASSES: usize = 4;
/// Entries that are mere noise pull the others up. If one ends above this, the passes start afresh, and take no
/// entry for less than a share of its line's largest.
const LARGEST_ENTRY: f64 = 1e3;
const LEAST_SHARE: f64 = 1e-4;

/// A problem in scaled units, with an explicit column `-e_i` for each row's logical variable.
#[derive(Clone)]
pub(super) struct Scaled {
    pub columns: Matrix,
    pub costs: Vec<f64>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// What one scaled unit of each variable is in the problem's units.
    pub units: Vec<f64>,
    /// What one scaled unit of the objective is in the problem's units.
    pub cost_unit: f64,
    pub row_count: usize,
}

impl Scaled {
    pub fn new(problem: &Problem) -> Self {
        let (variables, row_count) = (problem.variable_count(), problem.row_count());
        let mut columns = problem.rows.transposed(variables);
        let (mut units, row_factors) = balance(&columns, row_count);
        for (column, unit) in units.iter().enumerate() {
            columns
                .line_mut(column)
                .iter_mut()
                .for_each(|entry| entry.value *= unit * row_factors[entry.index as usize]);
        }
        (0..row_count).for_each(|row| columns.push_line([(row, -1.0)]));
        units.extend(row_factors.iter().map(|factor| 1.0 / factor));

        let bounds = [&problem.lower, &problem.upper]
            .into_iter()
            .flat_map(|bounds| bounds.iter().zip(&units).map(|(bound, unit)| bound / unit));
        let value_unit = correction(bounds);
        units.iter_mut().for_each(|unit| *unit *= value_unit);
        let costs = problem.costs.iter().zip(&units).map(|(cost, unit)| cost * unit);
        let cost_unit = correction(costs.clone());
        let scale_bounds = |bounds: &[f64]| bounds.iter().zip(&units).map(|(bound, unit)| bound / unit).collect();
        let costs = costs.map(|cost| cost / cost_unit).collect();
        Self {
            columns,
            costs,
            lower: scale_bounds(&problem.lower),
            upper: scale_bounds(&problem.upper),
            units,
            cost_unit,
            row_count,
        }
    }

    /// The number of variables, the logical ones included.
    #[inline]
    pub fn width(&self) -> usize {
        self.costs.len()
    }

    #[cfg(feature = "interior-point")]
    #[inline]
    pub fn is_fixed(&self, variable: usize) -> bool {
        self.lower[variable] == self.upper[variable]
    }

    /// The index of the first logical variable.
    #[inline]
    pub fn first_logical(&self) -> usize {
        self.width() - self.row_count
    }
}

/// Factors for the columns and the rows that bring the geometric mean of each line's extremes near 1.
fn balance(columns: &Matrix, row_count: usize) -> (Vec<f64>, Vec<f64>) {
    let (mut column_factors, mut row_factors) = (vec![1.0; columns.lines()], vec![1.0; row_count]);
    if columns.entries().iter().all(|entry| (1.0 / WELL_SCALED..=WELL_SCALED).contains(&entry.get().1.abs())) {
        return (column_factors, row_factors);
    }
    // One loop over all entries spares the mispredicted end of each short column.
    let mut owners = Vec::with_capacity(columns.nonzeros());
    (0..columns.lines()).for_each(|column| owners.resize(owners.len() + columns.line(column).len(), column as u32));
    let entries = || columns.entries().iter().zip(&owners).map(|(entry, &column)| (entry.get(), column as usize));
    for share in [0.0, LEAST_SHARE] {
        row_factors.fill(1.0);
        for _ in 0..GEOMETRIC_PASSES {
            let by_column = entries().map(|((row, value), column)| (column, value * row_factors[row]));
            centre(&mut column_factors, by_column, share);
            let by_row = entries().map(|((row, value), column)| (row, value * column_factors[column]));
            centre(&mut row_factors, by_row, share);
        }
        let mut scaled = entries().map(|((row, value), column)| value * row_factors[row] * column_factors[column]);
        if scaled.all(|entry| entry.abs() <= LARGEST_ENTRY) {
            break;
        }
    }
    column_factors.iter_mut().chain(&mut row_factors).for_each(|factor| *factor = nearest_power_of_two(*factor));
    (column_factors, row_factors)
}

/// Sets the factor of each line from its entries, which come in any order.
#[inline]
fn centre(factors: &mut [f64], entries: impl Iterator<Item = (usize, f64)>, least_share: f64) {
    let mut extremes = vec![Extremes::NONE; factors.len()];
    entries.for_each(|(line, value)| extremes[line] = extremes[line].with(value));
    factors.iter_mut().zip(extremes).for_each(|(factor, extremes)| *factor = extremes.centring_factor(least_share));
}

#[derive(Clone, Copy)]
struct Extremes {
    smallest: f64,
    largest: f64,
}

impl Extremes {
    const NONE: Self = Self { smallest: f64::INFINITY, largest: 0.0 };

    #[inline]
    fn with(self, value: f64) -> Self {
        let size = value.abs();
        Self {
            smallest: if size < self.smallest { size } else { self.smallest },
            largest: if size > self.largest { size } else { self.largest },
        }
    }

    #[inline]
    fn centring_factor(self, least_share: f64) -> f64 {
        /// Keeps scaled bounds and costs finite.
        const MOST: f64 = 1e40;
        let smallest = self.smallest.max(least_share * self.largest);
        if self.largest == 0.0 { 1.0 } else { (1.0 / (smallest * self.largest).sqrt()).clamp(1.0 / MOST, MOST) }
    }
}

/// The power of two by which to divide the values to bring their typical magnitude into the range that the tolerances suit.
fn correction(values: impl Iterator<Item = f64>) -> f64 {
    const SUITABLE_EXPONENTS: (i64, i64) = (-2, 12);
    let exponents = values.filter(|value| value.is_normal()).map(|value| (value.abs().to_bits() >> 52) as i64 - 1023);
    let (sum, count) = exponents.fold((0, 0), |(sum, count), exponent| (sum + exponent, count + 1));
    let typical = sum / i64::max(count, 1);
    2_f64.powi((typical - typical.clamp(SUITABLE_EXPONENTS.0, SUITABLE_EXPONENTS.1)) as i32)
}

#[inline]
fn nearest_power_of_two(value: f64) -> f64 {
    f64::from_bits((value * std::f64::consts::SQRT_2).to_bits() & 0x7ff << 52)
}

#[test]
fn noise_does_not_blow_up_the_other_entries_and_mere_units_are_undone() {
    let sizes = |entry: &dyn Fn(usize, usize) -> f64| {
        let mut columns = Matrix::default();
        (0..6).for_each(|column| columns.push_line((0..6).map(|row| (row, entry(row, column)))));
        let (of_columns, of_rows) = balance(&columns, 6);
        let scaled = (0..36).map(|at| entry(at / 6, at % 6) * of_rows[at / 6] * of_columns[at % 6]);
        scaled.fold(Extremes::NONE, Extremes::with)
    };
    assert!(sizes(&|row, column| if row == column { 1e-17 } else { 1.0 }).largest <= LARGEST_ENTRY);
    let in_odd_units = sizes(&|row, column| 1e4_f64.powi(row as i32 - column as i32));
    assert!(in_odd_units.smallest > 0.4 && in_odd_units.largest < 2.5);
}
