import type { Brand } from "../brand.ts";
import type { SeriesDates } from "../season/series.ts";
import { MINUTES_PER_DAY } from "../season/time.ts";

export type MovementKind = "arrival" | "departure";
export type PriorityClass = "historic" | "changed_historic" | "new_entrant" | "other";

/** The name of a request within its period, as files and people give it. */
export type RequestReference = Brand<string, "RequestReference">;

export const DEFAULT_MAX_SHIFT_MINUTES = MINUTES_PER_DAY;

export const DERIVED_TRAITS = ["seats", "terminal", "market", "aircraftSize", "noisePoints"] as const;
export type DerivedTrait = (typeof DERIVED_TRAITS)[number];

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
  /** Under the guidelines, it need not keep one time with the other series of its flight. */
  readonly timesMayDiffer?: boolean;
  /** It continues a service of the season just before, and so wins a tie within its class. */
  readonly yearRound?: boolean;
  readonly seats?: number;
  readonly aircraftType?: string;
  readonly serviceType?: string;
  /** Expected on board. Without it, a passenger limit takes its load factor of the seats. */
  readonly passengers?: number;
  readonly terminal?: string;
  /** A label such as `domestic`, `schengen` or `international`. */
  readonly market?: string;
  /** ICAO's code letter, A to F. */
  readonly aircraftSize?: string;
  /** The quota count of one operation, a multiple of 0.125. */
  readonly noisePoints?: number;
  /** Imported with a case: only the coordinator's own tables fill in what it leaves blank. */
  readonly asWritten?: boolean;
  /** The fields that were not stated, and have been filled in. It is never stored. */
  readonly derived?: readonly DerivedTrait[];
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

/** A request that may not have been given its id yet. */
export type RequestValues = Omit<SlotRequest, "id">;

export type LinkValues = Omit<Link, "fromId" | "toId">;

/** A request at the time that it holds or wants. */
export interface ShiftedRequest {
  readonly request: SlotRequest;
  readonly shiftMinutes: number;
}
