import { requireAirport } from "#libs/coordination/analysis/index.ts";
import {
  accessTo,
  airportAmong,
  type Call,
  forbidden,
  inInput,
  IssueList,
  normalCode,
  notFound,
  readsAirline,
  readsDemand,
} from "#libs/coordination/platform/index.ts";
import { givenValues, type ValuesForm, valuesOf } from "#libs/coordination/requests/index.ts";
import { latestLimits, traitsUnder } from "#libs/coordination/versions/index.ts";
import type { Period, Request } from "#libs/db/index.ts";
import {
  checkAmounts,
  checkMinutes,
  checkSeries,
  INPUT_LIMITS,
  MINUTES_PER_DAY,
  type MovementKind,
  type SeriesDates,
} from "#libs/domain/index.ts";
import type { FreeCapacity } from "#libs/evaluation/index.ts";
import { loadInForce } from "#libs/coordination/slots/index.ts";
import { emptyOccupancy, requestedOccupancy } from "./requested-occupancy.ts";

export interface AvailabilityInput extends Pick<ValuesForm, "otherAirport" | "details"> {
  readonly airport: string;
  readonly kind: MovementKind;
  readonly dates: SeriesDates;
  readonly ignoringRequestId?: string | null;
  readonly airline?: string | null;
  readonly groundMinutes?: number | null;
}

async function ownRequest(call: Call, period: Period, id: string): Promise<Request> {
  const request = await call.db.prisma.request.findUnique({ where: { id, periodId: period.id } });
  if (request && readsAirline(accessTo(call.actor, period), request.airline)) return request;
  throw notFound("request", "ignoringRequestId");
}

/** Totals only: against the allocation in force, or before publication against all requests, for those who may read demand. */
export async function availability(call: Call, period: Period, input: AvailabilityInput): Promise<FreeCapacity[]> {
  const { kind, dates, ignoringRequestId, otherAirport, details } = input;
  const airport = airportAmong(period.airportCodes, input.airport);
  requireAirport(call, period, airport);
  const issueList = new IssueList();
  issueList.add(checkSeries(dates, period), inInput("dates"));
  const [given, groundMinutes] = [givenValues({ otherAirport, details }), input.groundMinutes ?? undefined];
  issueList.add(checkAmounts(given), inInput("details"));
  issueList.add(checkMinutes("groundMinutes", groundMinutes, 0, INPUT_LIMITS.linkDays * MINUTES_PER_DAY), inInput(""));
  issueList.refuseErrors();
  const access = accessTo(call.actor, period);
  const own = ignoringRequestId == null ? undefined : await ownRequest(call, period, ignoringRequestId);
  const airline = normalCode(input.airline ?? own?.airline ?? "");
  // The room that is left in another airline's quota is that airline's to know.
  if (airline && !readsAirline(access, airline)) throw forbidden("Name one of your own airlines.");
  const { prisma } = call.db;
  const stated = { ...(own && valuesOf(own)), ...given, airline, airport, kind };
  const [limits, inForce] = await Promise.all([
    latestLimits(prisma, period.id),
    period.publishedVersionId === null ? null : loadInForce(prisma, period.id),
  ]);
  const series = traitsUnder(limits).counted(stated);
  const room =
    inForce?.index ??
    (readsDemand(access)
      ? await requestedOccupancy(prisma, period.id, limits, airport)
      : emptyOccupancy(limits, airport));
  return room.freeCapacity({ ...series, ...dates, groundMinutes, without: own && [own.reference] });
}
