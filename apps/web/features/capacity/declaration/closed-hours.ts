import {
  bandLengthMinutes,
  countsToward,
  type DateRange,
  isRunway,
  MINUTES_PER_DAY,
  operatingDays,
  STEP_MINUTES,
} from "#libs/domain/index.ts";
import type { Column, Hours } from "./column.ts";
import type { Band, Validity } from "./entry.ts";
import { isCurfew } from "./wording.ts";

/** By step of the day, whether a curfew holds it on every one of these days. */
function stepsClosed(curfew: Band, days: readonly number[], period: DateRange): (step: number) => boolean {
  const own = new Set(operatingDays(curfew));
  const startsEachDay = days.every((day) => own.has(day));
  // One that runs from the period's start holds in the night before it too.
  const runsIntoEachDay = days.every(
    (day, at) => own.has(day - 1) || (at === 0 && curfew.firstDate <= period.firstDate),
  );
  const endMinutes = curfew.fromMinutes + bandLengthMinutes(curfew);
  return (step) => {
    const minutes = step * STEP_MINUTES;
    const isInOwnDay = minutes >= curfew.fromMinutes && minutes < endMinutes;
    return (startsEachDay && isInOwnDay) || (runsIntoEachDay && minutes + MINUTES_PER_DAY < endMinutes);
  };
}

/** Says whether curfews close some hours to all that a column counts, on each date of its grid. */
export function closedHours(
  bands: readonly Band[],
  validity: Validity,
  period: DateRange,
): (column: Column, hours: Hours) => boolean {
  const days = operatingDays(validity);
  const curfews = bands
    .filter((band) => isCurfew(band) && isRunway(band) && !band.enforce && !band.localTime === !validity.localTime)
    .map((curfew) => ({ kind: curfew.kind, isClosed: stepsClosed(curfew, days, period) }));
  return ({ heading }, { fromMinutes, untilMinutes }) => {
    if (heading.counts === "stands" || days.length === 0) return false;
    const kinds = (["arrival", "departure"] as const).filter((kind) => countsToward(kind, heading.kind));
    for (let step = fromMinutes / STEP_MINUTES; step < untilMinutes / STEP_MINUTES; step++) {
      if (!kinds.every((kind) => curfews.some((each) => countsToward(kind, each.kind) && each.isClosed(step))))
        return false;
    }
    return true;
  };
}
