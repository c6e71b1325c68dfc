import { accessTo, type Call, readsAirline } from "#libs/coordination/platform/index.ts";
import { memoised } from "#libs/coordination/versions/index.ts";
import type { Period } from "#libs/db/index.ts";
import type { IsoDate, Problem, Shifts, SlotRequest } from "#libs/domain/index.ts";
import {
  type GroundStay,
  type LimitBreach,
  type LimitCurve,
  limitCurves,
  type QuotaUse,
  quotaUses,
} from "#libs/evaluation/index.ts";
import { inBackground } from "./background.ts";
import { memoisedAsync } from "./memoised-async.ts";
import { openView, readsLimit, requestedSchedule, requireDate } from "./view.ts";

/** The same limit as requested and, where there is a version, as allocated. */
interface Compared<Report> {
  readonly requested: Report;
  readonly allocated?: Report;
}

interface LimitPoint extends Compared<number> {
  readonly start: number;
  readonly limit: number;
}

export interface ComparedCurve extends Compared<LimitCurve> {
  points(date: IsoDate): LimitPoint[];
  stays(date: IsoDate, wantsRequested: boolean): VisibleStay[];
}

export type ComparedQuota = Compared<QuotaUse>;

export type GroundMovement = SlotRequest & { readonly requestId: string };

export interface VisibleStay extends GroundStay {
  readonly arrival?: GroundMovement;
  readonly departure?: GroundMovement;
}

/** One airport's limits of every kind. Each part is counted only when it is asked for. */
export interface LimitReport {
  curves(key?: string): ComparedCurve[];
  quotas(): ComparedQuota[];
}

export async function limitReport(
  call: Call,
  period: Period,
  { airport, version }: { readonly airport: string; readonly version?: number | null },
): Promise<LimitReport> {
  const { problem, shifts, revisions } = await openView(call, period, { airport, version });
  const access = accessTo(call.actor, period);

  function compared<Report>(report: (shifts: Shifts) => Report[]): Compared<Report>[] {
    const allocated = version == null ? [] : report(shifts);
    return report(requestedSchedule(problem).shifts).map((requested, at) => ({ requested, allocated: allocated[at] }));
  }

  function visible(stays: readonly GroundStay[], areSlots: boolean): VisibleStay[] {
    const ids = new Map(revisions.map(({ request, requestId }) => [request.id, requestId]));
    const named = (end?: SlotRequest): GroundMovement | undefined => end && { ...end, requestId: ids.get(end.id)! };
    // An airport learns of no flight that it will not serve, nor of a time that was only asked for.
    const isServed = areSlots && access.airportCodes.includes(airport);
    return stays
      .filter(
        (stay) => isServed || [stay.arrival, stay.departure].every((end) => !end || readsAirline(access, end.airline)),
      )
      .map((stay) => ({ ...stay, arrival: named(stay.arrival), departure: named(stay.departure) }));
  }

  const withDays = ({ requested, allocated }: Compared<LimitCurve>): ComparedCurve => ({
    requested,
    allocated,
    points(date) {
      const held = allocated?.windowsOn(requireDate(problem, date));
      return requested.windowsOn(requireDate(problem, date)).map(({ startMinutes: start, load, limit }, at) => ({
        start,
        limit,
        requested: load,
        allocated: held?.[at].load,
      }));
    },
    stays(date, wantsRequested) {
      const curve = wantsRequested ? requested : (allocated ?? requested);
      return visible(curve.staysOn(requireDate(problem, date)), curve === allocated);
    },
  });

  return {
    curves: (key) =>
      compared((each) => limitCurves(problem, each, airport, key))
        .filter(({ requested }) => readsLimit(access, [requested.measure]))
        .map(withDays),
    quotas: () =>
      compared((each) => quotaUses(problem, each, airport)).filter((use) => readsLimit(access, use.requested.bands)),
  };
}

const breachesOf = memoised((problem: Problem) =>
  memoisedAsync((shifts: Shifts) => inBackground("limitBreaches", { problem, shifts })),
);

/** The limits that a version is over, or else the present requests, as far as the caller may see them. */
export async function listLimitBreaches(call: Call, period: Period, version?: number | null): Promise<LimitBreach[]> {
  const { problem, shifts } = await openView(call, period, { version });
  const access = accessTo(call.actor, period);
  return (await breachesOf(problem)(shifts)).filter(({ measures }) => readsLimit(access, measures));
}
