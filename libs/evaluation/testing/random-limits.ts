import type { CapacityRow, DateRange, Enforcement, QuotaRow, Random, SlotRequest } from "#libs/domain/index.ts";

const pick = <T>(random: Random, values: readonly T[]): T => values[Math.floor(random() * values.length)];

export function randomTraits(random: Random): Partial<SlotRequest> {
  return {
    seats: pick(random, [100, 150, 300]),
    terminal: pick(random, ["1", "2"]),
    aircraftSize: pick(random, ["C", "E"]),
    noisePoints: pick(random, [0.125, 0.5, 1]),
  };
}

/** A limit of each kind at one airport, tight enough to bind a handful of requests with `randomTraits`. */
export function randomLimits(
  random: Random,
  airport: string,
  { firstDate, lastDate }: DateRange,
): { capacities: CapacityRow[]; quotas: QuotaRow[] } {
  const enforce = (): Enforcement => pick(random, ["hard", "hard", "new_only", "new_only", "advisory"]);
  const always = { airport, firstDate, lastDate, days: "1234567", fromMinutes: 0, toMinutes: 1435 };
  const rolling = { ...always, kind: "total", stepMinutes: 5 } as const;
  const stands = { ...rolling, counts: "stands", windowMinutes: 5, bufferMinutes: pick(random, [0, 10]) } as const;
  const band = { name: `Morning at ${airport}`, fromMinutes: 480, toMinutes: pick(random, [505, 540]) };
  return {
    capacities: [
      { ...rolling, windowMinutes: 15, limit: 2, enforce: enforce() },
      { ...rolling, counts: "passengers", terminals: ["1"], windowMinutes: 30, limit: 320, enforce: enforce() },
      { ...stands, limit: pick(random, [2, 3]), enforce: enforce() },
      { ...stands, aircraftSizes: ["E"], limit: 1, enforce: enforce() },
    ],
    quotas: [{ ...always, ...band, kind: "total", counts: "noise", per: "week", limit: 3, enforce: enforce() }],
  };
}
