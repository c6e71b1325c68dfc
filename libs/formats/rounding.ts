import {
  checkMinutes,
  MINUTES_PER_DAY,
  modulo,
  shiftSeries,
  STEP_MINUTES,
  type Issue,
  type IsoDate,
  type Link,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { warningIn, type FileIssue, type Place } from "./input/issues.ts";
import type { LegFile } from "./legs/leg.ts";
import { minutesBetween } from "./series.ts";

function nearestStep(minutes: number): number {
  return Math.round(minutes / STEP_MINUTES) * STEP_MINUTES + 0;
}

/** One warning, at the first of the rows that were rounded. */
export function roundedRows(places: readonly Place[]): FileIssue[] {
  const count = new Set(places.map(({ file, line }) => `${file} ${line}`)).size;
  const rows = count === 1 ? "1 row" : `${count} rows`;
  return count === 0
    ? []
    : [warningIn(places[0], `Times in ${rows} are rounded to the ${STEP_MINUTES}-minute grid. This is the first.`)];
}

/** An error that rounding would settle says so. */
export function offerRounding(issue: FileIssue, { code, field }: Issue): FileIssue {
  const isSettled = code === "OFF_GRID" && !/^max(Earlier|Later)/.test(field);
  return isSettled
    ? { ...issue, message: `${issue.message} Or have all times rounded.`, settledBy: "roundTimes" }
    : issue;
}

/** The errors in a link that rounding would settle. */
export function offGridBounds(link: Link): Issue[] {
  return (["minMinutes", "maxMinutes"] as const)
    .flatMap((field) => checkMinutes(field, link[field], 0, Infinity))
    .filter(({ code }) => code === "OFF_GRID");
}

/** Each end at its nearest step, and no flight shorter than one. */
export function roundLegs(file: LegFile): LegFile {
  const places: Place[] = [];
  const legs = file.legs.map((leg) => {
    const { departureMinutes: departure, arrivalMinutes: arrival, historicShiftMinutes: historic } = leg;
    const departureMinutes = departure && nearestStep(departure);
    const arrivalMinutes = arrival && Math.max(nearestStep(arrival), (departureMinutes ?? -Infinity) + STEP_MINUTES);
    const moved = (shift?: number, from = 0, to = 0): number | undefined =>
      shift === undefined ? shift : nearestStep(from + shift) - to;
    const shifts = historic && {
      departure: moved(historic.departure, departure, departureMinutes),
      arrival: moved(historic.arrival, arrival, arrivalMinutes),
    };
    const isSame =
      departureMinutes === departure &&
      arrivalMinutes === arrival &&
      shifts?.departure === historic?.departure &&
      shifts?.arrival === historic?.arrival;
    if (isSame) return leg;
    places.push(file.placeOf(leg.line, departureMinutes === departure ? "arrivalMinutes" : "departureMinutes"));
    return { ...leg, departureMinutes, arrivalMinutes, historicShiftMinutes: shifts };
  });
  return { ...file, legs, issues: [...file.issues, ...roundedRows(places)] };
}

/** The same object if it is on the grid. 23:58 goes to the next day, unless that is past `lastDate`. */
export function roundRequest(request: SlotRequest, lastDate: IsoDate): SlotRequest {
  const { timeMinutes: time, historicTimeMinutes: historic } = request;
  if (time % STEP_MINUTES === 0 && (historic ?? 0) % STEP_MINUTES === 0) return request;
  const historicTimeMinutes = historic && modulo(nearestStep(historic), MINUTES_PER_DAY);
  const rounded = { ...request, timeMinutes: nearestStep(time), historicTimeMinutes };
  if (rounded.timeMinutes < MINUTES_PER_DAY) return rounded;
  return request.lastDate >= lastDate
    ? { ...rounded, timeMinutes: MINUTES_PER_DAY - STEP_MINUTES }
    : { ...shiftSeries(rounded, 1), timeMinutes: 0 };
}

/** Requests by id, each as it was and as `roundRequest` gives it. */
type Rounded = ReadonlyMap<string, readonly [before: SlotRequest, after: SlotRequest]>;

/** The same object if nothing changes. A bound that the requested times met is met by the rounded ones too. */
export function roundLink(link: Link, requests: Rounded): Link {
  const [from, to] = [requests.get(link.fromId), requests.get(link.toId)];
  if (!from || !to) return link;
  const daysMoved = ([before, after]: typeof from): number => Number(before.firstDate !== after.firstDate);
  const dayOffset = link.dayOffset + daysMoved(to) - daysMoved(from);
  const [before, after] = [minutesBetween(from[0], to[0], link.dayOffset), minutesBetween(from[1], to[1], dayOffset)];
  const { minMinutes: min, maxMinutes: max } = link;
  const isFixed = min === before && max === before;
  const minMinutes = isFixed ? after : Math.min(nearestStep(min), min <= before ? after : Infinity);
  const maxMinutes = max === undefined ? max : isFixed ? after : Math.max(nearestStep(max), max >= before ? after : 0);
  return dayOffset === link.dayOffset && minMinutes === min && maxMinutes === max
    ? link
    : { ...link, dayOffset, minMinutes, maxMinutes };
}
