import {
  accessTo,
  airportCodesFor,
  type Call,
  containing,
  type Listing,
  visibleRequests,
} from "#libs/coordination/platform/index.ts";
import type { MovementKind, Period, Prisma, Request, RequestStatus } from "#libs/db/index.ts";
import { normalFlightNumber } from "#libs/domain/index.ts";
import { requestsById } from "./store/index.ts";

interface RequestFilter {
  readonly airlines?: readonly string[] | null;
  readonly airports?: readonly string[] | null;
  readonly kind?: MovementKind | null;
  readonly statuses?: readonly RequestStatus[] | null;
  readonly late?: boolean | null;
  readonly awaitingReview?: boolean | null;
  readonly search?: string | null;
}

interface Submission {
  readonly airline: string;
  readonly name: string;
  readonly requestCount: number;
  readonly lateCount: number;
  readonly lastChangeAt: Date | null;
}

const SORT_COLUMNS = {
  submitted: [],
  flight: ["airline", "flightNumber", "flight"],
  airport: ["airport", "timeMinutes"],
  time: ["timeMinutes"],
  first_date: ["firstDate"],
  status: ["status"],
  shift: ["heldShiftMinutes"],
  updated: ["updatedAt"],
} as const;

function matching(search: string): Prisma.RequestWhereInput {
  const text = search.replace(/\s/g, "").toUpperCase();
  const flightStart = (digits: string): Prisma.StringFilter => ({ startsWith: normalFlightNumber(digits) });
  const asFlight = /^[A-Z0-9]+$/.test(text)
    ? [
        { flight: flightStart(text) },
        ...[2, 3].map((length) => ({ airline: text.slice(0, length), flight: flightStart(text.slice(length)) })),
      ]
    : [];
  return { OR: [{ reference: containing(search) }, { otherAirport: { in: airportCodesFor([text]) } }, ...asFlight] };
}

function filtered(filter: RequestFilter): Prisma.RequestWhereInput[] {
  const unreviewed: Prisma.RequestWhereInput = { priorityConfirmed: false, priorityClass: { not: "other" } };
  return [
    { kind: filter.kind ?? undefined, late: filter.late ?? undefined },
    { status: filter.statuses ? { in: [...filter.statuses] } : { not: "withdrawn" } },
    filter.airlines ? { airline: { in: [...filter.airlines] } } : {},
    filter.airports ? { airport: { in: airportCodesFor(filter.airports) } } : {},
    filter.awaitingReview == null ? {} : filter.awaitingReview ? unreviewed : { NOT: unreviewed },
    filter.search?.trim() ? matching(filter.search) : {},
  ];
}

function visibleIn({ actor }: Call, period: Period): Prisma.RequestWhereInput {
  return { periodId: period.id, ...visibleRequests(accessTo(actor, period)) };
}

export function listRequests(
  call: Call,
  period: Period,
  {
    filter,
    sort,
    direction,
  }: { filter?: RequestFilter | null; sort: keyof typeof SORT_COLUMNS; direction: Prisma.SortOrder },
): Listing<Request> {
  const where = { AND: [visibleIn(call, period), ...filtered(filter ?? {})] };
  const orderBy = [...SORT_COLUMNS[sort], "position"].map((column) => ({
    [column]: column === "heldShiftMinutes" ? { sort: direction, nulls: "last" } : direction,
  }));
  return {
    count: () => call.db.prisma.request.count({ where }),
    async rows(skip, take) {
      const { prisma } = call.db;
      if (skip === 0) return prisma.request.findMany({ where, orderBy, take });
      // Deep in a list, sorting ids alone is several times quicker than sorting whole rows.
      const page = await prisma.request.findMany({ where, orderBy, skip, take, select: { id: true } });
      const rows = await requestsById(
        prisma,
        page.map(({ id }) => id),
      );
      return page.flatMap(({ id }) => rows.get(id) ?? []);
    },
  };
}

export async function countByStatus(call: Call, period: Period): Promise<{ status: RequestStatus; count: number }[]> {
  const groups = await call.db.prisma.request.groupBy({
    by: ["status"],
    where: visibleIn(call, period),
    _count: true,
    orderBy: { status: "asc" },
  });
  return groups.map(({ status, _count }) => ({ status, count: _count }));
}

export function listSubmissions({ db, actor }: Call, period: Period): Promise<Submission[]> {
  const { readsDrafts, designators } = accessTo(actor, period);
  return db.prisma.$queryRaw`
    SELECT a.designator AS airline, o.name, max(r."updatedAt") AS "lastChangeAt",
      (count(*) FILTER (WHERE r.status <> 'withdrawn'))::int AS "requestCount",
      (count(*) FILTER (WHERE r.status <> 'withdrawn' AND r.late))::int AS "lateCount"
    FROM "Airline" a JOIN "Organisation" o ON o.id = a."organisationId"
    LEFT JOIN "Request" r ON r.airline = a.designator AND r."periodId" = ${period.id}::uuid
    WHERE ${readsDrafts} OR a.designator = ANY(${designators}::text[])
    GROUP BY a.designator, o.name ORDER BY "requestCount" DESC, a.designator`;
}
