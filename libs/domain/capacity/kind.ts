import type { ShiftedRequest, SlotRequest } from "../schedule/request.ts";
import type { Declaration, LimitKind, Scenario } from "./declaration.ts";

/** All that any limit reads of a request, beside its dates and time. */
export type MovementTraits = Pick<SlotRequest, "airport" | "kind">;

/** The windows of one airport, kind and length. */
export interface WindowFamily {
  readonly airport: string;
  readonly kind: LimitKind;
  readonly windowMinutes: number;
  /** By the step at which the window starts, counted from the period's first midnight; Infinity where none does. */
  readonly limits: Float32Array;
}

/** What the windows of a family count, and where. A window is named by the step at which it starts. */
export interface CountingRule {
  /** What one operation at the family's airport adds to a window. Families that count alike share the function. */
  readonly amountOf: (movement: MovementTraits) => number;
  /** An operation at `step` counts in the windows from `firstStart(step)` to `lastStart(step)` inclusive. */
  firstStart(step: number): number;
  lastStart(step: number): number;
  /** The first step after a window. */
  endOf(start: number): number;
}

/** A family of any kind of limit, with all that is needed to hold an allocation against it. */
export interface LimitFamily extends WindowFamily {
  readonly rule: CountingRule;
  /** The windows that a scenario lowers, as start step to limit. */
  reducedBy(scenario: Scenario): ReadonlyMap<number, number>;
}

/** One kind of limit. Each has a file in this folder and a place in kinds.ts. */
export interface CapacityKind {
  families(declaration: Declaration): LimitFamily[];
  /** Whether `wanted` would add more than `held` does to some limit of this kind, whatever is declared. */
  needsNewRoom(held: ShiftedRequest, wanted: ShiftedRequest): boolean;
  /** A test that passes at least every request that counts in some window together with one of `changed`. */
  canShareLimit(declaration: Declaration, changed: readonly ShiftedRequest[]): (other: ShiftedRequest) => boolean;
}
