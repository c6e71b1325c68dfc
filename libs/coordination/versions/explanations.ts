import { type PeriodAccess, readsAirline } from "#libs/coordination/platform/index.ts";
import {
  Explainer,
  type FullWindow,
  type NearestTimes,
  type ReasonCause,
  type WindowLoad,
} from "#libs/evaluation/index.ts";
import { timeOf } from "./slots.ts";
import { byReference, memoised, type Allocation, type Slot } from "./store/index.ts";

const MAX_LISTED_WINDOWS = 5;

export interface SlotExplanation {
  readonly kind: "capacity" | "link" | "scenario" | "rule";
  readonly cause?: ReasonCause;
  readonly summary: string;
  /** With a scenario's limits where `kind` is `scenario`, and otherwise with declared ones. */
  readonly windows: readonly WindowLoad[];
  readonly blockedDateCount: number;
  /** Always a request of the same airline. */
  readonly linkedRequestId?: string;
  readonly scenario?: string;
  /** Which the nearest times' shifts count from. */
  readonly requestedMinutes: number;
  /** A search, so it is done only when asked for. */
  nearest(): NearestTimes | null;
}

const explainerOf = memoised(({ problem, slots, shifts, weights, rules, heldTimes }: Allocation) => {
  const held = slots.flatMap((slot) =>
    timeOf(slot) === heldTimes?.get(slot.requestId)
      ? { requestId: slot.request.id, shiftMinutes: slot.shiftMinutes! }
      : [],
  );
  return new Explainer(problem, shifts, weights, { ...rules, held });
});

/** The first few of the runway's and of the other limits', each on the first date on which it is full. */
export function firstWindows(windows: readonly FullWindow[]): WindowLoad[] {
  const first = (isRunway: boolean): FullWindow[] =>
    windows.filter(({ measure }) => !measure === isRunway).slice(0, MAX_LISTED_WINDOWS);
  const listed = new Set([...first(true), ...first(false)]);
  return windows.filter((window) => listed.has(window)).map(({ dates, ...window }) => ({ ...window, date: dates[0] }));
}

/** Null for a slot at its requested time. An airport gets none, since a reason may lie at another airport. */
export function explainSlot(
  allocation: Allocation,
  { request, shiftMinutes }: Slot,
  access: PeriodAccess,
): SlotExplanation | null {
  if (shiftMinutes === 0 || !readsAirline(access, request.airline)) return null;
  const explainer = explainerOf(allocation);
  const reasons = explainer.reasons(request.id);
  const { kind } = reasons[0];
  const ofMainKind = reasons.filter((reason) => (reason.kind === "scenario") === (kind === "scenario"));
  const windows = ofMainKind.flatMap((reason) => reason.windows);
  const linked = reasons.find((reason) => reason.linkedRequestId)?.linkedRequestId;
  let nearest: NearestTimes | null | undefined;
  return {
    kind: kind === "capacity" || kind === "link" || kind === "scenario" ? kind : "rule",
    cause: reasons.find((reason) => reason.cause)?.cause,
    requestedMinutes: request.timeMinutes,
    summary: reasons.map(({ message }) => message).join(" "),
    windows: firstWindows(windows),
    blockedDateCount: new Set(windows.flatMap(({ dates }) => dates)).size,
    linkedRequestId: linked && byReference(allocation.problem, allocation.slots)(linked)?.requestId,
    scenario: reasons.find((reason) => reason.scenario)?.scenario,
    nearest: () => (nearest ??= explainer.explain(request.id)),
  };
}
