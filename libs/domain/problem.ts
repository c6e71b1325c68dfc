import type { Brand } from "./brand.ts";
import type { DateRange, SeriesDates } from "./series.ts";
import { MINUTES_PER_DAY } from "./time.ts";

export type MovementKind = "arrival" | "departure";
export type LimitKind = MovementKind | "total";
export type PriorityClass = "historic" | "changed_historic" | "new_entrant" | "other";

/** The name of a request within its period, as files and people give it. */
export type RequestReference = Brand<string, "RequestReference">;

export const DEFAULT_MAX_SHIFT_MINUTES = MINUTES_PER_DAY;

/** One movement at one time of day on many dates. Times and dates are on the period's clock. */
export interface SlotRequest extends SeriesDates {
  readonly id: RequestReference;
  /** The airline's designator. */
  readonly airline: string;
  /** The number without leading zeros, then any suffix. */
  readonly flight: string;
  readonly airport: string;
  readonly kind: MovementKind;
  readonly otherAirport?: string;
  /** Minutes after midnight. */
  readonly timeMinutes: number;
  readonly maxEarlierMinutes?: number;
  readonly maxLaterMinutes?: number;
  /** Replaces the weight of the same name for this request. */
  readonly rejectionCost?: number;
  readonly priorityClass?: PriorityClass;
  /** Where a changed historic falls back to: the nearest such time of day to the requested one. */
  readonly historicTimeMinutes?: number;
  /** A changed historic that takes only its requested or its historic time, and none between. */
  readonly requestedOrHistoricOnly?: boolean;
  readonly seats?: number;
  readonly aircraftType?: string;
  readonly serviceType?: string;
  /** The flight's duration, where its other end is not coordinated and so has no request. */
  readonly flightMinutes?: number;
}

/** Departure to arrival is a flight; arrival to departure is a turnaround. */
export interface Link {
  readonly fromId: RequestReference;
  readonly toId: RequestReference;
  /** `to` operates this many days after `from`. */
  readonly dayOffset: number;
  readonly minMinutes: number;
  /** Absent where there is no limit. */
  readonly maxMinutes?: number;
}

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

/** All that a solve reads, as plain JSON. Its dates are the period's. */
export interface Problem extends DateRange {
  readonly requests: readonly SlotRequest[];
  readonly links: readonly Link[];
  readonly capacities: readonly CapacityRow[];
  readonly scenarios: readonly Scenario[];
}

/** An allocation: minutes moved (later is positive) or null for a rejection, in the order of `Problem.requests`. */
export type Shifts = readonly (number | null)[];

export interface Weights {
  /** The price of one conflict in the worst scenario, in 5-minute steps of displacement. */
  readonly tau: number;
  /** Per date of a rejected request. */
  readonly rejectionCost: number;
  /** Per date and step by which a flight's duration changes. */
  readonly durationCost: number;
}

export const DEFAULT_WEIGHTS: Weights = { tau: 5, rejectionCost: 30, durationCost: 5 };

/** The proven gap at which a solve stops. */
export const DEFAULT_GAP = 0.005;
