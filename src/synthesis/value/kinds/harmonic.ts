import { cosTurns } from "../../../math/fast.js";
import { TAU } from "../../../math/numbers.js";

/**
 * Writes an isotropic kernel's radial wave to `result[0]`, and its derivative to `result[1]`, both as functions of the
 * squared argument. The wave is the Bessel function J₀, to within 0.0015, or sin x / x for solid noise. The CPU version
 * of `gaborHarmonic` in the shaders.
 */
export function harmonic(square: number, solid: boolean, withSlope: boolean, result: Float64Array): void {
  // Up to its fourth zero, J₀ is approximated by a polynomial.
  const u = square * 0.01438432 - 1;
  if (solid || u > 1) return trigonometricHarmonic(square, solid, withSlope, result);
  const high = (((0.667693 * u - 1.839951) * u + 2.157883) * u - 0.827072) * u - 2.220136;
  result[0] = (((high * u + 3.278646) * u - 0.191483) * u - 1.110918) * u + 0.08597;
  if (!withSlope) return;
  result[1] =
    ((((((0.076834 * u - 0.185265) * u + 0.186238) * u - 0.059484) * u - 0.127741) * u + 0.141483) * u - 0.005509) * u -
    0.01598;
}

/** Evaluates sin x / x for solid noise, or else J₀ in asymptotic form: a cosine with corrected amplitude and phase. */
function trigonometricHarmonic(square: number, solid: boolean, withSlope: boolean, result: Float64Array): void {
  if (solid) {
    const x = Math.sqrt(square);
    result[0] = square < 0.25 ? 1 + square * (square / 120 - 1 / 6) : cosTurns(x / TAU - 0.25) / x;
    if (withSlope) result[1] = square < 0.25 ? square / 60 - 1 / 6 : (cosTurns(x / TAU) - result[0]) / (2 * square);
    return;
  }
  const x = Math.sqrt(square + 0.471187);
  const inverse = 1 / x;
  const small = inverse * inverse;
  const root = Math.sqrt(inverse);
  const height = root * (0.797885 + 0.080228 * small);
  const turns = (x - 0.785398 - inverse * (0.36265 - 0.027741 * small)) * (1 / TAU);
  const cosine = cosTurns(turns);
  result[0] = height * cosine;
  if (!withSlope) return;
  const turning = 0.5 * inverse * (1 + small * (0.36265 - 0.083223 * small));
  result[1] = -root * small * (0.199471 + 0.100285 * small) * cosine - height * turning * cosTurns(turns - 0.25);
}
