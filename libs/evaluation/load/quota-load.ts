// A quota is one sum over a band of the day on many dates: for the whole period, or for each week.
import {
  addDays,
  MINUTES_PER_DAY,
  modulo,
  STEP_MINUTES,
  STEPS_PER_DAY,
  unitsOf,
  unitsPerCount,
  type CountedTraits,
  type IsoDate,
  type Quota,
  type QuotaRow,
} from "#libs/domain/index.ts";
import type { Movement } from "../indexed-problem.ts";
import type { FullWindow, MovementLoad, WindowLoad } from "./limit-load.ts";

/** The use of each sum of one quota. */
export class QuotaLoad implements MovementLoad {
  quota: Quota;
  readonly loads: Int32Array;
  readonly #firstDate: IsoDate;

  /** It starts empty. `firstDate` is the period's. */
  constructor(quota: Quota, firstDate: IsoDate) {
    this.quota = quota;
    this.loads = new Int32Array(quota.limits.length);
    this.#firstDate = firstDate;
  }

  get measure(): QuotaRow {
    return this.quota.bands[0].measure;
  }

  get limits(): Float64Array {
    return this.quota.limits;
  }

  counts(traits: CountedTraits): boolean {
    return this.quota.bands.some(({ measure }) => unitsOf(measure, traits) > 0);
  }

  /** What a series adds to each sum. */
  useOf(movement: Movement): Int32Array {
    return this.#addTo(new Int32Array(this.loads.length), movement, 1);
  }

  isIn(sum: number, movement: Movement): boolean {
    return this.useOf(movement)[sum] > 0;
  }

  add(movement: Movement, sign: 1 | -1): void {
    this.#addTo(this.loads, movement, sign);
  }

  /** A test for one search, which tries each of a few series at each time beside many others that are not counted. */
  roomTest(): (movement: Movement, others: readonly Movement[]) => boolean {
    const known = new Map<CountedTraits, Map<number, Int32Array>>();
    const useOf = (movement: Movement): Int32Array => {
      const byStep = known.get(movement.traits) ?? new Map<number, Int32Array>();
      const use = byStep.get(movement.step) ?? this.useOf(movement);
      known.set(movement.traits, byStep.set(movement.step, use));
      return use;
    };
    return (movement, others) => {
      const beside = others.map(useOf);
      return useOf(movement).every(
        (units, sum) =>
          units === 0 || beside.reduce((load, use) => load + use[sum], this.loads[sum] + units) <= this.limits[sum],
      );
    };
  }

  /** One for each full sum, with the dates on which the series would add to it. */
  fullWindows(movement: Movement): FullWindow[] {
    const bands = this.quota.bands.filter(({ measure }) => unitsOf(measure, movement.traits) > 0);
    return [...this.useOf(movement)].flatMap((units, sum) => {
      if (units === 0 || this.loads[sum] + units <= this.limits[sum]) return [];
      const steps = movement.days.map((day) => day * STEPS_PER_DAY + movement.step);
      const inside = steps.filter((step) => bands.some(({ sumAt }) => sumAt[step] === sum));
      const { measure } = bands.find(({ sumAt }) => sumAt[inside[0]] === sum) ?? bands[0];
      const dates = inside.map((step) => addDays(this.#firstDate, Math.floor(step / STEPS_PER_DAY)));
      return { ...this.#sum(sum, measure), dates, added: units / unitsPerCount(measure) };
    });
  }

  limitRoom(room: number[], series: Omit<Movement, "step">): void {
    for (let step = 0; step < STEPS_PER_DAY; step++) {
      this.useOf({ ...series, step }).forEach((units, sum) => {
        if (units > 0) room[step] = Math.min(room[step], Math.floor((this.limits[sum] - this.loads[sum]) / units));
      });
    }
  }

  describe(sum: number): WindowLoad {
    const window = this.#sum(sum, this.measure);
    const kind = this.quota.bands.every(({ measure }) => measure.kind === window.kind) ? window.kind : "total";
    return { ...window, kind, date: window.quota.firstDate };
  }

  #sum(sum: number, band: QuotaRow): Omit<WindowLoad, "date"> & Required<Pick<WindowLoad, "quota">> {
    const { airport, kind, per, fromMinutes, toMinutes } = band;
    const lastOfAll = this.quota.bands.map(({ measure }) => measure.lastDate).reduce((a, b) => (a > b ? a : b));
    const firstDate = addDays(band.countedFrom ?? band.firstDate, 7 * sum);
    const lastOfWeek = addDays(firstDate, 6);
    return {
      airport,
      kind,
      windowMinutes: modulo(toMinutes - fromMinutes, MINUTES_PER_DAY) + STEP_MINUTES,
      startMinutes: fromMinutes,
      load: this.loads[sum] / unitsPerCount(band),
      limit: this.limits[sum] / unitsPerCount(band),
      measure: band,
      quota: { per, firstDate, lastDate: per === "week" && lastOfWeek < lastOfAll ? lastOfWeek : lastOfAll },
    };
  }

  #addTo(sums: Int32Array, { traits, days, step }: Movement, sign: 1 | -1): Int32Array {
    for (const { measure, sumAt } of this.quota.bands) {
      const units = sign * unitsOf(measure, traits);
      if (units === 0) continue;
      for (const day of days) {
        const sum = sumAt[day * STEPS_PER_DAY + step];
        if (sum >= 0) sums[sum] += units;
      }
    }
    return sums;
  }
}
