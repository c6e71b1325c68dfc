import type { RequestRevision, RevisionAction } from "#libs/db/index.ts";
import { formatTime, type SlotRequest } from "#libs/domain/index.ts";

const VERBS: Record<RevisionAction, string> = {
  submitted: "Submitted",
  amended: "Amended",
  split: "Split",
  relinked: "Its links changed",
  countered: "Asked again",
  declined: "Narrowed",
  reviewed: "Reviewed by the coordinator",
  withdrawn: "Withdrawn",
};

function datesInWords({ firstDate, lastDate, days, everyWeeks = 1 }: SlotRequest): string {
  if (firstDate === lastDate) return firstDate;
  return `${firstDate} to ${lastDate} on days ${days}${everyWeeks > 1 ? ` every ${everyWeeks} weeks` : ""}`;
}

const minutes = (count?: number): string => (count === undefined ? "any" : `${count} minutes`);
const words = (priorityClass: string): string => priorityClass.replace("_", " ");

/** Airlines read this, so it leaves out the coordinator's rejection cost. */
function aspectsOf(revision: RequestRevision): Record<string, string | number | undefined> {
  const values = revision.request as unknown as SlotRequest;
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
    "largest move earlier": minutes(values.maxEarlierMinutes),
    "largest move later": minutes(values.maxLaterMinutes),
    "times of its series": values.timesMayDiffer ? "may differ" : "the same",
    "claimed class": words(revision.claimed),
    "confirmed class": words(values.priorityClass ?? "other"),
    "historic time": values.historicTimeMinutes === undefined ? undefined : formatTime(values.historicTimeMinutes),
  };
}

/** `time 08:00 → 08:30, seats 180 → 220`; empty where only links or a cost differ. */
export function describeDifference(before: RequestRevision, after: RequestRevision): string {
  const was = aspectsOf(before);
  return Object.entries(aspectsOf(after))
    .filter(([name, value]) => value !== was[name])
    .map(([name, value]) => `${name} ${was[name] ?? "none"} → ${value ?? "none"}`)
    .join(", ");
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
  return `${revision.action === "split" ? "Split off another request" : verb} for ${time}, ${dates}.${mayDiffer}`;
}
