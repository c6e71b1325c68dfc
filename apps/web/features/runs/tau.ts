import { formatNumber } from "#apps/web/ui/format.ts";
import { STEP_MINUTES } from "#libs/domain/index.ts";

export function tauInWords(tau: number): string {
  if (tau === 0) return "Weather is ignored: flights move only as far as declared capacity demands.";
  const minutes = formatNumber(tau * STEP_MINUTES, 1);
  return `Move flights by up to ${minutes} minutes in all, if that spares one conflict in the worst weather.`;
}

/** Only keeps a mistyped range from freezing the page. The server names its own, lower limit. */
const MAX_RANGE_LENGTH = 1000;

/** In floating point, 2.3 - 0.3 falls short of 2. */
const rounded = (value: number): number => Number(value.toFixed(9));

/** The values in a text such as `0, 2.5, 5..30`, in rising order; null where it is not one. A range counts in ones. */
export function parseTaus(text: string): number[] | null {
  const taus = new Set<number>();
  for (const part of text.replace(/\s*\.\.\s*/g, "..").match(/[^\s,;]+/g) ?? [""]) {
    const [, first, last = first] = /^(\d+(?:\.\d+)?)(?:\.\.(\d+(?:\.\d+)?))?$/.exec(part) ?? [];
    const span = rounded(Number(last) - Number(first));
    if (!(span >= 0 && span < MAX_RANGE_LENGTH)) return null;
    for (let step = 0; step <= span; step++) taus.add(rounded(Number(first) + step));
  }
  return [...taus].sort((one, other) => one - other);
}

export function describeTaus(taus: readonly number[]): string {
  return taus.length > 1 ? `tau ${Math.min(...taus)} to ${Math.max(...taus)}` : `tau ${taus[0]}`;
}
