//! Scaling a problem so that one set of tolerances suits all its rows and columns.
//!
//! Every factor is a power of two, so scaling adds no rounding error.

use super::Problem;
use super::sparse::Matrix;

/// Coefficients within this factor of 1 are left alone: scaling them only disturbs the pricing.
const WELL_SCALED: f64 = 5.0;
const GEOMETRIC_PASSES: usize = 4;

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
    for _ in 0..GEOMETRIC_PASSES {
        let mut row_extremes = vec![Extremes::NONE; row_count];
        for (column, factor) in column_factors.iter_mut().enumerate() {
            *factor = columns
                .pairs(column)
                .fold(Extremes::NONE, |extremes, (row, value)| extremes.with(value * row_factors[row]))
                .centring_factor();
            columns.pairs(column).for_each(|(row, value)| row_extremes[row] = row_extremes[row].with(value * *factor));
        }
        row_factors.iter_mut().zip(row_extremes).for_each(|(factor, extremes)| *factor = extremes.centring_factor());
    }
    column_factors.iter_mut().chain(&mut row_factors).for_each(|factor| *factor = nearest_power_of_two(*factor));
    (column_factors, row_factors)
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
    fn centring_factor(self) -> f64 {
        /// Keeps scaled bounds and costs finite.
        const MOST: f64 = 1e40;
        if self.largest == 0.0 { 1.0 } else { (1.0 / (self.smallest * self.largest).sqrt()).clamp(1.0 / MOST, MOST) }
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
