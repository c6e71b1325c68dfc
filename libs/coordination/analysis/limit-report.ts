import { accessTo, type Call, type PeriodAccess, readsAirline } from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import type { IsoDate, SlotRequest } from "#libs/domain/index.ts";
import {
  asRequested,
  type GroundStay,
  groundStays,
  type LimitBreach,
  limitBreaches,
  type LimitCurve,
  limitCurves,
  type QuotaUse,
  quotaUses,
} from "#libs/evaluation/index.ts";
import { openView, readsLimit, requireDate } from "./view.ts";

/** The same limit as requested and, where there is a version, as allocated. */
interface Compared<Report> {
  readonly requested: Report;
  readonly allocated?: Report;
}

export interface ComparedCurve extends Compared<LimitCurve> {
  /** Refuses a date outside the period. */
  requireDate(date: IsoDate): IsoDate;
}

export type ComparedQuota = Compared<QuotaUse>;

export type GroundMovement = SlotRequest & { readonly requestId: string };

export interface VisibleStay extends GroundStay {
  readonly arrival?: GroundMovement;
  readonly departure?: GroundMovement;
}

/** One airport's limits of every kind. Each part is counted only when it is asked for. */
export interface LimitReport {
  curves(): ComparedCurve[];
  quotas(): ComparedQuota[];
  breaches(wantsRequested: boolean): LimitBreach[];
  stays(date: IsoDate, wantsRequested: boolean): VisibleStay[];
}

function readsStay(access: PeriodAccess, airport: string, { arrival, departure }: GroundStay): boolean {
  const isServedHere = access.airportCodes.includes(airport);
  return isServedHere || [arrival, departure].every((end) => !end || readsAirline(access, end.airline));
}

export async function limitReport(
  call: Call,
  period: Period,
  { airport, version }: { readonly airport: string; readonly version?: number | null },
): Promise<LimitReport> {
  const view = await openView(call, period, { airport, version });
  const { problem } = view;
  const access = accessTo(call.actor, period);
  const requested = asRequested(problem);
  const inPeriod = (date: IsoDate): IsoDate => requireDate(problem, date);

  function compared<Report>(report: (shifts: typeof requested) => Report[]): Compared<Report>[] {
    const allocated = version == null ? [] : report(view.shifts);
    return report(requested).map((each, position) => ({ requested: each, allocated: allocated[position] }));
  }

  return {
    curves: () =>
      compared((shifts) => limitCurves(problem, shifts, airport))
        .filter((curve) => readsLimit(access, [curve.requested.measure]))
        .map((curve) => ({ ...curve, requireDate: inPeriod })),
    quotas: () =>
      compared((shifts) => quotaUses(problem, shifts, airport)).filter((use) =>
        readsLimit(access, use.requested.bands),
      ),
    breaches: (wantsRequested) =>
      limitBreaches(problem, wantsRequested ? requested : view.shifts, airport).filter(({ measures }) =>
        readsLimit(access, measures),
      ),
    stays(date, wantsRequested) {
      const ids = new Map(view.revisions.map(({ request, requestId }) => [request.id, requestId]));
      const named = (end?: SlotRequest): GroundMovement | undefined => end && { ...end, requestId: ids.get(end.id)! };
      // An airport learns of no flight that it will not serve, nor of a time that was only asked for.
      const sees = (stay: GroundStay): boolean =>
        readsStay(version != null && !wantsRequested ? access : { ...access, airportCodes: [] }, airport, stay);
      return groundStays(problem, wantsRequested ? requested : view.shifts, airport, inPeriod(date))
        .filter(sees)
        .map((stay) => ({ ...stay, arrival: named(stay.arrival), departure: named(stay.departure) }));
    },
  };
}
