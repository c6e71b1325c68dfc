import { STEP_MINUTES, STEPS_PER_DAY, type IsoDate, type Shifts, type SlotRequest } from "#libs/domain/index.ts";
import type { IndexedProblem } from "../indexed-problem.ts";
import { staysAt } from "../load/count.ts";
import type { StandLoad } from "../load/stand-load.ts";

/** One aircraft on the ground once. Its minutes count from a date's midnight, and may lie on the days around it. */
export interface GroundStay {
  readonly arrival?: SlotRequest;
  readonly departure?: SlotRequest;
  /** With no turnaround, the missing end is as far off as the limit assumes. */
  readonly fromMinutes: number;
  readonly untilMinutes: number;
  /** With the limit's buffer. */
  readonly standFreeMinutes: number;
}

/** The aircraft that a stand limit counts at some time of a date, in order of arrival. */
export function groundStays(indexed: IndexedProblem, shifts: Shifts, load: StandLoad, date: IsoDate): GroundStay[] {
  const today = indexed.dayOf(date);
  const counted = staysAt(indexed, shifts, load.measure.airport).filter(({ traits }) => load.counts(traits));
  const stays = counted.flatMap((stay) => {
    const [first, end] = load.spanOf(stay);
    return stay.days
      .map((day) => (day - today) * STEPS_PER_DAY)
      .filter((midnight) => midnight + first < STEPS_PER_DAY && midnight + end > 0)
      .map((midnight) => ({
        arrival: stay.arrival,
        departure: stay.departure,
        fromMinutes: (midnight + first) * STEP_MINUTES,
        untilMinutes: (midnight + end - load.family.bufferSteps) * STEP_MINUTES,
        standFreeMinutes: (midnight + end) * STEP_MINUTES,
      }));
  });
  return stays.sort((a, b) => a.fromMinutes - b.fromMinutes || a.untilMinutes - b.untilMinutes);
}
