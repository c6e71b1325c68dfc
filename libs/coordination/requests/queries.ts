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
import {
  type MovementKind,
  pageOf,
  type Period,
  Prisma,
  type Request,
  RequestStatus,
  runPrepared,
  sql,
} from "#libs/db/index.ts";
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

function matching(search: string): Prisma.Sql {
  const text = search.replace(/\s/g, "").toUpperCase();
  const flightStart = (digits: string): Prisma.Sql => sql`starts_with(flight, ${normalFlightNumber(digits)})`;
  const asFlight = /^[A-Z0-9]+$/.test(text)
    ? [
        flightStart(text),
        ...[2, 3].map((length) => sql`airline = ${text.slice(0, length)} AND ${flightStart(text.slice(length))}`),
      ]
    : [];
  const ways = [
    sql`reference ILIKE ${`%${containing(search).contains}%`}`,
    sql`"otherAirport" = ANY (${airportCodesFor([text])}::text[])`,
    ...asFlight,
  ];
  return Prisma.join(ways, " OR ", "(", ")");
}

function filtered({ kind, late, statuses, airlines, airports, awaitingReview, search }: RequestFilter): Prisma.Sql[] {
  return [
    statuses ? sql`status = ANY (${statuses}::"RequestStatus"[])` : sql`status <> 'withdrawn'`,
    kind ? sql`kind = ${kind}::"MovementKind"` : [],
    late == null ? [] : sql`late = ${late}`,
    airlines ? sql`airline = ANY (${airlines}::text[])` : [],
    airports ? sql`airport = ANY (${airportCodesFor(airports)}::text[])` : [],
    awaitingReview == null ? [] : sql`(NOT "priorityConfirmed" AND "priorityClass" <> 'other') = ${awaitingReview}`,
    search?.trim() ? matching(search) : [],
  ].flat();
}

/** The rows that the viewer reads as they stand, and that meet all the conditions. */
function visibleIn({ actor }: Call, period: Period, conditions: readonly Prisma.Sql[] = []): Prisma.Sql {
  const readable = readableRequests(accessTo(actor, period));
  return sql`FROM "Request" WHERE ${Prisma.join([sql`"periodId" = ${period.id}::uuid`, readable, ...conditions], " AND ")}`;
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
function listServed(call: Call, period: Period, from: Prisma.Sql, query: RequestQuery): Listing<Request> {
  async function read(): Promise<Request[]> {
    const { prisma } = call.db;
    const served = await publishedRequests(prisma, period.id, accessTo(call.actor, period));
    const uncounted = query.filter?.uncounted ?? undefined;
    const flagged = uncounted === undefined ? undefined : await uncountedIds(call, period);
    const own = (await runPrepared<Request>(prisma, sql`SELECT * ${from}`)).filter(
      ({ id }) => flagged?.has(id) === uncounted,
    );
    return [...own, ...served.filter(passes(query.filter ?? {}))].sort(inOrder(query.sort, query.direction));
  }
  let rows: Promise<Request[]> | undefined;
  return {
    count: async () => (await (rows ??= read())).length,
    rows: async (skip, take) => (await (rows ??= read())).slice(skip, skip + take),
  };
}

/** Whether a limit can count a request is derived, so the database cannot tell. */
function listByCounting(call: Call, period: Period, ordered: Prisma.Sql, uncounted: boolean): Listing<Request> {
  const { prisma } = call.db;
  async function read(): Promise<string[]> {
    const flagged = await uncountedIds(call, period);
    if (uncounted && flagged.size === 0) return [];
    const rows = await runPrepared<{ id: string }>(prisma, sql`SELECT id ${ordered}`);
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
  const from = visibleIn(call, period, filtered(filter ?? {}));
  if (servesOthers(accessTo(call.actor, period))) return listServed(call, period, from, query);
  const way = direction === "asc" ? "ASC" : "DESC";
  const columns = [...SORT_COLUMNS[sort], "position"].map(
    (column) => `"${column}" ${way}${column === "heldShiftMinutes" ? " NULLS LAST" : ""}`,
  );
  const order = Prisma.raw(`ORDER BY ${columns.join(", ")}`);
  if (filter?.uncounted != null) return listByCounting(call, period, sql`${from} ${order}`, filter.uncounted);
  const { prisma } = call.db;
  return {
    count: async () => (await runPrepared<{ count: number }>(prisma, sql`SELECT count(*)::int ${from}`))[0].count,
    rows(skip, take) {
      const page = sql`${from} ${order} ${pageOf(skip, take)}`;
      // Deep in a list, sorting ids alone is several times quicker than sorting whole rows.
      const deep = sql`FROM "Request" WHERE id = ANY (ARRAY(SELECT id ${page})) ${order}`;
      return runPrepared(prisma, sql`SELECT * ${skip === 0 ? page : deep}`);
    },
  };
}

export async function countByStatus(call: Call, period: Period): Promise<{ status: RequestStatus; count: number }[]> {
  const groups = await runPrepared<{ status: RequestStatus; count: number }>(
    call.db.prisma,
    sql`SELECT status, count(*)::int ${visibleIn(call, period)} GROUP BY status`,
  );
  const access = accessTo(call.actor, period);
  const served = servesOthers(access) ? await publishedRequests(call.db.prisma, period.id, access) : [];
  const servedWith = groupBy(served, ({ status }) => status);
  return STATUS_ORDER.map((status) => ({
    status,
    count: (groups.find((group) => group.status === status)?.count ?? 0) + (servedWith.get(status)?.length ?? 0),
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
