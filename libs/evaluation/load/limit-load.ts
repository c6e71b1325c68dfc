import type { CountedTraits, IsoDate, LimitKind, Measure, QuotaRow } from "#libs/domain/index.ts";
import type { Movement } from "../indexed-problem.ts";

/** One window of one limit, with what is in it: a span of the day, a moment on the stands, or one sum of a quota. */
export interface WindowLoad {
  readonly airport: string;
  readonly kind: LimitKind;
  readonly windowMinutes: number;
  readonly date: IsoDate;
  readonly startMinutes: number;
  readonly load: number;
  readonly limit: number;
  /** What the load and the limit count. Absent for a runway window, where they are movements. */
  readonly measure?: Measure;
  /** For a quota, the dates that are summed. The times are then those of a band. */
  readonly quota?: Pick<QuotaRow, "per" | "firstDate" | "lastDate">;
}

/** The windows of one limit and time of day that have no room for a series, on all the dates where that is so. */
export interface FullWindow extends Omit<WindowLoad, "date"> {
  readonly dates: readonly IsoDate[];
  /** What the others put in the window, on the fullest of those dates. */
  readonly load: number;
  /** What the series would add to that. Absent for a runway window, where it is 1. */
  readonly added?: number;
}

/** What an allocation puts on each window of one limit, in the units of `unitsOf`. */
export interface LimitLoad {
  readonly measure: Measure;
  readonly loads: Int32Array;
  /** Infinity where there is no window. */
  readonly limits: Float32Array | Float64Array;
  describe(window: number): WindowLoad;
}

/** A limit to which each movement adds by itself, whatever it is linked to. */
export interface MovementLoad extends LimitLoad {
  counts(traits: CountedTraits): boolean;
  isIn(window: number, movement: Movement): boolean;
  /** Puts a series in (1) or takes it out (-1). */
  add(movement: Movement, sign: 1 | -1): void;
  /** The windows that have no room for a series which is not counted. */
  fullWindows(movement: Movement, scenario?: number): FullWindow[];
  /** Lowers each of the day's steps in `room` to how many more such series fit then. */
  limitRoom(room: number[], series: Omit<Movement, "step">, scenario?: number): void;
}

export function overfullWindows({ loads, limits }: LimitLoad): number[] {
  const windows: number[] = [];
  for (let window = 0; window < loads.length; window++) if (loads[window] > limits[window]) windows.push(window);
  return windows;
}
