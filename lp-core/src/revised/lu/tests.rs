use super::Inverse;
use crate::revised::Random;
use crate::revised::sparse::{Matrix, Vector};

fn sparse(column: &[f64]) -> impl Iterator<Item = (usize, f64)> {
    column.iter().copied().enumerate().filter(|entry| entry.1 != 0.0)
}

fn factor(columns: &[Vec<f64>]) -> (Inverse, Vec<(usize, usize)>) {
    let mut matrix = Matrix::default();
    columns.iter().for_each(|column| matrix.push_line(sparse(column)));
    let mut inverse = Inverse::default();
    let deficiency = inverse.factor(&matrix, &mut || Ok(())).unwrap();
    (inverse, deficiency)
}

#[test]
fn solves_stay_right_through_updates() {
    let mut random = Random::default();
    for (size, density) in [(1, 1.0), (7, 0.3), (40, 0.6), (150, 0.01), (150, 0.04)] {
        let mut column = |diagonal: usize| -> Vec<f64> {
            let entry = |row| {
                if row == diagonal {
                    3.0 + random.unit()
                } else if random.unit() < density {
                    random.unit() - 0.5
                } else {
                    0.0
                }
            };
            (0..size).map(entry).collect()
        };
        let mut columns: Vec<_> = (0..size).rev().map(&mut column).collect();
        let (mut inverse, deficiency) = factor(&columns);
        assert!(deficiency.is_empty());
        for update in 0..60 {
            let vector = if update % 2 == 0 { Vector::zeros } else { Vector::dense };
            let (entering, mut solved, mut row) = (column(update * 7 % size), vector(size), vector(size));
            inverse.solve_entering(sparse(&entering), &mut solved);
            for index in 0..size {
                let product: f64 = solved.pairs().map(|(position, value)| columns[position][index] * value).sum();
                assert!((product - entering[index]).abs() < 1e-9);
            }
            let (leaving, pivot) = solved.pairs().max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).unwrap();
            inverse.solve_transposed([(leaving, 1.0)].into_iter(), &mut row);
            for (position, column) in columns.iter().enumerate() {
                let product: f64 = row.pairs().map(|(index, value)| column[index] * value).sum();
                assert!((product - f64::from(position == leaving)).abs() < 1e-9);
            }
            inverse.update(leaving, pivot);
            columns[leaving] = entering;
        }
    }
}

#[test]
fn a_singular_matrix_names_a_column_and_a_row() {
    let (_, deficiency) = factor(&[vec![1.0, 2.0, 0.0], vec![2.0, 4.0, 0.0], vec![0.0, 1.0, 1.0]]);
    assert!(matches!(deficiency[..], [(0 | 1, 0 | 1)]));
}

#[test]
fn dependent_columns_are_left_out_and_the_rest_is_regular() {
    let mut random = Random::default();
    for (size, rank, density) in [(30, 12, 0.5), (120, 70, 0.03), (200, 60, 0.02), (200, 150, 0.01)] {
        let mut columns: Vec<Vec<f64>> = Vec::new();
        for diagonal in 0..rank {
            columns.push((0..size).map(|_| if random.unit() < density { random.unit() - 0.5 } else { 0.0 }).collect());
            columns[diagonal][diagonal] = 9.0;
        }
        for index in rank..size {
            let [first, second] = [(); 2].map(|()| &columns[(random.unit() * rank as f64) as usize]);
            let weight = if index % 3 == 0 { 0.0 } else { 0.7 };
            columns.push(first.iter().zip(second).map(|(first, second)| weight * (first + second / 3.0)).collect());
        }
        let (_, deficiency) = factor(&columns);
        assert_eq!(deficiency.len(), size - rank);
        for (column, row) in deficiency {
            columns[column] = (0..size).map(|other| f64::from(other == row)).collect();
        }
        assert!(factor(&columns).1.is_empty());
    }
}
