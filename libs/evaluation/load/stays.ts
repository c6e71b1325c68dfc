import {
  STEP_MINUTES,
  STEPS_PER_DAY,
  staysOf,
  type CountedTraits,
  type Link,
  type SlotRequest,
} from "#libs/domain/index.ts";

/** One aircraft's time on the ground, on many days, before its ends have times. */
export interface RequestedStay {
  readonly arrival?: SlotRequest;
  readonly departure?: SlotRequest;
  readonly link?: Link;
  /** Those of the arrival, where there is one. */
  readonly days: readonly number[];
}

/** The same at its times, which count from the midnight of each of its days. It has one of them, or both. */
export interface TimedStay {
  /** What filters test. */
  readonly traits: CountedTraits;
  readonly days: readonly number[];
  readonly arrivalStep?: number;
  readonly departureStep?: number;
  readonly arrival?: SlotRequest;
  readonly departure?: SlotRequest;
}

/** A request's shift in minutes: null where it is rejected, and undefined where it has yet to be given a time. */
export type ShiftOf = (request: SlotRequest) => number | null | undefined;

export function requestedStays(
  requests: readonly SlotRequest[],
  links: readonly Link[],
  originDay: number,
): RequestedStay[] {
  const at = (position?: number): SlotRequest | undefined => (position === undefined ? undefined : requests[position]);
  return staysOf(requests, links, originDay).map(({ arrival, departure, link, days }) => ({
    arrival: at(arrival),
    departure: at(departure),
    link,
    days,
  }));
}

export function endsOf({ arrival, departure }: RequestedStay): SlotRequest[] {
  return [arrival, departure].filter((end) => end !== undefined);
}

/**
 * Where one end of a turnaround is rejected, the other stays as if it had none. Where one has yet to be given a time,
 * the aircraft stays for the shortest ground time, which it needs whatever that time will be.
 */
export function timed(stay: RequestedStay, shiftOf: ShiftOf): TimedStay | [] {
  const { arrival, departure, link, days } = stay;
  const stepOf = (end: SlotRequest | undefined, daysLater: number): number | null | undefined => {
    const shift = end ? shiftOf(end) : null;
    if (!end || shift == null) return shift;
    return Math.floor((end.timeMinutes + shift) / STEP_MINUTES) + daysLater * STEPS_PER_DAY;
  };
  const [from, to] = [stepOf(arrival, 0), stepOf(departure, link?.dayOffset ?? 0)];
  const shortest = Math.ceil((link?.minMinutes ?? 0) / STEP_MINUTES);
  if (arrival && from != null) {
    if (to === null) return { traits: arrival, days, arrival, arrivalStep: from };
    return { traits: arrival, days, arrival, departure, arrivalStep: from, departureStep: to ?? from + shortest };
  }
  if (!departure || to == null) return [];
  if (!arrival || from === null) return { traits: departure, days, departure, departureStep: to };
  return { traits: arrival, days, arrival, departure, arrivalStep: to - shortest, departureStep: to };
}
