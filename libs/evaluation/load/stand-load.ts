// A stand limit counts the aircraft on the ground at each step.
import {
  addDays,
  modulo,
  standSpan,
  STEP_MINUTES,
  STEPS_PER_DAY,
  unitsOf,
  type CountedTraits,
  type IsoDate,
  type Measure,
  type StandFamily,
} from "#libs/domain/index.ts";
import type { Movement } from "../indexed-problem.ts";
import type { FullWindow, LimitLoad, WindowLoad } from "./limit-load.ts";
import type { TimedStay } from "./stays.ts";
import { leastRoom, operatesIn } from "./window-load.ts";

export class StandLoad implements LimitLoad {
  family: StandFamily;
  /** By step. */
  readonly loads: Int32Array;
  readonly #firstDate: IsoDate;
  #lastFullPosition = 0;

  /** `firstDate` is the period's. Marks where each stay begins and ends, and sums the marks. */
  constructor(family: StandFamily, firstDate: IsoDate, stays: readonly TimedStay[]) {
    this.family = family;
    this.#firstDate = firstDate;
    const loads = (this.loads = new Int32Array(family.limits.length));
    for (const stay of stays) {
      const [first, end] = this.spanOf(stay);
      if (first >= end || !this.counts(stay.traits)) continue;
      for (const day of stay.days) {
        // A typed array ignores a write past the period's end.
        loads[Math.max(0, day * STEPS_PER_DAY + first)]++;
        loads[Math.max(0, day * STEPS_PER_DAY + end)]--;
      }
    }
    for (let step = 1; step < loads.length; step++) loads[step] += loads[step - 1];
  }

  get measure(): Measure {
    return this.family.measure;
  }

  get limits(): Float32Array {
    return this.family.limits;
  }

  counts(traits: CountedTraits): boolean {
    return unitsOf(this.measure, traits) > 0;
  }

  spanOf({ arrivalStep, departureStep }: Pick<TimedStay, "arrivalStep" | "departureStep">): [number, number] {
    return standSpan(this.family, arrivalStep, departureStep);
  }

  isIn(step: number, stay: TimedStay): boolean {
    const [first, end] = this.spanOf(stay);
    return this.counts(stay.traits) && operatesIn({ days: stay.days, step: 0 }, step - end + 1, step - first + 1);
  }

  add(stay: TimedStay, sign: 1 | -1): void {
    if (!this.counts(stay.traits)) return;
    const { loads } = this;
    const [first, end] = this.spanOf(stay);
    for (const day of stay.days) {
      const past = Math.min(loads.length, day * STEPS_PER_DAY + end);
      for (let step = Math.max(0, day * STEPS_PER_DAY + first); step < past; step++) loads[step] += sign;
    }
  }

  /** Whether `spare` more aircraft fit throughout a stay: 1 for a stay that is not counted, and 0 for one that is. */
  hasRoom(stay: TimedStay, spare: 0 | 1): boolean {
    if (!this.counts(stay.traits)) return true;
    const { loads, limits } = this;
    const [first, end] = this.spanOf(stay);
    // The date that was full at the last time tried is the likeliest to be again.
    for (let tried = 0; tried < stay.days.length; tried++) {
      const position = (this.#lastFullPosition + tried) % stay.days.length;
      const midnight = stay.days[position] * STEPS_PER_DAY;
      const past = Math.min(loads.length, midnight + end);
      for (let step = Math.max(0, midnight + first); step < past; step++) {
        if (loads[step] + spare <= limits[step]) continue;
        this.#lastFullPosition = position;
        return false;
      }
    }
    return true;
  }

  /** For a stay that is counted: the first stretch of it that is over the limit on the most dates, if any is. */
  fullWindow(stay: TimedStay): FullWindow | [] {
    if (this.hasRoom(stay, 0)) return [];
    const { loads, limits } = this;
    const [first, end] = this.spanOf(stay);
    const overfull = Array.from({ length: end - first }, (_, offset) =>
      stay.days.map((day) => day * STEPS_PER_DAY + first + offset).filter((step) => loads[step] > limits[step]),
    );
    const from = overfull.reduce((best, steps, offset) => (steps.length > overfull[best].length ? offset : best), 0);
    const limit = limits[overfull[from][0]];
    const steps = overfull[from].filter((step) => limits[step] === limit);
    const staysFull = (later: number): boolean =>
      steps.every((step) => limits[step + later] === limit && loads[step + later] > limit);
    let length = 1;
    while (first + from + length < end && length < STEPS_PER_DAY && staysFull(length)) length++;
    return {
      ...this.#window(steps[0]),
      windowMinutes: length * STEP_MINUTES,
      dates: steps.map((step) => this.#dateOf(step)),
      load: Math.max(...steps.map((step) => loads[step])) - 1,
      added: 1,
    };
  }

  /** For a movement whose aircraft stays `groundSteps`, or else as long as one with no turnaround. */
  limitRoom(room: number[], { traits, days }: Omit<Movement, "step">, groundSteps = this.family.unlinkedSteps): void {
    if (!this.counts(traits)) return;
    const arrivalStep = traits.kind === "arrival" ? 0 : -groundSteps;
    const [first, end] = this.spanOf({ arrivalStep, departureStep: arrivalStep + groundSteps });
    const least = leastRoom(this.loads, this.limits, days, first, end + STEPS_PER_DAY);
    for (let step = 0; step < STEPS_PER_DAY; step++) {
      for (let offset = step; offset < step + end - first; offset++) room[step] = Math.min(room[step], least[offset]);
    }
  }

  describe(step: number): WindowLoad {
    return { ...this.#window(step), date: this.#dateOf(step) };
  }

  #window(step: number): Omit<WindowLoad, "date"> {
    const { airport, kind, windowMinutes, measure } = this.family;
    const startMinutes = modulo(step, STEPS_PER_DAY) * STEP_MINUTES;
    return { airport, kind, windowMinutes, startMinutes, load: this.loads[step], limit: this.limits[step], measure };
  }

  #dateOf(step: number): IsoDate {
    return addDays(this.#firstDate, Math.floor(step / STEPS_PER_DAY));
  }
}
