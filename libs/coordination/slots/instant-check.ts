import { describeRequest } from "#libs/coordination/requests/store/index.ts";
import { firstWindows } from "#libs/coordination/versions/index.ts";
import type { Request, Tx } from "#libs/db/index.ts";
import { type Alternative, capacityReason, type FitCheck, type WindowLoad } from "#libs/evaluation/index.ts";
import type { Book } from "./book.ts";
import { loadInForce } from "./in-force.ts";
import { asAsked, linkedGroups, loadWithWaiting, type Present } from "./present.ts";
import { moved, type MovedTime } from "./terms.ts";

export interface Move extends MovedTime {
  readonly request: Request;
}

/** A waiting request against what is free. It says nothing of another airline's requests, even linked ones. */
export interface InstantCheck {
  readonly fits: boolean;
  readonly summary: string;
  readonly blockedBy: readonly WindowLoad[];
  /** On either side, its own move and then those of the requests that wait with it; none where nothing fits. */
  nearest(): { readonly earlier: readonly Move[]; readonly later: readonly Move[] };
}

function summarise(book: Book, own: ReadonlyMap<string, Present>, present: Present, verdict: FitCheck): string {
  if (verdict.fits) return "There is room at its requested time.";
  const [window] = verdict.fullWindows;
  const blocked = window && own.get(window.requestId);
  if (blocked) {
    const { message } = capacityReason([window]);
    return blocked === present ? message : `It is linked to the ${describeRequest(blocked.request)}, and ${message}`;
  }
  const isOwn = (id: string): boolean => own.has(id) || book.slot(id)?.request.airline === present.request.airline;
  const fault = verdict.faults.find(({ requestIds }) => requestIds.every(isOwn));
  return fault ? `${fault.message}.` : "A linked request of another airline stands in its way.";
}

/** One request's view of its group's verdict. */
export function explainVerdict(
  book: Book,
  group: readonly Present[],
  present: Present,
  verdict: FitCheck,
): InstantCheck {
  const others = group.filter((member) => member !== present);
  const sameAirline = group.filter(({ request }) => request.airline === present.request.airline);
  const own = new Map(sameAirline.map((member) => [member.request.id, member]));
  const isItsOwn = ({ requestId }: { requestId: string }): number => Number(requestId === present.request.id);
  const fullWindows = verdict.fullWindows
    .filter(({ requestId }) => own.has(requestId))
    .sort((a, b) => isItsOwn(b) - isItsOwn(a));

  const movesOf = (alternative: Alternative | null | undefined): Move[] =>
    (alternative?.chain ?? []).flatMap(({ requestId, shiftMinutes }) => {
      const member = own.get(requestId);
      return member ? { request: member.row, ...moved(member.request, shiftMinutes) } : [];
    });
  const search = (): ReturnType<InstantCheck["nearest"]> => {
    const times = verdict.fits ? null : book.nearestTimes(asAsked([present, ...others]));
    return { earlier: movesOf(times?.earlier), later: movesOf(times?.later) };
  };
  let nearest: ReturnType<typeof search> | undefined;
  return {
    fits: verdict.fits,
    summary: summarise(book, own, present, { ...verdict, fullWindows }),
    blockedBy: firstWindows(fullWindows),
    nearest: () => (nearest ??= search()),
  };
}

/** The groups in which these requests wait: linked requests get their times together or not at all. */
export async function waitingGroups(tx: Tx, requestIds: readonly string[]): Promise<Present[][]> {
  return linkedGroups((await loadWithWaiting(tx, requestIds)).filter(({ row }) => row.waitlistedAt !== null));
}

/** Checks those of the requests that are on the waitlist, by request id. It checks no rights. */
export async function checkRequests(
  tx: Tx,
  periodId: string,
  requestIds: readonly string[],
): Promise<Map<string, InstantCheck>> {
  const checks = new Map<string, InstantCheck>();
  const groups = await waitingGroups(tx, requestIds);
  const book = groups.length > 0 && (await loadInForce(tx, periodId))?.book;
  if (!book) return checks;
  const wanted = new Set(requestIds);
  for (const group of groups) {
    const verdict = book.check(asAsked(group));
    for (const present of group.filter(({ requestId }) => wanted.has(requestId))) {
      checks.set(present.requestId, explainVerdict(book, group, present, verdict));
    }
  }
  return checks;
}
