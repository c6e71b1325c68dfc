// SIR and WIR: what is held, and what waits.
import { setImmediate } from "node:timers/promises";
import { type PeriodAccess, readableRequests, readsAirline, Refusal } from "#libs/coordination/platform/index.ts";
import { linksByEnd, linksOf } from "#libs/coordination/requests/index.ts";
import type { Period, Request, Tx } from "#libs/db/index.ts";
import { groupBy, type Link } from "#libs/domain/index.ts";
import {
  type FileSlotMessage,
  linesOfRequests,
  linesOnDates,
  type ListedRequest,
  type SlotLine,
  type SlotQuery,
} from "#libs/formats/index.ts";
import { allocatedSlots, listingLine } from "../slot-listing.ts";
import { heldSlots } from "./held-slots.ts";
import { heldLines, linksFrom, pendingLine, type Reply } from "./reply.ts";

const MAX_QUERIES = 200;
/** Each of these may list a whole airport. */
const MAX_WIDE_QUERIES = 10;

/** Requests of one airline that can share lines. */
interface Listed {
  readonly requests: readonly ListedRequest[];
  readonly links: readonly Link[];
}

function isAskedFor(query: SlotQuery, request: ListedRequest): boolean {
  const asked = request.kind === "arrival" ? query.arrivals : query.departures;
  return (
    !!asked &&
    (asked.airline ?? request.airline) === request.airline &&
    (asked.flight ?? request.flight) === request.flight
  );
}

async function ownListings(tx: Tx, period: Period, access: PeriodAccess, message: FileSlotMessage): Promise<Listed[]> {
  const { utcOffsetMinutes } = period;
  const rows = await tx.$queryRaw<Request[]>`SELECT * FROM "Request"
    WHERE "periodId" = ${period.id}::uuid AND airport = ${message.airport} AND status <> 'withdrawn'
      AND ${readableRequests(access)} ORDER BY airline, "flightNumber", position`;
  const linksAt = linksByEnd(
    await linksOf(
      tx,
      rows.map(({ id }) => id),
    ),
  );
  const context = { held: await heldSlots(tx, period.id), utcOffsetMinutes };
  const isWir = message.type === "WIR";
  return [...groupBy(rows, ({ airline }) => airline).values()].flatMap((own) => {
    const held = isWir ? [] : own.flatMap((row) => heldLines(row, true, context));
    const waiting = own.filter((row) => row.waitlistedAt !== null || (!isWir && row.status === "pending"));
    const links = linksFrom(own, linksAt);
    return [held, waiting.map((row) => pendingLine(row, utcOffsetMinutes))].map((requests) => ({ requests, links }));
  });
}

async function otherListings(tx: Tx, period: Period, access: PeriodAccess, airport: string): Promise<Listed[]> {
  const slots = (await allocatedSlots(tx, period)).filter(
    ({ request }) => request.airport === airport && !readsAirline(access, request.airline),
  );
  return [...groupBy(slots, ({ request }) => request.airline)]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([, own]) => ({ requests: own.map(listingLine), links: own.flatMap(({ links }) => links) }));
}

export function checkQueryCount(queries: readonly SlotQuery[]): void {
  const wide = queries.filter((query) => [query.arrivals, query.departures].some((asked) => asked && !asked.airline));
  if (queries.length <= MAX_QUERIES && wide.length <= MAX_WIDE_QUERIES) return;
  throw new Refusal(
    "limit_exceeded",
    `A text has at most ${MAX_QUERIES} Q lines, ${MAX_WIDE_QUERIES} of them for all airlines.`,
  );
}

/** Of other airlines it shows held slots alone, and only while the coordinator's listing is published. */
export async function answerQueries(
  tx: Tx,
  period: Period,
  access: PeriodAccess,
  message: FileSlotMessage,
): Promise<Reply[]> {
  const showsOthers = period.listingPublishedAt !== null && message.type !== "WIR";
  const listings = [
    ...(await ownListings(tx, period, access, message)),
    ...(showsOthers ? await otherListings(tx, period, access, message.airport) : []),
  ];
  const replies: Reply[] = [];
  for (const query of message.queries ?? []) {
    const lines: SlotLine[] = [];
    for (const { requests, links } of listings) {
      const asked = requests.filter((request) => isAskedFor(query, request));
      if (asked.length === 0) continue;
      for (const line of linesOnDates(linesOfRequests(asked, links, period.utcOffsetMinutes), query)) lines.push(line);
      // A whole airport takes seconds, so other callers get their turn meanwhile.
      await setImmediate();
    }
    const isHidden =
      !showsOthers &&
      [query.arrivals, query.departures].some((asked) => asked && !readsAirline(access, asked.airline ?? ""));
    const note = isHidden
      ? `Only your own flights are shown.${message.type === "WIR" ? "" : " The coordinator has not published a listing of all slots."}`
      : lines.length === 0 && `Line ${query.line}: no flight matches.`;
    replies.push({ to: query.line, lines, notes: note ? [note] : [] });
  }
  return replies;
}
