//! The group lasso by ADMM (Mullen et al. 2015, equations 9 to 16; Boyd et al. 2011).
//!
//! It minimises half the squared error, plus λ times the norm of each signal's lags onto another.
//! A ridge can be added, without which EEG that is sampled far above its band has no steady solution.

use synloop_core::Result;

use super::{Design, MIN_NOISE, regularised_inverse};
use crate::linalg::{Matrix, Panels, Vector, add_to_diagonal, dot, solve_positive, vectorised};
use crate::pipeline::Fields;

const RELAXATION: f32 = 1.6;
/// ρ is doubled or halved when one residual is so many times the other, but only every few steps,
/// since that takes a new factoring.
const IMBALANCE: f64 = 10.0;
const BALANCE_EVERY: usize = 10;
/// The paper's heuristic: when neither residual changes by this share for so many steps, λ is divided by 10.
const STALLED: (f64, usize) = (0.01, 10);
const TRIED_SHARES: [f64; 6] = [0.8, 0.4, 0.2, 0.1, 0.05, 0.02];
const FOLDS: usize = 5;

/// As a share of the least λ that leaves no edge.
#[derive(Clone, Copy)]
pub(in crate::connectivity) enum Lambda {
    Share(f64),
    Heuristic(f64),
    CrossValidated,
}

impl Lambda {
    pub fn read(fields: &mut Fields) -> Result<Self> {
        Ok(match fields.choice("lambda_by", &["share", "heuristic", "cross_validation"])? {
            "cross_validation" => Self::CrossValidated,
            "heuristic" => Self::Heuristic(fields.number("lambda", 0.1, 0.0..=1.0)?),
            _ => Self::Share(fields.number("lambda", 0.1, 0.0..=1.0)?),
        })
    }
}

/// The least λ that leaves no edge: the largest pull on one, once each signal's own past is fitted.
fn critical(design: &Design, transposed: &Matrix, ridge: f64) -> f64 {
    let (lags, samples, mut residuals) =
        (design.lags(), design.past.nrows(), design.present.clone());
    for (own, mut residual) in
        design.past.as_slice().chunks_exact(lags * samples).zip(residuals.column_iter_mut())
    {
        let (own, residual): (Vec<_>, _) =
            (own.chunks_exact(samples).collect(), residual.as_mut_slice());
        // Each lag is the one before it, shifted by a sample. So is each product, but for its two ends.
        let mut gram = Matrix::zeros(lags, lags);
        for (a, b) in (0..lags).flat_map(|b| (b..lags).map(move |a| (a, b))) {
            gram[(a, b)] = match b {
                1.. if design.is_unbroken => {
                    gram[(a - 1, b - 1)] + own[a][0] * own[b][0]
                        - own[a - 1][samples - 1] * own[b - 1][samples - 1]
                }
                _ => dot(own[a], own[b]),
            };
        }
        add_to_diagonal(&mut gram, (ridge * samples as f64).max(MIN_NOISE));
        let weights = solve_positive(gram, Vector::from_fn(lags, |at, _| dot(own[at], residual)));
        own.iter()
            .zip(weights.iter().flatten())
            .for_each(|(past, weight)| crate::linalg::add_scaled(residual, -weight, past));
    }
    let pulls = transposed * residuals;
    pulls.as_slice().chunks_exact(lags).map(|own| dot(own, own)).fold(0.0, f64::max).sqrt()
}

fn narrowed(matrix: &Matrix) -> Vec<f32> {
    matrix.as_slice().iter().map(|own| *own as f32).collect()
}

/// The x that minimises |y - Ax|² + ρ|x - v|² is v + (A'A + ρI)⁻¹A'(y - Av). For a wide A that
/// inverse is found from the smaller AA', by the inversion lemma. Its steps need only 32 bits.
struct System<'a> {
    design: &'a Design,
    transposed: Matrix,
    gram: Matrix,
    /// A and y; for a tall A, both are multiplied by A'.
    model: Panels,
    data: Vec<f32>,
    errors: Vec<f32>,
    /// For the present ρ.
    factored: Panels,
}

impl<'a> System<'a> {
    fn new(design: &'a Design, rho: f64) -> Self {
        let (past, transposed) = (&design.past, design.past.transpose());
        let (model, data, gram) = if past.nrows() < past.ncols() {
            (Panels::new(past), narrowed(&design.present), design.sample_products())
        } else {
            let gram = &transposed * past;
            (Panels::new(&gram), narrowed(&(&transposed * &design.present)), gram)
        };
        let mut own = Self {
            design,
            transposed,
            gram,
            model,
            errors: data.clone(),
            data,
            factored: Panels::default(),
        };
        own.factor(rho);
        own
    }

    fn factor(&mut self, rho: f64) {
        let (inverse, is_wide) = (
            regularised_inverse(self.gram.clone(), rho),
            self.gram.nrows() < self.transposed.nrows(),
        );
        self.factored = if is_wide {
            Panels::new(&self.transposed).times(&narrowed(&inverse))
        } else {
            Panels::new(&inverse)
        };
    }

    /// Gives x - v.
    fn solve(&mut self, start: &[f32], change: &mut [f32]) {
        self.model.multiply(start, &mut self.errors);
        self.errors.iter_mut().zip(&self.data).for_each(|(own, data)| *own = data - *own);
        self.factored.multiply(&self.errors, change);
    }
}

/// Each window starts from the solution of the one before it.
#[derive(Clone)]
pub(in crate::connectivity) struct Lasso {
    lambda: Lambda,
    /// As a share of the number of samples.
    ridge: f64,
    tolerance: f64,
    rho: f64,
    /// The paper's z and u.
    sparse: Vec<f32>,
    dual: Vec<f32>,
}

