import { type Download, fileName, textDownload } from "#libs/coordination/exports/download.ts";
import type { FlightFilter } from "#libs/coordination/monitoring/index.ts";
import {
  accessTo,
  airportCodesFor,
  type Call,
  type Listing,
  normalCode,
  type PeriodAccess,
  readsAirline,
} from "#libs/coordination/platform/index.ts";
import {
  type Historic,
  type HistoricAnswer,
  type HistoricStatus,
  type Period,
  Prisma,
  type Tx,
} from "#libs/db/index.ts";
import { writeShls } from "./fold.ts";

interface HistoricFilter extends FlightFilter {
  readonly statuses?: readonly HistoricStatus[] | null;
  readonly answer?: HistoricAnswer | null;
  readonly requested?: boolean | null;
}

export type ListedHistoric = Historic & { readonly requested: boolean };

interface HistoricCount {
  readonly airline: string;
  readonly status: HistoricStatus;
  readonly answer: HistoricAnswer;
  readonly requested: boolean;
  readonly count: number;
}

/**
 * A period's historics, with whether a live request takes each up: one under its flight number on some of its dates,
 * or one that is confirmed at its time under a number that is not on the list.
 */
function withRequests(periodId: string): Prisma.Sql {
  return Prisma.sql`(
    SELECT h.*, EXISTS (
        SELECT FROM "Request" r
        WHERE (r."periodId", r.airline, r.flight, r.airport, r.kind) = (h."periodId", h.airline, h.flight, h.airport, h.kind)
          AND r.status <> 'withdrawn' AND (
            strpos(r.days, h.weekday::text) > 0
            -- A changed historic may have moved across midnight.
            OR r."historicTimeMinutes" = h."timeMinutes"
              AND strpos(r.days, ((h.weekday + 6 + round((h."timeMinutes" - r."timeMinutes") / 1440.0)::int) % 7 + 1)::text) > 0
          )
          AND r."firstDate"::date - DATE '1970-01-01' <= h.days[cardinality(h.days)]
          AND r."lastDate"::date - DATE '1970-01-01' >= h.days[1]
      ) OR (h.airline, h.airport, h.kind, h."timeMinutes", h.weekday::text) IN (
        SELECT airline, airport, kind, coalesce("historicTimeMinutes", "timeMinutes"), regexp_split_to_table(days, '')
        FROM "Request" WHERE "periodId" = ${periodId}::uuid AND status <> 'withdrawn'
          AND "priorityConfirmed" AND "priorityClass" IN ('historic', 'changed_historic')
          AND (airline, flight) NOT IN (SELECT airline, flight FROM "Historic" WHERE "periodId" = ${periodId}::uuid)
      ) AS requested
    FROM "Historic" h WHERE h."periodId" = ${periodId}::uuid
  ) h`;
}

/** An airline reads its own, once the list is sent. */
function readsHistoric(access: PeriodAccess, period: Period, airline: string): boolean {
  return readsAirline(access, airline) && (access.readsDrafts || period.historicsSentAt !== null);
}

function selection(access: PeriodAccess, period: Period, filter: HistoricFilter): Prisma.Sql {
  const { airlines, airports, search, statuses, answer, requested } = filter;
  const readable = access.designators.filter((airline) => readsHistoric(access, period, airline));
  const conditions = [
    Prisma.sql`true`,
    !access.readsDrafts && Prisma.sql`airline = ANY(${readable}::text[])`,
    airlines && Prisma.sql`airline = ANY(${airlines.map(normalCode)}::text[])`,
    airports && Prisma.sql`airport = ANY(${airportCodesFor(airports)}::text[])`,
    search && Prisma.sql`strpos(airline || flight, ${normalCode(search).replaceAll(" ", "")}) > 0`,
    statuses && Prisma.sql`status::text = ANY(${statuses}::text[])`,
    answer && Prisma.sql`answer::text = ${answer}`,
    requested != null && Prisma.sql`requested = ${requested}`,
  ];
  return Prisma.sql`${withRequests(period.id)} WHERE ${Prisma.join(conditions.filter(Boolean), " AND ")}`;
}

/** What waits for the coordinator comes first, then what is lost, and then all by flight. */
export function findHistorics(
  tx: Tx,
  { access, period }: { readonly access: PeriodAccess; readonly period: Period },
  filter: HistoricFilter,
  page?: { readonly skip: number; readonly take: number },
): Promise<ListedHistoric[]> {
  return tx.$queryRaw`SELECT * FROM ${selection(access, period, filter)}
    ORDER BY answer = 'disputed' DESC, status = 'undecided' DESC, status IN ('lost', 'misused') DESC, status = 'no_series',
      airline, length(flight), flight, airport, kind, weekday, "seriesKey"
    OFFSET ${page?.skip ?? 0} LIMIT ${page?.take ?? null}`;
}

export function countHistorics(
  { db, actor }: Call,
  period: Period,
  filter: HistoricFilter = {},
): Promise<HistoricCount[]> {
  return db.prisma.$queryRaw`SELECT airline, status, answer, requested, count(*)::int AS count
    FROM ${selection(accessTo(actor, period), period, filter)} GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4`;
}

export function listHistorics(call: Call, period: Period, filter: HistoricFilter): Listing<ListedHistoric> {
  const access = accessTo(call.actor, period);
  return {
    count: async () => (await countHistorics(call, period, filter)).reduce((sum, { count }) => sum + count, 0),
    rows: (skip, take) => findHistorics(call.db.prisma, { access, period }, filter, { skip, take }),
  };
}

/** Null where it does not exist or is not the caller's to see. */
export async function readHistoric({ db, actor }: Call, id: string): Promise<ListedHistoric | null> {
  const found = await db.prisma.historic.findUnique({ where: { id }, select: { airline: true, period: true } });
  if (!found || !readsHistoric(accessTo(actor, found.period), found.period, found.airline)) return null;
  const rows = await db.prisma.$queryRaw<ListedHistoric[]>`
    SELECT * FROM ${withRequests(found.period.id)} WHERE id = ${id}::uuid`;
  return rows.at(0) ?? null;
}

/** The SHLs that the caller may read, in one file. Null where there are none. */
export async function exportShl(call: Call, period: Period, airline?: string | null): Promise<Download | null> {
  const access = accessTo(call.actor, period);
  const historics = await findHistorics(call.db.prisma, { access, period }, { airlines: airline ? [airline] : null });
  if (historics.length === 0) return null;
  const lists = writeShls(historics, period);
  const texts = lists.sort((a, b) => a.airline.localeCompare(b.airline)).map(({ text }) => text);
  return textDownload(`${fileName(period.name, "SHL", airline)}.txt`, texts.join("\n"));
}
