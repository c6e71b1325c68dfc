import { type PeriodChange, today } from "#libs/coordination/platform/index.ts";
import { type JoinedLink, valuesOf, linksByEnd, linksOf, requestsById } from "#libs/coordination/requests/index.ts";
import { describeRequest, type InstantCheck } from "#libs/coordination/slots/index.ts";
import { checkRequests } from "#libs/coordination/waitlist/index.ts";
import type { Request } from "#libs/db/index.ts";
import { formatUtcOffset, type Link } from "#libs/domain/index.ts";
import {
  formatDayMonth,
  formatHhmm,
  linesOfRequests,
  type ListedRequest,
  messagesBySeason,
  type SlotLine,
  type SlotMessage,
} from "#libs/formats/index.ts";
import { OTHER_REASON, reasonCode } from "../reason-code.ts";
import { afterMove, isWaiting } from "./answers.ts";
import { heldSlots, type HeldSlots } from "./held-slots.ts";
import type { Outcome } from "./outcome.ts";

export interface Reply {
  /** The line that it answers. */
  readonly to: number;
  readonly lines: readonly SlotLine[];
  readonly notes: readonly string[];
}

export const PENDING_NOTE = "P lines are recorded, and wait for the coordinator's decision.";

interface ReplyContext {
  readonly held: HeldSlots;
  readonly checks: ReadonlyMap<string, InstantCheck>;
  readonly utcOffsetMinutes: number;
}

/** What the airline holds: K where that is final, O where it is to answer, and H where a change waits. */
export function heldLines(
  row: Request,
  isListing: boolean,
  { held, utcOffsetMinutes }: Omit<ReplyContext, "checks">,
): ListedRequest[] {
  const slot = held(row);
  if (!slot) return [];
  if (row.status === "offered")
    return [{ ...slot, id: row.id, action: "O", tags: { R: formatHhmm(row.timeMinutes - utcOffsetMinutes) } }];
  return [{ ...slot, id: row.id, action: isListing || isWaiting(row) ? "H" : "K" }];
}

/** A request at the time that it asks for, with the one that it holds meanwhile. */
export function pendingLine(row: Request, utcOffsetMinutes: number): ListedRequest {
  const tags = row.heldTimeMinutes === null ? undefined : { A: formatHhmm(row.heldTimeMinutes - utcOffsetMinutes) };
  return { ...valuesOf(row), id: row.id, action: "P", tags };
}

/** What it still asks for: U where there is no room, and P where the coordinator has yet to decide. */
function waitingLines(row: Request, { checks }: ReplyContext): ListedRequest[] {
  const check = checks.get(row.id);
  const request = { ...valuesOf(row), id: row.id };
  if (check && !check.fits) return [{ ...request, action: "U", tags: { C: reasonCode(row, check.blockedBy) } }];
  return row.status === "pending" || isWaiting(row) ? [{ ...request, action: "P" }] : [];
}

/** The nearest free times on one side. Linked requests take them from one search, so that they fit together. */
function freeTimes(rows: readonly Request[], side: "earlier" | "later", { checks }: ReplyContext): ListedRequest[] {
  const open = new Set(rows.map(({ id }) => id));
  // The search is for the times nearest to a request that is itself blocked, not to one that only waits with it.
  const follows = (row: Request): number =>
    Number(reasonCode(row, checks.get(row.id)?.blockedBy ?? []) === OTHER_REASON);
  return rows
    .toSorted((a, b) => follows(a) - follows(b))
    .flatMap((row) => {
      const moves = open.has(row.id) ? (checks.get(row.id)?.nearest()[side] ?? []) : [];
      return moves
        .filter(({ request }) => open.delete(request.id))
        .map((move) => ({ ...afterMove(move), id: move.request.id, action: "O" }));
    });
}

function notesOn(rows: readonly Request[], { checks, utcOffsetMinutes }: ReplyContext): string[] {
  // The rest of a message is in UTC, but a check speaks on the period's clock.
  const clock = utcOffsetMinutes === 0 ? "" : ` (times in UTC${formatUtcOffset(utcOffsetMinutes)})`;
  return rows.flatMap((row) => {
    const check = checks.get(row.id);
    if (check && !check.fits) return `${describeRequest(row)}${clock}: ${check.summary}`;
    return row.status === "pending" || isWaiting(row) ? PENDING_NOTE : [];
  });
}

/** The links that start at these requests, as lines name their ends. */
export function linksFrom(rows: readonly Request[], linksAt: (id: string) => JoinedLink[]): Link[] {
  return rows
    .flatMap(({ id }) => linksAt(id).filter(({ fromId }) => fromId === id))
    .map((link) => ({ ...link, maxMinutes: undefined }));
}

/** A reply's messages. The first has the notes, and names the message that it answers. */
export function replyMessages(asked: SlotMessage, replies: readonly Reply[]): SlotMessage[] {
  const { season, airport, reference = "" } = asked;
  const type = asked.type === "SIE" ? "SIR" : asked.type;
  const inOrder = replies.toSorted((a, b) => a.to - b.to);
  const notes = [...new Set(inOrder.flatMap((reply) => reply.notes))].map((text) => ({ kind: "SI" as const, text }));
  const empty = { type, season, airport, date: formatDayMonth(today()), lines: [] };
  const lines = inOrder.flatMap((reply) => reply.lines);
  const [first = empty, ...others] = messagesBySeason(type, airport, lines, today());
  return [{ ...first, notes, replyTo: reference }, ...others];
}

/** The coordinator's lines for each outcome. */
export async function repliesTo({ tx, period }: PeriodChange, outcomes: readonly Outcome[]): Promise<Reply[]> {
  const byId = await requestsById(
    tx,
    outcomes.flatMap(({ requestIds }) => requestIds),
  );
  const waiting = [...byId.values()].filter(isWaiting).map(({ id }) => id);
  const { utcOffsetMinutes } = period;
  const context = {
    held: await heldSlots(tx, period.id),
    checks: await checkRequests(tx, period.id, waiting),
    utcOffsetMinutes,
  };
  const linksAt = linksByEnd(await linksOf(tx, [...byId.keys()]));
  return outcomes.map(({ instruction, echo, requestIds, notes = [] }) => {
    const rows = requestIds.map((id) => byId.get(id) as Request).filter(({ status }) => status !== "withdrawn");
    const links = linksFrom(rows, linksAt);
    const takesOffers = !instruction.asked.some(({ source }) => source.action === "L");
    const listings = [
      rows.flatMap((row) => heldLines(row, echo === "W", context)),
      rows.flatMap((row) => waitingLines(row, context)),
      ...(takesOffers ? [freeTimes(rows, "earlier", context), freeTimes(rows, "later", context)] : []),
    ];
    // A change that waits keeps its old slot, which the H lines show.
    const isKept = echo === "X" && rows.some((row) => isWaiting(row) && context.held(row));
    const echoed =
      echo && !isKept ? instruction.named.map(({ source }) => ({ ...source, action: echo, tags: {} })) : [];
    return {
      to: (instruction.named[0] ?? instruction.asked[0]).source.line,
      lines: [...echoed, ...listings.flatMap((listing) => linesOfRequests(listing, links, utcOffsetMinutes))],
      notes: [...notes, ...notesOn(rows, context)],
    };
  });
}
