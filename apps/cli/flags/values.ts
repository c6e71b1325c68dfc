import { InvalidArgumentError } from "commander";
import { INPUT_LIMITS, parseUtcOffset } from "#libs/domain/index.ts";
import type { ColumnChoice } from "#libs/formats/index.ts";

type Parser<T> = (text: string) => T;

function numberIn(noun: string, pattern: RegExp, low: number, high: number): Parser<number> {
  return (text) => {
    const value = Number(text);
    if (pattern.test(text.trim()) && value >= low && value <= high && value < Infinity) return value;
    throw new InvalidArgumentError(
      `It must be ${noun} ${high === Infinity ? `of ${low} or more` : `from ${low} to ${high}`}.`,
    );
  };
}

export function wholeNumber(low: number, high = Infinity): Parser<number> {
  return numberIn("a whole number", /^-?\d+$/, low, high);
}

export function decimal(low: number, high = Infinity): Parser<number> {
  return numberIn("a number", /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i, low, high);
}

export const price = decimal(0, 1e9);
export const seed = wholeNumber(0, 2 ** 31 - 1);

/** Minutes east of UTC. */
export function utcOffset(text: string): number {
  const minutes = parseUtcOffset(text);
  if (minutes === null) throw new InvalidArgumentError("It must be an offset from UTC, such as +08:00 or -03:00.");
  return minutes;
}

/** `Off=departure_time,@7=days`. A heading may hold commas, and a flag that is given again adds to the mapping. */
export function columnMapping(text: string, earlier: readonly ColumnChoice[] = []): ColumnChoice[] {
  const pairs = [...text.matchAll(/(.+?)=\s*(\w+)\s*(?:,|$)/gsy)];
  if (pairs.length === 0 || pairs.map(([pair]) => pair).join("") !== text) {
    throw new InvalidArgumentError('It must be pairs of column and field, as in "Off=departure_time,@7=days".');
  }
  const choices = pairs.map(([, column, field]) => {
    const position = /^\s*@(\d+)\s*$/.exec(column)?.[1];
    return position ? { position: Number(position), field } : { heading: column.trim(), field };
  });
  return [...earlier, ...choices];
}

/** Values and ranges with commas between them: `0..30`, `0..30:5`, `0,2.5,10..12`. */
export function tauList(text: string): number[] {
  const tooMany = new InvalidArgumentError(`A sweep has at most ${INPUT_LIMITS.sweepPoints} points.`);
  const taus = text.split(",").flatMap((part) => {
    const range = /^(.+?)\.\.(.+?)(?::(.+))?$/.exec(part);
    if (!range) return price(part);
    const [first, last, step] = [range[1], range[2], range[3] ?? "1"].map(price);
    if (last < first || step === 0) throw new InvalidArgumentError("A range must rise, as 0..30 and 0..30:5 do.");
    const count = Math.floor((last - first) / step + 1e-9) + 1;
    if (count > INPUT_LIMITS.sweepPoints) throw tooMany;
    return Array.from({ length: count }, (_, index) => Number((first + index * step).toPrecision(12)));
  });
  if (taus.length > INPUT_LIMITS.sweepPoints) throw tooMany;
  return taus;
}
