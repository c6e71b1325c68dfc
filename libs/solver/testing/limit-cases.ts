import { addDays, seededRandom, type CapacityRow, type Problem, type QuotaRow } from "#libs/domain/index.ts";
import { capacity } from "#libs/evaluation/testing/builders.ts";
import { tinyCase, withTinyLimits } from "#libs/evaluation/testing/tiny-cases.ts";

/**
 * A tiny case with limits of every kind. Two in three run for over a week, so that presolve folds their dates and a
 * weekly quota has two sums.
 */
export function tinyLimitsCase(seed: number): Problem {
  const random = seededRandom(seed + 4_000_000);
  const pick = <T>(...items: T[]): T => items[Math.floor(random() * items.length)];
  const base = withTinyLimits(tinyCase(seed), seed);
  const extraDays = pick(0, 7, 8);
  const lastDate = addDays(base.lastDate, extraDays);
  const more = pick<Partial<CapacityRow>>(
    { counts: "noise", limit: 1 },
    { counts: "passengers", markets: ["domestic"], limit: 260 },
    { serviceTypes: ["J"], limit: 1, enforce: "new_only" },
    { counts: "seats", limit: 400, stepMinutes: 15 },
  );
  return {
    ...base,
    lastDate,
    requests: base.requests.map((request) => ({
      ...request,
      lastDate: addDays(request.lastDate, extraDays),
      passengers: pick(undefined, 90, 140),
      market: pick("domestic", "domestic", "international"),
      serviceType: pick("J", "C"),
      priorityClass: pick(undefined, undefined, "historic" as const),
    })),
    capacities: [...base.capacities, capacity(0, { windowMinutes: 15, ...more })].map((row) => ({ ...row, lastDate })),
    quotas: base.quotas?.map((row): QuotaRow => ({ ...row, lastDate, limit: row.limit * pick(1, 1 + extraDays) })),
  };
}
