import { dayNumber, STEPS_PER_DAY, type IsoDate, type Problem, type Shifts } from "#libs/domain/index.ts";
import type { Family, Model } from "./model/types.ts";
import { sumOf } from "./model/vectors.ts";
import { initialMultipliers, type Multipliers } from "./relaxation/multipliers.ts";
import type { WarmStart } from "./types.ts";

const FORMAT = 1;

/** One family's multipliers. A profile is one day's `[step, price, step, price, ...]`, and equal days share one. */
interface SavedFamily {
  readonly profiles: number[][];
  readonly profileOfDay: number[];
}

/** Stored as `WarmStart.prices`, so its keys are a format. */
interface SavedMultipliers {
  readonly format: typeof FORMAT;
  readonly firstDate: IsoDate;
  readonly scenarios: [name: string, weight: number][];
  readonly families: Record<string, SavedFamily | undefined>;
}

function saveFamily({ windows }: Model, { windowAt }: Family, multipliers: Float64Array): SavedFamily {
  const places = new Map<string, number>();
  const saved: SavedFamily = { profiles: [], profileOfDay: [] };
  for (let midnight = 0; midnight < windowAt.length; midnight += STEPS_PER_DAY) {
    const profile: number[] = [];
    for (let step = 0; step < STEPS_PER_DAY; step++) {
      const window = windowAt[midnight + step];
      if (window < 0) continue;
      const parts = windows.meanUnits[window] > 1 ? 1e6 : 1000;
      const price = Math.round((multipliers[window] / windows.multiplicity[window]) * parts) / parts;
      if (price > 0) profile.push(step, price);
    }
    const key = profile.join();
    if (!places.has(key)) places.set(key, saved.profiles.push(profile) - 1);
    saved.profileOfDay.push(places.get(key)!);
  }
  return saved;
}

export function saveShifts({ requests }: Problem, shifts: Shifts): WarmStart {
  return { shiftMinutesById: Object.fromEntries(requests.map(({ id }, index) => [id, shifts[index]])) };
}

export function saveWarmStart(problem: Problem, shifts: Shifts, model: Model, multipliers: Multipliers): WarmStart {
  const saved: SavedMultipliers = {
    format: FORMAT,
    firstDate: problem.firstDate,
    scenarios: Array.from(multipliers.scenarios, (weight, index) => [problem.scenarios[index].name, weight]),
    families: Object.fromEntries(
      model.families.map((each) => [each.key, saveFamily(model, each, multipliers.windows)]),
    ),
  };
  return { ...saveShifts(problem, shifts), prices: saved };
}

function usable(value: number | undefined): number {
  return value !== undefined && value > 0 && value < Infinity ? value : 0;
}

/** The saved multipliers of the windows and scenarios that still exist; null where this solver did not write them. */
export function loadMultipliers(problem: Problem, model: Model, warmStart: WarmStart | undefined): Multipliers | null {
  const saved = warmStart?.prices as SavedMultipliers | null | undefined;
  if (saved?.format !== FORMAT) return null;
  const multipliers = initialMultipliers(model);
  const daysLater = dayNumber(saved.firstDate) - dayNumber(problem.firstDate);
  for (const family of model.families) {
    const { profiles = [], profileOfDay = [] } = saved.families[family.key] ?? {};
    profileOfDay.forEach((place, day) => {
      const profile = profiles[place];
      for (let entry = 0; entry < profile.length; entry += 2) {
        const window = family.windowAt[(day + daysLater) * STEPS_PER_DAY + profile[entry]] ?? -1;
        if (window >= 0) multipliers.windows[window] += usable(profile[entry + 1]);
      }
    });
  }
  const byName = new Map(saved.scenarios);
  const weights = multipliers.scenarios.map((_, index) => usable(byName.get(problem.scenarios[index].name)));
  const sum = sumOf(weights);
  if (sum > 0) multipliers.scenarios.set(weights.map((weight) => weight / sum));
  return multipliers;
}

/** The warm start's shifts, and the requested time for each request that it does not name. */
export function loadShifts(problem: Problem, warmStart: WarmStart | undefined): Shifts {
  const shiftMinutesById = warmStart?.shiftMinutesById ?? {};
  return problem.requests.map(({ id }) => (Object.hasOwn(shiftMinutesById, id) ? shiftMinutesById[id] : 0));
}
