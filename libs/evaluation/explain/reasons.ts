import { formatTime, type RequestReference, type SlotRequest } from "#libs/domain/index.ts";
import type { IndexedLink } from "../indexed-problem.ts";
import { movementNoun, timeSpan, type FullWindow } from "../load/windows.ts";
import { counted } from "../wording.ts";

export type ReasonKind =
  /** Declared windows at the requested time are full. */
  | "capacity"
  /** A linked request cannot have its own time, or the link does not allow the requested times. */
  | "link"
  /** The requested time would add conflicts in the worst scenario. */
  | "scenario"
  | "pin"
  /** A higher class holds room in the full windows, or a changed historic fell back to its historic time. */
  | "priority"
  /** It keeps the time that was published. */
  | "replan"
  | "fairness"
  /** Nothing stands in the way, as after an edit by hand or a slot handed back. */
  | "unforced";

/** Safe to show to the request's airline: loads are totals, and only its own linked requests are named. */
export interface Reason {
  readonly kind: ReasonKind;
  readonly message: string;
  /** The request's own full windows; under `link`, those of the linked request; under `scenario`, its limits. */
  readonly windows: readonly FullWindow[];
  readonly linkedRequestId?: RequestReference;
  readonly scenario?: string;
}

function fullInWords([window]: readonly FullWindow[]): string {
  const { airport, dates, limit, load } = window;
  const when = dates.length === 1 ? `on ${dates[0]}` : `on ${dates.length} dates from ${dates[0]}`;
  const noun = movementNoun(window.kind);
  if (limit === 0) return `${airport} is closed to ${noun}s in ${timeSpan(window)} ${when}`;
  return `${airport} is full in ${timeSpan(window)} ${when}, with ${counted(load, noun)} against a limit of ${limit}`;
}

/** A case folder may link two airlines' requests, and neither may learn of the other's. */
function naming(request: SlotRequest, other: SlotRequest): { name: string; linkedRequestId?: RequestReference } {
  if (other.airline !== request.airline) return { name: "a request of another airline" };
  return {
    name: `the ${other.kind} of ${other.airline}${other.flight} at ${other.airport}`,
    linkedRequestId: other.id,
  };
}

export function capacityReason(windows: readonly FullWindow[]): Reason {
  return { kind: "capacity", message: `${fullInWords(windows)}.`, windows };
}

/** Without windows, the linked request is held by a pin. */
export function linkReason(request: SlotRequest, other: SlotRequest, windows: readonly FullWindow[]): Reason {
  const { name, ...named } = naming(request, other);
  const cause = windows.length > 0 ? fullInWords(windows) : "the coordinator has pinned it";
  const message = `It is linked to ${name}, which cannot have its requested time: ${cause}.`;
  return { kind: "link", message, windows, ...named };
}

export function impossibleLinkReason(request: SlotRequest, other: SlotRequest, link: IndexedLink): Reason {
  const { name, ...named } = naming(request, other);
  const tooShort = link.requestedMinutes < link.minMinutes;
  const bound = tooShort ? `under its minimum of ${link.minMinutes}` : `over its maximum of ${link.maxMinutes}`;
  const what = `a ${link.isFlight ? "flight" : "turnaround"} of ${link.requestedMinutes} minutes`;
  const message = `It is linked to ${name}, and the requested times make ${what}, ${bound}.`;
  return { kind: "link", message, windows: [], ...named };
}

/** `other` is the linked request whose windows these are, where the request has none of its own. */
export function scenarioReason(
  request: SlotRequest,
  other: SlotRequest | null,
  cause: { scenario: string; addedConflicts: number; isWorstCase: boolean; windows: readonly FullWindow[] },
): Reason {
  const { scenario, addedConflicts, windows } = cause;
  const { name, ...named } = other ? naming(request, other) : { name: null };
  const subject = name ? `It is linked to ${name}, whose requested time` : "Its requested time";
  const effect = `would add ${counted(addedConflicts, "conflict")} ${cause.isWorstCase ? "to the worst case" : "in bad weather"}`;
  const message = `${subject} ${effect}: in scenario ${scenario}, ${fullInWords(windows)}.`;
  return { kind: "scenario", message, windows, scenario, ...named };
}

export function fallbackReason(request: SlotRequest): Reason {
  const historicTime = formatTime(request.historicTimeMinutes ?? 0);
  return { kind: "priority", message: `It falls back to its historic time of ${historicTime}.`, windows: [] };
}

const plain = (kind: Reason["kind"], message: string): Reason => ({ kind, message, windows: [] });

export const PINNED = plain("pin", "The coordinator has pinned it.");
export const OUTRANKED = plain("priority", "Requests of a higher priority class were served there first.");
export const KEEPS_PUBLISHED = plain(
  "replan",
  "A published time is kept, so that schedules change as little as can be.",
);
export const KEEPS_FAIRNESS = plain("fairness", "The limit on each airline's share of displacement holds it there.");
export const UNFORCED = plain(
  "unforced",
  "No limit keeps it from its requested time, which has room in this allocation.",
);
