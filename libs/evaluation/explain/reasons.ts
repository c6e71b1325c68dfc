import {
  formatTime,
  type Guidelines,
  MINUTES_PER_DAY,
  type RequestReference,
  type SlotRequest,
} from "#libs/domain/index.ts";
import type { IndexedLink } from "../indexed-problem.ts";
import type { FullWindow } from "../load/limit-load.ts";
import { amountInWords, capitalised, limitInWords, movementNoun } from "../load/wording.ts";
import { counted } from "../wording.ts";
import { fullInWords, whenInWords } from "./full-windows.ts";
import type { GuidelineTie } from "./trials.ts";
import type { WeatherCause } from "./weather.ts";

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

/** What a kind leaves unsaid. */
export type ReasonCause =
  /** Rejected, since moving to a time with room costs no less. */
  | "price"
  /** Rejected, and no time in its range has room. */
  | "no_room"
  /** Rejected, since no time could serve it, or a request linked to it, even at an empty airport. */
  | "unservable"
  /** Rejected, though a time has room and no price speaks against it. */
  | "unused_room"
  /** The guidelines' limit on the growth of ground time. */
  | "ground_time"
  /** The guidelines keep a flight's series at one time. */
  | "one_time"
  /** It keeps a slot that it holds. */
  | "held";

/** Safe to show to the request's airline: loads are totals, and only its own linked requests are named. */
export interface Reason {
  readonly kind: ReasonKind;
  readonly cause?: ReasonCause;
  readonly message: string;
  /** The request's own full windows; under `link`, those of the linked request; under `scenario`, its limits. */
  readonly windows: readonly FullWindow[];
  readonly linkedRequestId?: RequestReference;
  readonly scenario?: string;
}

/** A scenario's limit is never set against a load, nor called a limit, since an allocation may well be over it. */
function weatherInWords({ scenario, addedConflicts, isWorstCase, windows: [window] }: WeatherCause): string {
  const noun = movementNoun(window.kind);
  const takes = window.limit === 0 ? `no ${noun}s` : `only ${counted(window.limit, noun)}`;
  const effect = `would add ${counted(addedConflicts, "conflict")} ${isWorstCase ? "to the worst case" : "in bad weather"}`;
  return `${effect}: in scenario ${scenario}, ${window.airport} could take ${takes} ${whenInWords(window)}`;
}

function weatherReason(message: string, { scenario, windows }: WeatherCause): Reason {
  return { kind: "scenario", message, windows, scenario };
}

/** The nearest time at which a request's chain fits. */
export function roomInWords({ timeMinutes }: SlotRequest, shiftMinutes: number): string {
  if (shiftMinutes === 0) return "Its own time has room if the requests linked to it move";
  const minutes = timeMinutes + shiftMinutes;
  const day = minutes < 0 ? " on the day before" : minutes >= MINUTES_PER_DAY ? " on the day after" : "";
  return `The nearest time with room is ${formatTime(minutes)}${day}`;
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
  return { kind: "capacity", message: `${capitalised(fullInWords(windows))}.`, windows };
}

export function crowdedTogetherReason(windows: readonly FullWindow[]): Reason {
  const [window] = windows;
  const limit = amountInWords(window.limit, window);
  const subject = window.measure ? capitalised(limitInWords(window)) : window.airport;
  const message = `${subject} has no room for both it and the requests linked to it ${whenInWords(window)}, where the limit is ${limit}.`;
  return {
    kind: "capacity",
    message,
    windows: windows.map((each) => ({ ...each, load: Math.min(each.load, each.limit) })),
  };
}

