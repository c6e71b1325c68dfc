import type { IsoDate, LimitKind } from "#libs/domain/index.ts";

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
  readonly requestIds: readonly string[];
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
