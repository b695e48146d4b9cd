//! The covariance that each group of sources, and each map, gives. A step of the pruning reads them all, and
//! memory sets its pace. So only their lower halves are kept, in 32 bits, and are read once.

use crate::linalg::{Aligned, Matrix, vectorised};

const LANES: usize = 8;
type Lanes = [f32; LANES];
/// So many Grams lie side by side, and share each reading of what they are multiplied with.
/// With more, their sums would not fit the processor's registers.
const ABREAST: usize = 6;

#[derive(Clone)]
pub(super) struct Grams {
    size: usize,
    length: usize,
    values: Vec<Aligned<[Lanes; ABREAST]>>,
}

impl Grams {
    /// All are zero.
    pub fn new(size: usize, count: usize) -> Self {
        let length = (size * (size + 1) / 2).div_ceil(LANES);
        Self { size, length, values: vec![Default::default(); count.div_ceil(ABREAST) * length] }
    }

    /// That of independent sources with this lead field.
    pub fn set(&mut self, at: usize, field: &Matrix) {
        let packed = self.pack(&(field * field.transpose()), 1.0);
        for (into, own) in self.values[at / ABREAST * self.length..].iter_mut().zip(packed) {
            into.0[at % ABREAST] = own;
        }
    }

    fn pack(&self, matrix: &Matrix, off_diagonal: f64) -> Vec<Lanes> {
        let mut packed = vec![[0.0; LANES]; self.length];
        let mut rest = packed.as_flattened_mut();
        for (at, column) in matrix.as_slice().chunks_exact(self.size).enumerate() {
            let (into, later) = rest.split_at_mut(self.size - at);
            into.iter_mut()
                .zip(&column[at..])
                .for_each(|(into, own)| *into = (off_diagonal * own) as f32);
            into[0] = column[at] as f32;
            rest = later;
        }
        packed
    }

    /// Multiplies each variance by the root of its Gram's product with `wanted` over that with
    /// `expected`. Gives the sum of the Grams, weighted by the new variances.
    pub fn step(&self, variances: &mut [f64], wanted: &Matrix, expected: &Matrix) -> Matrix {
        let pairs = self.pack(wanted, 2.0).into_iter().zip(self.pack(expected, 2.0));
        let pairs: Vec<_> = pairs.map(|(wanted, expected)| Aligned([wanted, expected])).collect();
        let mut sum = vec![Aligned([0.0_f32; LANES]); self.length];
        vectorised(
            #[inline(always)]
            || {
                for (variances, grams) in
                    variances.chunks_mut(ABREAST).zip(self.values.chunks_exact(self.length))
                {
                    let mut products = [[[0.0; LANES]; 2]; ABREAST];
                    for (Aligned(grams), Aligned([wanted, expected])) in grams.iter().zip(&pairs) {
                        for at in 0..ABREAST {
                            for lane in 0..LANES {
                                products[at][0][lane] += grams[at][lane] * wanted[lane];
                                products[at][1][lane] += grams[at][lane] * expected[lane];
                            }
                        }
                    }
                    let weights = update(variances, products);
                    // From the end, which the nearest cache still holds.
                    for (Aligned(sum), Aligned(grams)) in sum.iter_mut().zip(grams).rev() {
                        let mut own = *sum;
                        for at in 0..ABREAST {
                            for lane in 0..LANES {
                                own[lane] += weights[at] * grams[at][lane];
                            }
                        }
                        *sum = own;
                        // Or the compiler would make vectors across the turns of this loop, with slow shuffles.
                        std::hint::black_box(());
                    }
                }
            },
        );
        let (mut unpacked, mut values) =
            (Matrix::zeros(self.size, self.size), sum.iter().flat_map(|own| &own.0));
        for (at, column) in unpacked.as_mut_slice().chunks_exact_mut(self.size).enumerate() {
            column[at..]
                .iter_mut()
                .zip(&mut values)
                .for_each(|(into, own)| *into = f64::from(*own));
        }
        unpacked.fill_upper_triangle_with_lower_triangle();
        unpacked
    }
}

/// Apart, so that the compiler keeps the lanes of the loop before it side by side.
#[inline(never)]
fn update(variances: &mut [f64], products: [[Lanes; 2]; ABREAST]) -> [f32; ABREAST] {
    let (total, mut weights) = (|own: &Lanes| f64::from(own.iter().sum::<f32>()), [0.0; ABREAST]);
    for ((variance, [wanted, expected]), weight) in
        variances.iter_mut().zip(&products).zip(&mut weights)
    {
        let (wanted, expected) = (total(wanted), total(expected));
        *variance *= if expected > 0.0 { (wanted.max(0.0) / expected).sqrt() } else { 0.0 };
        *weight = narrow(*variance);
    }
    weights
}

/// Values near the end of the range of 32 bits are slow, and add nothing.
pub(super) fn narrow(value: f64) -> f32 {
    if value.abs() > 1e-15 { value as f32 } else { 0.0 }
}
