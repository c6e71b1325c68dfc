import type { MovementKind } from "../schedule/request.ts";
import type { DateRange, SeriesDates } from "../season/series.ts";

export type LimitKind = MovementKind | "total";

/** On each date a window starts every `stepMinutes` from `fromMinutes` to `toMinutes` inclusive. */
export interface CapacityRow extends SeriesDates {
  readonly airport: string;
  readonly kind: LimitKind;
  readonly windowMinutes: number;
  readonly stepMinutes: number;
  readonly fromMinutes: number;
  readonly toMinutes: number;
  /** Movements in one window; 0 is a curfew. */
  readonly limit: number;
}

/** Lowers the declared windows that start from `fromMinutes` to `toMinutes` inclusive. */
export interface ScenarioRow extends SeriesDates {
  readonly airport: string;
  /** Absent for all kinds. */
  readonly kind?: LimitKind;
  /** Absent for all window lengths. */
  readonly windowMinutes?: number;
  readonly fromMinutes: number;
  readonly toMinutes: number;
  readonly limit: number;
  /** A percentage is of the declared limit, rounded down. */
  readonly limitUnit: "movements" | "percent";
}

export interface Scenario {
  readonly name: string;
  readonly rows: readonly ScenarioRow[];
}

/** The capacity declared for a period. */
export interface Declaration extends DateRange {
  readonly capacities: readonly CapacityRow[];
}