impl Lasso {
    pub fn new(lambda: Lambda, ridge: f64, tolerance: f64) -> Self {
        Self { lambda, ridge, tolerance, rho: 0.0, sparse: Vec::new(), dual: Vec::new() }
    }

    pub fn fit(&mut self, design: &Design) -> Matrix {
        let count = design.past.ncols() * design.present.ncols();
        if self.sparse.len() != count {
            (self.sparse, self.dual) = (vec![0.0; count], vec![0.0; count]);
            self.rho = 0.1 * design.past.nrows() as f64;
        }
        let mut system = System::new(design, self.rho);
        let critical = critical(design, &system.transposed, self.ridge);
        let share = match self.lambda {
            Lambda::Share(share) | Lambda::Heuristic(share) => share,
            Lambda::CrossValidated => self.cross_validate(design, critical),
        };
        self.solve(&mut system, share * critical)
    }

    /// The share that predicts each fifth of the window best from the rest.
    fn cross_validate(&self, design: &Design, critical: f64) -> f64 {
        let (samples, mut errors) = (design.past.nrows(), Vector::zeros(TRIED_SHARES.len()));
        for fold in 0..FOLDS {
            let (first, count) = (fold * samples / FOLDS, samples / FOLDS);
            let (rest, mut trial) = (design.without(first, count), self.clone());
            let mut system = System::new(&rest, trial.rho);
            for (error, share) in errors.iter_mut().zip(TRIED_SHARES) {
                let found = trial.solve(
                    &mut system,
                    share * critical * (samples - count) as f64 / samples as f64,
                );
                *error += (design.present.rows(first, count)
                    - design.past.rows(first, count) * found)
                    .norm_squared();
            }
        }
        TRIED_SHARES[errors.argmin().0]
    }

    fn solve(&mut self, system: &mut System, lambda: f64) -> Matrix {
        self.iterate(system, lambda);
        let (rows, columns) = (system.design.past.ncols(), system.design.present.ncols());
        Matrix::from_iterator(rows, columns, self.sparse.iter().map(|own| f64::from(*own)))
    }

    fn iterate(&mut self, system: &mut System, mut lambda: f64) {
        let (mut start, mut change, samples) =
            (self.sparse.clone(), self.sparse.clone(), system.design.past.nrows() as f64);
        let (mut before, mut stalled) = ([f64::MAX; 2], 0);
        // A tighter tolerance is given more steps.
        for step in 1..=(10.0 / self.tolerance.sqrt()) as usize {
            start
                .iter_mut()
                .zip(&self.sparse)
                .zip(&self.dual)
                .for_each(|((own, sparse), dual)| *own = sparse - dual);
            system.solve(&start, &mut change);
            let residuals =
                self.shrink(&mut change, &mut start, system.design, (lambda / self.rho) as f32);
            if residuals.iter().all(|own| *own < self.tolerance) {
                return;
            }
            let is_slow =
                (0..2).all(|at| (residuals[at] - before[at]).abs() < STALLED.0 * residuals[at]);
            (before, stalled) = (residuals, if is_slow { stalled + 1 } else { 0 });
            if stalled == STALLED.1 && matches!(self.lambda, Lambda::Heuristic(_)) {
                (lambda, stalled) = (lambda / 10.0, 0);
            }
            let factor = match residuals[0] / residuals[1] {
                _ if step % BALANCE_EVERY != 0 => continue,
                IMBALANCE.. if self.rho < 100.0 * samples => 2.0,
                ratio if ratio < 1.0 / IMBALANCE && self.rho > 1e-5 * samples => 0.5,
                _ => continue,
            };
            self.rho *= factor;
            self.dual.iter_mut().for_each(|own| *own /= factor as f32);
            system.factor(self.rho);
        }
    }

    /// Updates z and u from x - (z - u). Gives the primal and the dual residual, each as a share of its variable.
    fn shrink(
        &mut self,
        change: &mut [f32],
        new: &mut [f32],
        design: &Design,
        threshold: f32,
    ) -> [f64; 2] {
        let kept = (self.rho / (self.rho + self.ridge * design.past.nrows() as f64)) as f32;
        let (lags, signals, sparse, dual) =
            (design.lags(), design.present.ncols(), &mut self.sparse[..], &mut self.dual[..]);
        let shares = &mut vec![0.0; signals * signals][..];
        vectorised(
            #[inline(always)]
            || {
                for (((dense, new), sparse), dual) in
                    change.iter_mut().zip(&mut *new).zip(&*sparse).zip(&mut *dual)
                {
                    *dense += sparse - *dual;
                    *dual += RELAXATION * *dense + (1.0 - RELAXATION) * sparse;
                    *new = *dual;
                }
                // In a loop of their own, roots and divisions need not wait for one another.
                for (share, group) in shares.iter_mut().zip(new.chunks_exact(lags)) {
                    *share = dot(group, group);
                }
                for share in &mut *shares {
                    *share = kept * (1.0 - threshold / share.sqrt()).max(0.0);
                }
                // A signal's own past is not penalised.
                shares.iter_mut().step_by(signals + 1).for_each(|share| *share = kept);
                for (share, group) in shares.iter().zip(new.chunks_exact_mut(lags)) {
                    group.iter_mut().for_each(|own| *own *= share);
                }
                for (((change, sparse), dual), new) in
                    change.iter_mut().zip(&mut *sparse).zip(&mut *dual).zip(&*new)
                {
                    (*change, *sparse, *dual) = (*change - new, *sparse - new, *dual - new);
                }
                let residuals = [
                    dot(change, change) / (dot(new, new) + 1e-12),
                    dot(sparse, sparse) / (dot(dual, dual) + 1e-12),
                ];
                sparse.copy_from_slice(new);
                [residuals[0].sqrt().into(), residuals[1].sqrt().into()]
            },
        )
    }
}
