const STEEPEST = 5;
const TOLERANCE = 1e-13;
const NEWTON_WIDTH = 0.2;

/**
 * Fills `weights` with w(m) ∝ exp(b·m), summing to 1, for the b in [−5, 5] at which Σ w·d is the target.
 * Out of reach, b is that end. Durations need not rise with m, so there can be several roots:
 * bisection picks one, and Newton's method then reaches it in a few steps instead of forty.
 */
export function tiltWeights(durations: Float64Array, target: number, weights: Float64Array): void {
  let low = -STEEPEST;
  let high = STEEPEST;
  let b = 0;
  for (;;) {
    const ratio = Math.exp(b);
    let total = 0;
    let totalByM = 0;
    let excess = 0;
    let excessByM = 0;
    for (let m = 0, weight = 1; m < durations.length; m++, weight *= ratio) {
      weights[m] = weight;
      total += weight;
      totalByM += m * weight;
      excess += weight * (durations[m] - target);
      excessByM += m * weight * (durations[m] - target);
    }
    const newton = b - excess / (excessByM - (excess * totalByM) / total);
    if (excess < 0) low = b;
    else high = b;
    const near = high - low < NEWTON_WIDTH;
    if (high - low <= TOLERANCE || (near && Math.abs(newton - b) <= TOLERANCE)) {
      for (let m = 0; m < weights.length; m++) weights[m] /= total;
      return;
    }
    b = near && newton > low && newton < high ? newton : (low + high) / 2;
  }
}