/** Without windows, the linked request stays for a pin, or for the slot that it holds. */
export function linkReason(
  request: SlotRequest,
  other: SlotRequest,
  windows: readonly FullWindow[],
  tie?: GuidelineTie,
  guidelines?: Guidelines,
  isHeld = false,
): Reason {
  const { name, ...named } = naming(request, other);
  const subject = {
    none: `It is linked to ${name}`,
    ground_time: `Ground time may grow by at most ${guidelines?.maxGroundTimeGrowthMinutes} minutes, so it follows ${name}`,
    one_time: `One flight keeps one time on all of its dates, so it follows another series, ${name}`,
  }[tie ?? "none"];
  // Any limit but the runway's would tell of the other airline's aircraft, or of its own quota.
  const shown = other.airline === request.airline ? windows : windows.filter(({ measure }) => !measure);
  const full = shown.length > 0 ? fullInWords(shown) : "a limit has no room for it";
  const obstacle = windows.length > 0 ? full : isHeld ? "it keeps the slot that it holds" : "it is pinned";
  const message = `${subject}, which cannot have its requested time: ${obstacle}.`;
  return { kind: "link", ...(tie && { cause: tie }), message, windows: shown, ...named };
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
  cause: WeatherCause,
  isRejected: boolean,
): Reason {
  const { name, ...named } = other ? naming(request, other) : { name: null };
  const subject = name ? `It is linked to ${name}, whose requested time` : "Its requested time";
  const message = `It is ${isRejected ? "rejected" : "moved"} for weather. ${subject} ${weatherInWords(cause)}.`;
  return { ...weatherReason(message, cause), ...named };
}

export function furtherForWeatherReason(room: string, cause: WeatherCause): Reason {
  return weatherReason(`It is moved further for weather. ${room}, but that ${weatherInWords(cause)}.`, cause);
}

export function weatherPriceReason(blocking: Reason, room: string, cause: WeatherCause): Reason {
  return weatherReason(
    `It is rejected for weather. ${blocking.message} ${room}, but that ${weatherInWords(cause)}.`,
    cause,
  );
}

/** What blocks a rejected request's own time, led by why it was not moved. */
function rejectionReason(blocking: Reason, cause: ReasonCause, verdict: string): Reason {
  return { ...blocking, cause, message: `${verdict} ${blocking.message}` };
}

export function priceReason(blocking: Reason, room: string, isTie: boolean): Reason {
  const verdict = `It is rejected for its price. ${room}, but that move costs ${isTie ? "as much as" : "more than"} a rejection.`;
  return rejectionReason(blocking, "price", verdict);
}

export function unusedRoomReason(blocking: Reason, room: string): Reason {
  return {
    ...blocking,
    cause: "unused_room",
    message: `${blocking.message} ${room}, but this allocation does not use that.`,
  };
}

export function noRoomReason(blocking: Reason, isLinked: boolean): Reason {
  const verdict = `No time in its range has room${isLinked ? " for it together with the requests linked to it" : ""}.`;
  return rejectionReason(blocking, "no_room", verdict);
}

export function noRoomAtOneTimeReason(blocking: Reason): Reason {
  const verdict =
    "One flight keeps one time on all of its dates, and the time of its other series has no room for this one.";
  return rejectionReason(blocking, "one_time", verdict);
}

export function unservableReason(blocking: Reason, request: SlotRequest, unservable: SlotRequest): Reason {
  const subject =
    unservable === request
      ? "No time in its range could serve it"
      : `It falls with ${naming(request, unservable).name}, which no time could serve`;
  return rejectionReason(blocking, "unservable", `${subject}, even at an empty airport.`);
}

export function fallbackReason(request: SlotRequest): Reason {
  const historicTime = formatTime(request.historicTimeMinutes ?? 0);
  return { kind: "priority", message: `It falls back to its historic time of ${historicTime}.`, windows: [] };
}

const plain = (kind: Reason["kind"], message: string): Reason => ({ kind, message, windows: [] });

// An acceptance pins a slot too, so this does not say who did.
export const PINNED = plain("pin", "It is pinned, so no solve changes it.");
export const OUTRANKED = plain("priority", "Requests of a higher priority class were served there first.");
export const LOWER_CLASS_SINCE = plain("priority", "Lower priority classes have since taken the declared room there.");
export const KEEPS_HELD: Reason = { ...plain("replan", "It keeps the slot that it holds."), cause: "held" };
export const KEEPS_PUBLISHED = plain(
  "replan",
  "A published time is kept, so that schedules change as little as can be.",
);
export const KEEPS_FAIRNESS = plain("fairness", "The limit on each airline's share of displacement holds it there.");
export const UNFORCED = plain(
  "unforced",
  "No limit keeps it from its requested time, which has room in this allocation.",
);
