import {
  accessTo,
  airportCodesFor,
  type Call,
  containing,
  type Listing,
  type PeriodAccess,
  readableRequests,
} from "#libs/coordination/platform/index.ts";
import { searchFor } from "#libs/coordination/versions/index.ts";
import { type MovementKind, type Period, type Prisma, type Request, RequestStatus } from "#libs/db/index.ts";
import { groupBy, normalFlightNumber } from "#libs/domain/index.ts";
import { publishedRequests } from "./published.ts";
import { requestsById, slotRequestOf } from "./store/index.ts";
import { uncountedIds } from "./traits.ts";

interface RequestFilter {
  readonly airlines?: readonly string[] | null;
  readonly airports?: readonly string[] | null;
  readonly kind?: MovementKind | null;
  readonly statuses?: readonly RequestStatus[] | null;
  readonly late?: boolean | null;
  readonly awaitingReview?: boolean | null;
  readonly uncounted?: boolean | null;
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

type RequestSort = keyof typeof SORT_COLUMNS;

interface RequestQuery {
  readonly filter?: RequestFilter | null;
  readonly sort: RequestSort;
  readonly direction: Prisma.SortOrder;
}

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
  return { periodId: period.id, ...readableRequests(accessTo(actor, period)) };
}

function servesOthers({ readsDrafts, airportCodes }: PeriodAccess): boolean {
  return !readsDrafts && airportCodes.length > 0;
}

/** `filtered`, for published requests, which are never late and claim nothing. */
function passes({
  airlines,
  airports,
  kind,
  statuses,
  late,
  awaitingReview,
  uncounted,
  search,
}: RequestFilter): (row: Request) => boolean {
  const codes = airports && airportCodesFor(airports);
  const isFound = search?.trim() ? searchFor(search) : null;
  return (row) =>
    (airlines?.includes(row.airline) ?? true) &&
    (codes?.includes(row.airport) ?? true) &&
    (statuses?.includes(row.status) ?? true) &&
    (kind ?? row.kind) === row.kind &&
    !late &&
    !awaitingReview &&
    !uncounted &&
    (isFound?.(slotRequestOf(row)) ?? true);
}

const STATUS_ORDER: readonly RequestStatus[] = Object.values(RequestStatus);

/** The database's order, in which a missing shift comes last either way. */
function inOrder(sort: RequestSort, direction: Prisma.SortOrder): (a: Request, b: Request) => number {
  const columns = [...SORT_COLUMNS[sort], "position"] as const;
  return (a, b) => {
    for (const column of columns) {
      const [x, y] = [a, b].map((row) =>
        column === "status" ? STATUS_ORDER.indexOf(row.status) : row[column]?.valueOf(),
      );
      if (x === y) continue;
      if (x === undefined || y === undefined) return x === undefined ? 1 : -1;
      return x < y === (direction === "asc") ? -1 : 1;
    }
    return 0;
  };
}

/** An airport's list: published slots, with the viewer's own requests if it is an airline too. */
function listServed(
  call: Call,
  period: Period,
  where: Prisma.RequestWhereInput,
  query: RequestQuery,
): Listing<Request> {
  async function read(): Promise<Request[]> {
    const { prisma } = call.db;
    const served = await publishedRequests(prisma, period.id, accessTo(call.actor, period));
    const uncounted = query.filter?.uncounted ?? undefined;
    const flagged = uncounted === undefined ? undefined : await uncountedIds(call, period);
    const own = (await prisma.request.findMany({ where })).filter(({ id }) => flagged?.has(id) === uncounted);
    return [...own, ...served.filter(passes(query.filter ?? {}))].sort(inOrder(query.sort, query.direction));
  }
  let rows: Promise<Request[]> | undefined;
  return {
    count: async () => (await (rows ??= read())).length,
    rows: async (skip, take) => (await (rows ??= read())).slice(skip, skip + take),
  };
}

/** Whether a limit can count a request is derived, so the database cannot tell. */
function listByCounting(
  call: Call,
  period: Period,
  query: Pick<Prisma.RequestFindManyArgs, "where" | "orderBy">,
  uncounted: boolean,
): Listing<Request> {
  const { prisma } = call.db;
  async function read(): Promise<string[]> {
    const flagged = await uncountedIds(call, period);
    if (uncounted && flagged.size === 0) return [];
    const rows = await prisma.request.findMany({ ...query, select: { id: true } });
    return rows.map(({ id }) => id).filter((id) => flagged.has(id) === uncounted);
  }
  let ids: Promise<string[]> | undefined;
  return {
    count: async () => (await (ids ??= read())).length,
    async rows(skip, take) {
      const page = (await (ids ??= read())).slice(skip, skip + take);
      const rows = await requestsById(prisma, page);
      return page.flatMap((id) => rows.get(id) ?? []);
    },
  };
}

export function listRequests(call: Call, period: Period, query: RequestQuery): Listing<Request> {
  const { filter, sort, direction } = query;
  const where = { AND: [visibleIn(call, period), ...filtered(filter ?? {})] };
  if (servesOthers(accessTo(call.actor, period))) return listServed(call, period, where, query);
  const orderBy = [...SORT_COLUMNS[sort], "position"].map((column) => ({
    [column]: column === "heldShiftMinutes" ? { sort: direction, nulls: "last" } : direction,
  }));
  if (filter?.uncounted != null) return listByCounting(call, period, { where, orderBy }, filter.uncounted);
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
  const access = accessTo(call.actor, period);
  const served = servesOthers(access) ? await publishedRequests(call.db.prisma, period.id, access) : [];
  const servedWith = groupBy(served, ({ status }) => status);
  return STATUS_ORDER.map((status) => ({
    status,
    count: (groups.find((group) => group.status === status)?._count ?? 0) + (servedWith.get(status)?.length ?? 0),
  })).filter(({ count }) => count > 0);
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
