import type { IsoDate, LimitKind, RequestReference } from "#libs/domain/index.ts";

/** One window of one limit, with the movements in it. */
export interface WindowLoad {
  readonly airport: string;
  readonly kind: LimitKind;
  readonly windowMinutes: number;
  readonly date: IsoDate;
  readonly startMinutes: number;
  readonly load: number;
  readonly limit: number;
}

export type HardRule =
  | "capacity"
  | "linked_together"
  | "flight_duration"
  | "turnaround"
  | "max_shift"
  | "inside_period"
  | "time_grid"
  | "pin"
  | "historic_fallback";

export interface Fault {
  readonly rule: HardRule;
  readonly message: string;
  readonly requestIds: readonly RequestReference[];
  readonly window?: WindowLoad;
}

export interface Evaluation {
  readonly feasible: boolean;
  /** The first few; `faultCount` counts them all. */
  readonly faults: readonly Fault[];
  readonly faultCount: number;
  /** discrepancy + tau * worstCaseConflicts + replanCost */
  readonly objective: number;
  /** rejection + displacement + duration */
  readonly discrepancy: number;
  readonly rejection: number;
  readonly displacement: number;
  readonly duration: number;
  readonly replanCost: number;
  readonly declaredConflicts: number;
  readonly worstCaseConflicts: number;
  readonly conflictsByScenario: readonly { readonly scenario: string; readonly conflicts: number }[];
  readonly rejected: number;
  readonly moved: number;
}

/** The windows of one limit and time of day that have no room for a series, on all the dates where that is so. */
export interface FullWindow {
  readonly airport: string;
  readonly kind: LimitKind;
  readonly windowMinutes: number;
  readonly startMinutes: number;
  readonly dates: readonly IsoDate[];
  /** The other movements in the window, on the fullest of those dates. */
  readonly load: number;
  readonly limit: number;
}

/** A time at which a request would fit, with the times that its linked requests would then take. */
export interface Alternative {
  readonly shiftMinutes: number;
  /** Minutes after midnight. */
  readonly timeMinutes: number;
  /** Every request of the chain, this one first. */
  readonly chain: readonly { readonly requestId: RequestReference; readonly shiftMinutes: number }[];
}

/** Null where nothing fits on that side, as far as the request may move. */
export interface NearestTimes {
  readonly earlier: Alternative | null;
  readonly later: Alternative | null;
}

/** Shifts in minutes. `impossible` is proven; `undecided` means that the search gave up. */
export type Placement = readonly number[] | "impossible" | "undecided";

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

export interface Explanation extends NearestTimes {
  /** Never empty; the main one first. */
  readonly reasons: readonly Reason[];
  /** The reasons' messages as one text. */
  readonly summary: string;
}
