import { type Call, invalid, type PeriodAccess, readsAirline } from "#libs/coordination/platform/index.ts";
import {
  readAllocation,
  memoised,
  type Allocation,
  solverRecordBehind,
  type VersionRow,
} from "#libs/coordination/versions/index.ts";
import { airlineFigures, airportFigures, type GroupFigures } from "#libs/evaluation/index.ts";
import type { LimitPrice } from "#libs/solver/index.ts";

/** The code is a designator or an airport's. */
export type NamedFigures = GroupFigures & { readonly code: string };

const byAirline = memoised(({ problem, shifts }: Allocation) =>
  airlineFigures(problem, shifts).map((figures) => ({ ...figures, code: figures.airline })),
);

const byAirport = memoised(({ problem, shifts }: Allocation) =>
  airportFigures(problem, shifts).map((figures) => ({ ...figures, code: figures.airport })),
);

export async function figuresByAirline(call: Call, version: VersionRow, access: PeriodAccess): Promise<NamedFigures[]> {
  return byAirline(await readAllocation(call, version.id)).filter(({ code }) => readsAirline(access, code));
}

export async function figuresByAirport(call: Call, version: VersionRow, access: PeriodAccess): Promise<NamedFigures[]> {
  const all = byAirport(await readAllocation(call, version.id));
  return all.filter(({ code }) => access.readsDrafts || access.airportCodes.includes(code));
}

/** At the prices of the solve that the version comes from, the dearest first. */
export async function costliestLimits(
  { db }: Call,
  version: VersionRow,
  access: PeriodAccess,
  count: number,
): Promise<LimitPrice[]> {
  if (count < 0) throw invalid("first", "A number of rows cannot be negative.");
  if (!access.readsDrafts) return [];
  return ((await solverRecordBehind(db.prisma, version.id, "limitPrices")) ?? []).slice(0, count);
}
