import type { RequestRevision, RevisionAction } from "#libs/db/index.ts";
import { formatTime, type SlotRequest, withoutDerived } from "#libs/domain/index.ts";

const VERBS: Record<RevisionAction, string> = {
  submitted: "Submitted",
  amended: "Amended",
  split: "Split",
  relinked: "Its links changed",
  countered: "Asked again",
  declined: "Narrowed",
  reviewed: "Reviewed by the coordinator",
  withdrawn: "Withdrawn",
  swapped: "Swapped",
};

const FIRST_VERBS: Partial<typeof VERBS> = { split: "Split off another request", swapped: "Received by transfer" };

function datesInWords({ firstDate, lastDate, days, everyWeeks = 1 }: SlotRequest): string {
  if (firstDate === lastDate) return firstDate;
  return `${firstDate} to ${lastDate} on days ${days}${everyWeeks > 1 ? ` every ${everyWeeks} weeks` : ""}`;
}

const minutes = (count?: number): string => (count === undefined ? "any" : `${count} minutes`);
const words = (priorityClass: string): string => priorityClass.replace("_", " ");

type Aspects = Record<string, string | number | undefined>;

/** What is flown, which an airport may read too. */
function operationOf(values: SlotRequest): Aspects {
  return {
    time: formatTime(values.timeMinutes),
    dates: datesInWords(values),
    flight: values.flight,
    "other airport": values.otherAirport,
    seats: values.seats,
    aircraft: values.aircraftType,
    service: values.serviceType,
    passengers: values.passengers,
    terminal: values.terminal,
    market: values.market,
    "aircraft size": values.aircraftSize,
    "noise points": values.noisePoints,
  };
}

/** Airlines read this, so it leaves out the coordinator's rejection cost. */
function aspectsOf(revision: RequestRevision): Aspects {
  const values = revision.request as unknown as SlotRequest;
  return {
    ...operationOf(values),
    "largest move earlier": minutes(values.maxEarlierMinutes),
    "largest move later": minutes(values.maxLaterMinutes),
    "times of its series": values.timesMayDiffer ? "may differ" : "the same",
    "year-round": values.yearRound ? "yes" : "no",
    "claimed class": words(revision.claimed),
    "confirmed class": words(values.priorityClass ?? "other"),
    "historic time": values.historicTimeMinutes === undefined ? undefined : formatTime(values.historicTimeMinutes),
  };
}

function differenceInWords(was: Aspects, is: Aspects): string {
  return Object.entries(is)
    .filter(([name, value]) => value !== was[name])
    .map(([name, value]) => `${name} ${was[name] ?? "none"} → ${value ?? "none"}`)
    .join(", ");
}

/** `time 08:00 → 08:30, seats 180 → 220`; empty where only links or a cost differ. */
export function describeDifference(before: RequestRevision, after: RequestRevision): string {
  return differenceInWords(aspectsOf(before), aspectsOf(after));
}

/** The same of what two slots answer, as the airline stated it and without its wishes. */
export function describeOperationChange(before: SlotRequest, after: SlotRequest): string {
  return differenceInWords(operationOf(withoutDerived(before)), operationOf(withoutDerived(after)));
}

export function describeRevision(revision: RequestRevision, before?: RequestRevision): string {
  const verb = VERBS[revision.action];
  if (before) {
    const difference = describeDifference(before, revision);
    return difference ? `${verb}: ${difference}.` : `${verb}.`;
  }
  const { time, dates } = aspectsOf(revision);
  const { timesMayDiffer } = revision.request as unknown as SlotRequest;
  const mayDiffer = timesMayDiffer ? " The times of its flight's series may differ." : "";
  return `${FIRST_VERBS[revision.action] ?? verb} for ${time}, ${dates}.${mayDiffer}`;
}
