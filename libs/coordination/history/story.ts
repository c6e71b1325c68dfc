import { SYSTEM_ACTOR } from "#libs/coordination/platform/index.ts";
import { SMALL_ORIGINS } from "#libs/coordination/versions/index.ts";
import type {
  Comment,
  Holding,
  Offer,
  Publication,
  RequestRefusal,
  RequestRevision,
  Tx,
  Version,
} from "#libs/db/index.ts";
import { formatTime } from "#libs/domain/index.ts";
import { shiftInWords } from "#libs/evaluation/index.ts";
import { describeRevision } from "./revisions.ts";

export interface StoryEntry {
  readonly requestId: string;
  readonly kind: "revision" | "slot" | "answer" | "comment";
  readonly summary: string;
  readonly authorName: string;
  readonly at: Date;
  readonly revision?: RequestRevision;
  readonly versionId?: string;
}

type Published = Holding & { publication: Publication & { version: Pick<Version, "number" | "origin"> } };

function revisionEntry(revision: RequestRevision, before: RequestRevision | undefined): StoryEntry {
  const { requestId, authorName, createdAt: at } = revision;
  const summary = describeRevision(revision, before?.requestId === requestId ? before : undefined);
  return { requestId, kind: "revision", summary, authorName, at, revision };
}

function describeHolding({ timeMinutes, shiftMinutes, publication: { version } }: Published): string {
  const isSmall = SMALL_ORIGINS.some((origin) => origin === version.origin);
  if (timeMinutes === null) return isSmall ? "took its slot back" : "gave it no slot";
  if (shiftMinutes === 0) return `confirmed ${formatTime(timeMinutes)}`;
  return `offered ${formatTime(timeMinutes)}, ${shiftInWords(shiftMinutes)}`;
}

function slotEntry(holding: Published): StoryEntry {
  const { version, versionId, authorName, publishedAt: at } = holding.publication;
  const summary = `Version ${version.number} ${describeHolding(holding)}.`;
  return { requestId: holding.requestId, kind: "slot", summary, authorName, at, versionId };
}

function answerEntries(offer: Offer): StoryEntry[] {
  const { requestId, versionId, status, counterTimeMinutes, answeredByName: authorName, answeredAt: at } = offer;
  if (at === null) return [];
  const offered = formatTime(offer.timeMinutes);
  if (authorName === null) {
    const summary = `The offer of ${offered} was not answered in time, and ${status === "lapsed" ? "lapsed" : "stands"}.`;
    return [{ requestId, kind: "answer", summary, authorName: SYSTEM_ACTOR.name, at, versionId }];
  }
  // An answered offer that was superseded had been accepted: the other answers end it.
  const verb = status === "declined" ? "Declined" : "Accepted";
  const summary =
    counterTimeMinutes === null
      ? `${verb} the offer of ${offered}.`
      : `Countered the offer of ${offered} with ${formatTime(counterTimeMinutes)}.`;
  return [{ requestId, kind: "answer", summary, authorName, at, versionId }];
}

function refusalEntry({ requestId, timeMinutes, reason, authorName, createdAt: at }: RequestRefusal): StoryEntry {
  return { requestId, kind: "answer", summary: `Refused ${formatTime(timeMinutes)}: ${reason}`, authorName, at };
}

function commentEntry({ requestId, body, authorName, createdAt: at }: Comment): StoryEntry {
  return { requestId, kind: "comment", summary: body, authorName, at };
}

/** All that has happened to these requests, oldest first. It checks no rights. */
export async function storiesOf(tx: Tx, requestIds: string[]): Promise<StoryEntry[]> {
  const where = { requestId: { in: requestIds } };
  const version = { select: { number: true, origin: true } };
  const [offers, revisions, holdings, comments, refusals] = await Promise.all([
    tx.offer.findMany({ where }),
    tx.requestRevision.findMany({ where, orderBy: [{ requestId: "asc" }, { revision: "asc" }] }),
    tx.holding.findMany({
      where,
      orderBy: { publicationId: "asc" },
      include: { publication: { include: { version } } },
    }),
    tx.comment.findMany({ where, orderBy: { id: "asc" } }),
    tx.requestRefusal.findMany({ where }),
  ]);
  // Within one millisecond, cause comes before effect in this order.
  return [
    ...offers.flatMap(answerEntries),
    ...revisions.map((revision, index) => revisionEntry(revision, revisions[index - 1])),
    ...holdings.map(slotEntry),
    ...refusals.map(refusalEntry),
    ...comments.map(commentEntry),
  ].sort((a, b) => a.at.getTime() - b.at.getTime());
}
