import { requireAirport } from "#libs/coordination/analysis/index.ts";
import {
  accessTo,
  airportAmong,
  type Call,
  inInput,
  IssueList,
  notFound,
  readsAirline,
  readsDemand,
} from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import { checkSeries, type MovementKind, type SeriesDates } from "#libs/domain/index.ts";
import type { FreeCapacity } from "#libs/evaluation/index.ts";
import { loadInForce } from "#libs/coordination/slots/index.ts";
import { emptyOccupancy, requestedOccupancy } from "./requested-occupancy.ts";

export interface AvailabilityInput {
  readonly airport: string;
  readonly kind: MovementKind;
  readonly dates: SeriesDates;
  readonly ignoringRequestId?: string | null;
}

async function referenceOf(call: Call, period: Period, id: string): Promise<string> {
  const request = await call.db.prisma.request.findUnique({ where: { id, periodId: period.id } });
  if (request && readsAirline(accessTo(call.actor, period), request.airline)) return request.reference;
  throw notFound("request", "ignoringRequestId");
}

/** Totals only: against the allocation in force, or before publication against all requests, for those who may read demand. */
export async function availability(call: Call, period: Period, input: AvailabilityInput): Promise<FreeCapacity[]> {
  const { kind, dates, ignoringRequestId } = input;
  const airport = airportAmong(period.airportCodes, input.airport);
  requireAirport(call, period, airport);
  const issueList = new IssueList();
  issueList.add(checkSeries(dates, period), inInput("dates"));
  issueList.refuseErrors();
  const without = ignoringRequestId == null ? [] : [await referenceOf(call, period, ignoringRequestId)];
  const { prisma } = call.db;
  const beforePublication = readsDemand(accessTo(call.actor, period)) ? requestedOccupancy : emptyOccupancy;
  const room = (await loadInForce(prisma, period.id))?.index ?? (await beforePublication(prisma, period, airport));
  return room.freeCapacity({ ...dates, airport, kind, without });
}
