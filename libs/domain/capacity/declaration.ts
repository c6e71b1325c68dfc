import type { MovementKind } from "../schedule/request.ts";
import type { DateRange, SeriesDates } from "../season/series.ts";
import type { IsoDate } from "../season/time.ts";

export type LimitKind = MovementKind | "total";

/** What one movement adds to a limit: 1, its seats, passengers or noise points, or an aircraft on the ground. */
export type Counts = "movements" | "seats" | "passengers" | "noise" | "stands";

/** `new_only` rises to what the historics use at their requested times. `advisory` is reported, and never enforced. */
export type Enforcement = "hard" | "new_only" | "advisory";

/** Only movements that match every list count. An absent or empty list matches all. */
export interface LimitFilters {
  readonly terminals?: readonly string[];
  readonly markets?: readonly string[];
  readonly serviceTypes?: readonly string[];
  readonly aircraftSizes?: readonly string[];
  readonly airlines?: readonly string[];
}

/** Which movements a limit counts, and as what. With none of the optional fields it is a hard runway limit. */
export interface Measure extends LimitFilters {
  readonly airport: string;
  readonly kind: LimitKind;
  readonly counts?: Counts;
  /** For passengers, the share of the seats of a request that states none. 100 by default. */
  readonly loadFactorPercent?: number;
  readonly enforce?: Enforcement;
  /** What people call the limit. */
  readonly name?: string;
}

/** On each date a window starts every `stepMinutes` from `fromMinutes` to `toMinutes` inclusive. */
export interface CapacityRow extends SeriesDates, Measure {
  readonly windowMinutes: number;
  readonly stepMinutes: number;
  readonly fromMinutes: number;
  readonly toMinutes: number;
  /** What one window may hold; 0 movements is a curfew. */
  readonly limit: number;
  /** For stands, how long one stays taken after a departure. 0 by default. */
  readonly bufferMinutes?: number;
  /** For stands, the ground time of a movement with no turnaround. 60 by default. */
  readonly unlinkedMinutes?: number;
}

/**
 * One band of a quota: the movements from `fromMinutes` to `toMinutes` inclusive. A band that ends before it starts runs
 * into the next day. Rows with one name add up to one quota.
 */
export interface QuotaRow extends SeriesDates, Measure {
  readonly name: string;
  readonly fromMinutes: number;
  readonly toMinutes: number;
  /** Weeks are blocks of seven days from `firstDate`. */
  readonly per: "period" | "week";
  /** Stands in for `firstDate` as the start of the quota and its weeks, in a row that starts at a clock change. */
  readonly countedFrom?: IsoDate;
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
  readonly quotas?: readonly QuotaRow[];
}
