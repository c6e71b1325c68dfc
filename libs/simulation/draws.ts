import { STEP_MINUTES, type Random } from "#libs/domain/index.ts";

/** A whole number from `low` to `high` inclusive. */
export function between(random: Random, low: number, high: number): number {
  return low + Math.floor(random() * (high - low + 1));
}

export function oneOf<T>(random: Random, items: readonly T[]): T {
  return items[between(random, 0, items.length - 1)];
}

export function weighted<T extends { readonly weight: number }>(random: Random, items: readonly T[]): T {
  let remaining = random() * items.reduce((sum, { weight }) => sum + weight, 0);
  return items.find(({ weight }) => (remaining -= weight) < 0) ?? items[items.length - 1];
}

export function onGrid(minutes: number): number {
  return Math.round(minutes / STEP_MINUTES) * STEP_MINUTES;
}

export function requireWhole(name: string, value: number, low: number, high: number): void {
  if (Number.isInteger(value) && value >= low && value <= high) return;
  throw new RangeError(`${name} must be a whole number from ${low} to ${high}, not ${value}.`);
}
