//! Solving a problem of up to three variables by trying every vertex. It shares nothing with the simplex.

use qlp::Rational;

use super::{Answer, Problem};

/// No vertex of a problem with such small numbers lies this far out.
const FAR: i64 = 100_000;

/// `a . x <= b`
type HalfSpace = ([i64; 3], i64);

impl Problem {
    /// The best vertex inside a box; a problem that gains from a larger box is unbounded.
    pub fn brute_force(&self) -> Answer {
        match self.best_vertex(FAR) {
            None => Answer::Infeasible,
            Some(best) if Some(&best) == self.best_vertex(2 * FAR).as_ref() => Answer::Optimal(best),
            Some(_) => Answer::Unbounded,
        }
    }

    fn half_spaces(&self, reach: i64) -> Vec<HalfSpace> {
        let bounds = (0..3).map(|axis| {
            let (lower, upper) = self.bounds.get(axis).copied().unwrap_or((Some(0), Some(0)));
            (std::array::from_fn(|other| i64::from(other == axis)), (lower.or(Some(-reach)), upper.or(Some(reach))))
        });
        let rows = self.rows.iter().map(|(coefficients, sides)| (padded(coefficients), *sides));
        let sides =
            bounds.chain(rows).map(|(a, (lower, upper))| [lower.map(|b| (a.map(|a| -a), -b)), upper.map(|b| (a, b))]);
        sides.flatten().flatten().collect()
    }

    fn best_vertex(&self, reach: i64) -> Option<Rational> {
        let (spaces, mut values) = (self.half_spaces(reach), Vec::new());
        for (i, first) in spaces.iter().enumerate() {
            for (j, second) in spaces[..i].iter().enumerate() {
                for (point, scale) in spaces[..j].iter().filter_map(|third| meet(first, second, third)) {
                    if spaces.iter().all(|(a, b)| dot(a, &point) <= b * scale) {
                        values.push(Rational::new(dot(&padded(&self.costs), &point) + self.constant * scale, scale));
                    }
                }
            }
        }
        if self.maximize { values.into_iter().max() } else { values.into_iter().min() }
    }
}

/// Where three planes meet, as a point times a positive scale (Cramer's rule).
fn meet((a, p): &HalfSpace, (b, q): &HalfSpace, (c, r): &HalfSpace) -> Option<([i64; 3], i64)> {
    let bc = cross(b, c);
    let determinant = dot(a, &bc);
    (determinant != 0).then(|| {
        let (ca, ab) = (cross(c, a), cross(a, b));
        ([0, 1, 2].map(|axis| (p * bc[axis] + q * ca[axis] + r * ab[axis]) * determinant.signum()), determinant.abs())
    })
}

fn padded(values: &[i64]) -> [i64; 3] {
    assert!(values.len() <= 3, "brute force handles up to three variables");
    std::array::from_fn(|axis| values.get(axis).copied().unwrap_or(0))
}

fn dot(a: &[i64; 3], b: &[i64; 3]) -> i64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: &[i64; 3], b: &[i64; 3]) -> [i64; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}
