import * as v from "valibot";
import { LIMITS } from "./limits.js";

/** Narrowest and widest bandwidth: kernels from 4096 pixels down to half a pixel in radius. */
export const BANDWIDTH_RANGE = [1 / 4096, 2] as const;
export const MAX_FREQUENCY = 2;

export function between(low: number, high: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.minValue(low), v.maxValue(high));
}

export function whole(low: number, high: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(low), v.maxValue(high));
}

export function listOf<T>(item: v.GenericSchema<T>, least: number, most: number): v.GenericSchema<T[]> {
  return v.pipe(v.array(item), v.minLength(least), v.maxLength(most));
}

export const bandwidth = between(...BANDWIDTH_RANGE);
export const frequency = between(-MAX_FREQUENCY, MAX_FREQUENCY);
export const amplitude = between(0, 1000);
export const angle = between(-1000, 1000);
export const value = between(-1e6, 1e6);
export const knots = listOf(value, 2, LIMITS.knots);
export const output = v.looseObject({ mean: value, weights: listOf(value, 1, LIMITS.channels) });

/** The fields that a band of any kind may have. */
export const bandFields = {
  group: v.optional(whole(0, LIMITS.groups - 1)),
  stream: v.optional(whole(0, 2 ** 24 - 1)),
};
