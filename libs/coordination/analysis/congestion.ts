import type { Call } from "#libs/coordination/platform/index.ts";
import { readAllocation, takingTurns, type VersionRow } from "#libs/coordination/versions/index.ts";
import type { Period } from "#libs/db/index.ts";
import { type DepartureProfile, departureProfile } from "#libs/evaluation/index.ts";
import { inBackground } from "./background.ts";
import { memoisedAsync } from "./memoised-async.ts";
import type { Congestion, Schedule } from "./tasks.ts";
import { presentInputs, requestedSchedule, requireAirport } from "./view.ts";

const inTurn = takingTurns();

const congestionOf = memoisedAsync(({ problem, shifts }: Schedule) => inBackground("congestion", { problem, shifts }));

async function scheduleOf(call: Call, version: VersionRow, asRequested: boolean): Promise<Schedule> {
  const allocation = await readAllocation(call, version.id);
  return asRequested ? requestedSchedule(allocation.problem) : allocation;
}

/** Null until capacity is published. */
export async function requestedCongestion(call: Call, period: Period): Promise<Congestion | null> {
  const { capacityDeclarationId, problem } = await presentInputs(call, period);
  return capacityDeclarationId === null ? null : congestionOf(requestedSchedule(problem));
}

/** One version at a time, so that a list of them does not keep other callers from the thread. */
export function versionCongestion(call: Call, version: VersionRow, asRequested: boolean): Promise<Congestion> {
  return inTurn(call, async () => congestionOf(await scheduleOf(call, version, asRequested)));
}

export async function departureSpread(
  call: Call,
  period: Period,
  version: VersionRow,
  { airport, asRequested }: { readonly airport: string; readonly asRequested: boolean },
): Promise<DepartureProfile> {
  requireAirport(call, period, airport);
  const { problem, shifts } = await scheduleOf(call, version, asRequested);
  return departureProfile(problem, shifts, { airport });
}
