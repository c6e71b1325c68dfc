import { formatTime, type IsoDate, type LimitKind } from "#libs/domain/index.ts";
import { counted } from "../wording.ts";

/** One window of one limit, with the movements in it. */
export interface WindowLoad {
  readonly airport: string;
  readonly kind: LimitKind;
  readonly windowMinutes: number;
  readonly date: IsoDate;
  readonly startMinutes: number;
  readonly load: number;
  readonly limit: number;
}

/** The windows of one limit and time of day that have no room for a series, on all the dates where that is so. */
export interface FullWindow extends Omit<WindowLoad, "date"> {
  readonly dates: readonly IsoDate[];
  /** The other movements in the window, on the fullest of those dates. */
  readonly load: number;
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
