import type { MovementKind, SlotRequest } from "../schedule/request.ts";
import type { LimitFilters, LimitKind, Measure } from "./declaration.ts";

/** Each filter of a limit, with the field of a request that it tests. */
export const FILTERED_TRAITS = {
  terminals: "terminal",
  markets: "market",
  serviceTypes: "serviceType",
  aircraftSizes: "aircraftSize",
  airlines: "airline",
} as const satisfies Record<keyof LimitFilters, keyof SlotRequest>;

export const FILTERS = Object.keys(FILTERED_TRAITS) as (keyof LimitFilters)[];

/** All that any limit reads of a request, beside its dates, time and links. */
export type CountedTraits = Pick<SlotRequest, "airport" | "kind"> &
  Partial<Pick<SlotRequest, (typeof FILTERED_TRAITS)[keyof LimitFilters] | "seats" | "passengers" | "noisePoints">>;

const COUNTED_TRAITS = [
  ...Object.values(FILTERED_TRAITS),
  "airport",
  "kind",
  "seats",
  "passengers",
  "noisePoints",
] as const;

/** Whether no limit could tell two movements apart. */
export function countsAlike(a: CountedTraits, b: CountedTraits): boolean {
  return COUNTED_TRAITS.every((trait) => a[trait] === b[trait]);
}

export function countsToward(movement: MovementKind, limit: LimitKind): boolean {
  return limit === "total" || limit === movement;
}

/** Only runway windows are lowered by weather, and only they have conflicts. */
export function isRunway(measure: Measure): boolean {
  const { counts = "movements", enforce } = measure;
  return counts === "movements" && enforce !== "advisory" && FILTERS.every((filter) => !measure[filter]?.length);
}

/** Loads and limits are held as whole units, so that sums are exact. A noise point is eight units, and all else one. */
export function unitsPerCount({ counts }: Pick<Measure, "counts">): number {
  return counts === "noise" ? 8 : 1;
}

export function limitInUnits(row: Pick<Measure, "counts"> & { readonly limit: number }): number {
  return Math.floor(row.limit * unitsPerCount(row));
}

function passesFilters(measure: Measure, movement: CountedTraits): boolean {
  return FILTERS.every((filter) => {
    const [wanted, value] = [measure[filter], movement[FILTERED_TRAITS[filter]]];
    return !wanted?.length || (value !== undefined && wanted.includes(value));
  });
}

/** The units that one operation adds to a limit: 0 if the limit leaves it out, or if it lacks what is counted. */
export function unitsOf(measure: Measure, movement: CountedTraits): number {
  if (movement.airport !== measure.airport || !countsToward(movement.kind, measure.kind)) return 0;
  if (!passesFilters(measure, movement)) return 0;
  switch (measure.counts) {
    case "seats":
      return movement.seats ?? 0;
    case "passengers":
      return movement.passengers ?? Math.floor(((movement.seats ?? 0) * (measure.loadFactorPercent ?? 100)) / 100);
    case "noise":
      return Math.round((movement.noisePoints ?? 0) * unitsPerCount(measure));
    default:
      return 1;
  }
}

/** Equal for measures that agree in everything but their names. */
export function measureKey(measure: Measure): string {
  const { airport, kind, counts = "movements", loadFactorPercent, enforce = "hard" } = measure;
  const filters = FILTERS.map((filter) => measure[filter]?.toSorted().join(" "));
  return [airport, kind, counts, loadFactorPercent, enforce, ...filters].join("|");
}
