import { announce, type Notice, notify, type PeriodChange } from "#libs/coordination/platform/index.ts";
import type { Revised } from "#libs/coordination/requests/store/index.ts";
import { formatTime } from "#libs/domain/index.ts";
import type { Book } from "./book.ts";
import { loadInForce } from "./in-force.ts";
import { explainVerdict } from "./instant-check.ts";
import { type Fresh, isCounter, keepSlots } from "./keep.ts";
import { auditAirlines, designatorsOf, noticesAbout, subjectOf } from "./notices.ts";
import { asAsked, linkedGroups, loadWithWaiting, type Present } from "./present.ts";
import { enact } from "./publication.ts";
import type { Outcome } from "./standing.ts";

/** A second pass lets a request take the room that a later one in its batch gives up. */
const PASSES = 2;

interface Decisions {
  readonly outcomes: readonly Outcome[];
  readonly confirmed: readonly Present[];
  readonly waiting: readonly Fresh[];
  /** The verdict, where just one group of one airline waits. */
  readonly advice: string;
}

/** Gives each group that fits its requested times. Returns the others. */
function confirmWhatFits(book: Book, groups: readonly Present[][]): readonly Present[][] {
  const confirm = (group: readonly Present[]): boolean => {
    const trial = asAsked(group);
    const { fits } = book.check(trial);
    if (fits) for (const slot of trial) book.put(slot.request.id, slot);
    return fits;
  };
  let left = groups;
  for (let pass = 0, before = Infinity; pass < PASSES && left.length < before; pass++) {
    before = left.length;
    left = left.filter((group) => !confirm(group));
  }
  // Requests that swap their slots fit only together.
  return left.length > 1 && confirm(left.flat()) ? [] : left;
}

function adviceFor(book: Book, group: readonly Present[], present: Present): string {
  const check = explainVerdict(book, group, present, book.check(asAsked(group)));
  if (check.fits) return " There is room, and the coordinator will decide.";
  const { earlier, later } = check.nearest();
  const times = [earlier, later].flatMap(([move]) => (move ? formatTime(move.timeMinutes) : []));
  return ` ${check.summary}${times.length > 0 ? ` Nearest free: ${times.join(" and ")}.` : ""}`;
}

function decide(book: Book, revised: readonly Revised[], loaded: readonly Present[], autoConfirm: boolean): Decisions {
  const withdrawn = revised.filter(({ action }) => action === "withdrawn").map(({ after }) => after);
  for (const { reference } of withdrawn) if (book.slot(reference)) book.put(reference, null);

  const byId = new Map(loaded.map((present) => [present.requestId, present]));
  const fresh = revised.flatMap((one): Fresh[] => {
    const present = byId.get(one.after.id);
    return present ? [{ ...present, revised: one }] : [];
  });
  const kept = keepSlots(book, fresh);
  const asking = new Set(fresh.map(({ requestId }) => requestId).filter((id) => !kept.has(id)));
  const stillWaits = ({ requestId, row, request }: Present): boolean =>
    row.waitlistedAt !== null &&
    (!kept.has(requestId) || row.status === "accepted" || book.slot(request.id)?.shiftMinutes === null);
  const groups = linkedGroups(loaded.filter((one) => asking.has(one.requestId) || stillWaits(one))).filter((group) =>
    group.some(({ requestId }) => asking.has(requestId)),
  );

  const left = new Set(autoConfirm ? confirmWhatFits(book, groups) : groups);
  const confirmed = groups.filter((group) => !left.has(group)).flat();
  const confirmedIds = new Set(confirmed.map(({ requestId }) => requestId));
  const others = fresh.filter(({ requestId }) => !confirmedIds.has(requestId));
  const waiting = others.filter(({ requestId }) => asking.has(requestId));
  const outcomeOf = ({ row, request }: Present): Outcome => ({ row, slot: book.slot(request.id) });
  const outcomes: Outcome[] = [
    ...withdrawn.map((row) => ({ row, slot: undefined, status: "withdrawn" as const })),
    ...confirmed.map(outcomeOf),
    ...others.map((present): Outcome => {
      if (kept.has(present.requestId)) return { ...outcomeOf(present), sourceId: present.revised.splitFrom?.id };
      return { ...outcomeOf(present), status: isCounter(present) ? "countered" : "waitlisted" };
    }),
  ];
  const [only] = left.size === 1 && designatorsOf(waiting.map(({ row }) => row)).length === 1 ? left : [];
  const first = only?.find(({ requestId }) => requestId === waiting[0].requestId);
  return { outcomes, confirmed, waiting, advice: first ? adviceFor(book, only, first) : "" };
}

async function noticesOf(change: PeriodChange, { confirmed, waiting, advice }: Decisions): Promise<Notice[]> {
  // A request that goes on waiting for the same thing is no news, and a counter has its own notice.
  const isNews = ({ row, revised: { before, action } }: Fresh): boolean =>
    action !== "split" && (!before?.waitlistedAt || before.timeMinutes !== row.timeMinutes);
  const waitlisted = waiting.filter((present) => isNews(present) && !isCounter(present)).map(({ row }) => row);
  const rows = confirmed.map(({ row }) => row);
  const notices: Notice[] = [];
  for (const to of ["airline", "coordinator"] as const) {
    notices.push(
      ...(await noticesAbout(change, rows, {
        to,
        kind: "request_confirmed",
        message: (own) => `Confirmed at once: ${subjectOf(own)}.`,
      })),
      ...(await noticesAbout(change, waitlisted, {
        to,
        kind: "waitlisted",
        message: (own) => `On the waitlist: ${subjectOf(own)}.${own.length === waitlisted.length ? advice : ""}`,
      })),
    );
  }
  return notices;
}

/**
 * Brings the allocation in force into line with requests that have just changed, under the period's exclusive lock.
 * A change that needs no room keeps its slot. One that does is confirmed or waits, and keeps its old slot meanwhile.
 */
export async function afterRequestsChanged(change: PeriodChange, revised: readonly Revised[]): Promise<void> {
  const { tx, period } = change;
  const inForce = await loadInForce(tx, period.id);
  if (!inForce || revised.length === 0) return;
  const liveIds = revised.filter(({ action }) => action !== "withdrawn").map(({ after }) => after.id);
  const loaded = await loadWithWaiting(tx, liveIds);
  const { book } = inForce;
  const { value: decisions, changes } = book.sketch(() => decide(book, revised, loaded, period.autoConfirm));

  const origin = changes.every(({ after }) => after === null) ? "handed_back" : "granted_request";
  await enact(change, inForce, { origin, changes, outcomes: decisions.outcomes });
  const confirmed = decisions.confirmed.map(({ row }) => row);
  await auditAirlines(change, confirmed, (own) => `Confirmed at once: ${subjectOf(own)}.`);
  await notify(tx, await noticesOf(change, decisions));
  await announce(tx, period.id, "offers", designatorsOf(revised.map(({ after }) => after)));
}
