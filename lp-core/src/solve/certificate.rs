//! Writing the proof of a result, so that others can check it.

use std::io::{BufWriter, Write};

use crate::control::{Monitor, Options};
use crate::integer;
use crate::model::Model;
use crate::number::Rational;
use crate::proof::vipr::CertificateError;
use crate::proof::{Infeasibility, Refusal, Solution, SolveError, Stopped, Values};

impl Solution {
    /// Proves the optimum, and writes each step in the format VIPR 1.0. The limits of `options` apply.
    ///
    /// The certificate states [the model that was solved](Self::model), or else [its plain rows](Model::to_plain).
    ///
    /// ```
    /// # use lp_core::{Domain, Matrices, Options, check};
    /// let whole = Domain::non_negative().integer();
    /// let model = Matrices::maximize([4, 5]).at_most([[6, 8], [6, 5]], [240, 180]).bounds([whole]).into_model();
    /// let mut file = Vec::new();
    /// model.solve()?.write_certificate(&mut file, &Options::new())?;
    /// assert_eq!(check::certificate(&model, &file[..])?.bound().unwrap(), &153);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If writing fails or a limit is reached. What has been written by then is of no use.
    pub fn write_certificate(&self, mut sink: impl Write, options: &Options) -> Result<(), CertificateError> {
        if self.model().is_plain() {
            return write(self.model(), Some(self.values()), Some(&self.objective()), &mut sink, options);
        }
        let plain = self.model().to_plain()?.solve_with(options)?;
        write(plain.model(), Some(plain.values()), Some(&plain.objective()), &mut sink, options)
    }
}

impl Infeasibility {
    /// Like [`Solution::write_certificate`], for a model without a point.
    ///
    /// # Errors
    /// If writing fails or a limit is reached.
    pub fn write_certificate(&self, mut sink: impl Write, options: &Options) -> Result<(), CertificateError> {
        write(&self.model().to_plain()?, None, None, &mut sink, options)
    }
}

impl Stopped {
    /// Like [`Solution::write_certificate`], for the best point and the bound.
    ///
    /// # Errors
    /// Also if either is unknown, or if the model has more than plain rows.
    pub fn write_certificate(&self, mut sink: impl Write, options: &Options) -> Result<(), CertificateError> {
        let (Some(best), Some(bound)) = (self.best(), self.bound()) else {
            return Err(SolveError::from(Refusal::new("a certificate at a limit needs a point and a bound")).into());
        };
        best.model().require_plain("a certificate at a limit").map_err(SolveError::from)?;
        write(best.model(), Some(best), Some(&bound), &mut sink, options)
    }
}

fn write(
    model: &Model,
    point: Option<&Values>,
    bound: Option<&Rational>,
    sink: &mut dyn Write,
    options: &Options,
) -> Result<(), CertificateError> {
    integer::write_certificate(
        model,
        point.map(Values::fractions),
        bound,
        &mut BufWriter::new(sink),
        &mut Monitor::new(options),
    )
}
