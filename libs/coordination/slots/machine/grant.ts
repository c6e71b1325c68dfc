import {
  type AllocationIndex,
  firstWindows,
  type RequestUuid,
  RuleBroken,
  type Slot,
} from "#libs/coordination/versions/index.ts";
import { capacityReason, type Fault, type FitCheck } from "#libs/evaluation/index.ts";
import type { Outcome, PeriodState } from "./types.ts";
import { asAsked, groupsOf } from "./waiting.ts";

const MAX_LISTED_FAULTS = 20;

function faultsOf({ faults, fullWindows }: FitCheck): Fault[] {
  const full = fullWindows.slice(0, MAX_LISTED_FAULTS).map((window): Fault => ({
    rule: "capacity",
    message: `${window.requestId} does not fit: ${capacityReason([window]).message.replace(/\.$/, "")}`,
    requestIds: [window.requestId],
    window: firstWindows([window])[0],
  }));
  return [...faults, ...full].slice(0, MAX_LISTED_FAULTS);
}

/** Throws RuleBroken unless these slots fit together. */
export function requireFit(index: AllocationIndex, slots: readonly Slot[]): void {
  const faults = faultsOf(index.check(slots));
  if (faults.length > 0) throw new RuleBroken(faults, `${faults[0].message}.`);
}

/** Gives these requests, and those that wait with them, their requested times. */
export function grant(state: PeriodState, index: AllocationIndex, requestIds: readonly RequestUuid[]): Outcome {
  const granted = groupsOf(state.requests, requestIds).flat();
  const slots = asAsked(granted);
  requireFit(index, slots);
  for (const slot of slots) index.put(slot);
  return {
    steps: granted.map(({ row }, at) => ({ request: row, step: { kind: "allocate", slot: slots[at] } })),
    events: [{ kind: "granted", requests: granted.map(({ row }) => row) }],
  };
}
