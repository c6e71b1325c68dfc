import { formatTime, type LimitKind } from "#libs/domain/index.ts";
import type { WindowLoad } from "./types.ts";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function shiftInWords(shiftMinutes: number | null): string {
  if (shiftMinutes === null) return "rejected";
  if (shiftMinutes === 0) return "at its requested time";
  return `${Math.abs(shiftMinutes)} minutes ${shiftMinutes < 0 ? "earlier" : "later"}`;
}

export function movementNoun(kind: LimitKind): string {
  return kind === "total" ? "movement" : kind;
}

export function timeSpan({ startMinutes, windowMinutes }: Pick<WindowLoad, "startMinutes" | "windowMinutes">): string {
  return `${formatTime(startMinutes)}-${formatTime(startMinutes + windowMinutes)}`;
}

/** "CAN has 12 arrivals in 08:00-08:15 on 2027-03-29, and the limit is 10" */
export function describeWindow(window: WindowLoad): string {
  const movements = counted(window.load, movementNoun(window.kind));
  return `${window.airport} has ${movements} in ${timeSpan(window)} on ${window.date}, and the limit is ${window.limit}`;
}
