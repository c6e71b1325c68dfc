import type { DateRange, Link, SlotRequest } from "#libs/domain/index.ts";
import type { FileIssue, Place } from "../input/issues.ts";
import type { KnownZones } from "../zones/clock.ts";

/** The period that a schedule is read for. */
export interface ScheduleScope extends DateRange {
  readonly utcOffsetMinutes: number;
  /** The coordinated ones. */
  readonly airports: readonly string[];
  readonly zones?: KnownZones;
}

/** Where in a file a field of a request or link came from. */
type Locator = (field?: string) => Place;

export interface ScheduleRequest {
  /** Its id is unique in the schedule, and is what the links name. */
  readonly request: SlotRequest;
  /** Whether the file gave that id. */
  readonly hasOwnId: boolean;
  readonly placeOf: Locator;
}

export interface ScheduleLink {
  readonly link: Link;
  /** False where the bounds only follow from the times. */
  readonly hasOwnBounds: boolean;
  readonly placeOf: Locator;
}

/** What a file asks of a period, on the period's clock. */
export interface ScheduleParts {
  readonly requests: readonly ScheduleRequest[];
  readonly links: readonly ScheduleLink[];
  readonly issues: readonly FileIssue[];
}
