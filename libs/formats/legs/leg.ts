import type { SeriesDates, SlotRequest } from "#libs/domain/index.ts";
import type { FileIssue, Place } from "../input/issues.ts";

/** How SSIM writes a station that is not known. */
export const UNKNOWN_STATION = "ZZZ";

type LegDetails = Pick<
  SlotRequest,
  | "seats"
  | "aircraftType"
  | "serviceType"
  | "maxEarlierMinutes"
  | "maxLaterMinutes"
  | "priorityClass"
  | "requestedOrHistoricOnly"
  | "timesMayDiffer"
  | "yearRound"
>;

export type EndDetails = Pick<SlotRequest, "passengers" | "terminal" | "market" | "aircraftSize" | "noisePoints">;

/** The same aircraft's next flight. */
export interface Onward {
  readonly airline: string;
  readonly flight: string;
  /** Whole spans of 24 hours on the ground. */
  readonly layoverDays: number;
}

/** One hop on many dates, in UTC. The dates are those of its departure, or of its arrival where only that is known. */
export interface Leg extends SeriesDates {
  readonly airline: string;
  readonly flight: string;
  readonly origin: string;
  readonly destination: string;
  /** Both count from the midnight that opens the date, so an overnight arrival is past 1440. */
  readonly departureMinutes?: number;
  readonly arrivalMinutes?: number;
  readonly onward?: Onward;
  readonly details: LegDetails;
  /** What may differ between its two ends. */
  readonly endDetails?: { readonly departure?: EndDetails; readonly arrival?: EndDetails };
}

export interface FileLeg extends Leg {
  readonly line: number;
  /** From each end's time to its historic one. */
  readonly historicShiftMinutes?: { readonly departure?: number; readonly arrival?: number };
}

/** The legs of a file that could be read, and what is wrong with the rest. */
export interface LegFile {
  readonly legs: readonly FileLeg[];
  readonly issues: readonly FileIssue[];
  /** `field` is a property of a leg or of its details. */
  placeOf(line?: number, field?: string): Place;
}

/** For a turnaround that states none. A long stay does not mean that the aircraft needs it all, and would pass every delay on. */
export function minimumGroundMinutes(scheduledMinutes: number): number {
  return Math.min(scheduledMinutes, 180);
}
