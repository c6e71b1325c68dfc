import {
  DEFAULT_UNLINKED_MINUTES,
  familyKey,
  standSpan,
  STEP_MINUTES,
  STEPS_PER_DAY,
  unitsOf,
  type IsoDate,
  type Problem,
  type Shifts,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { indexProblem } from "../indexed-problem.ts";
import { staysAt } from "../load/count.ts";
import { limitsFor } from "../load/limits.ts";

/** One aircraft on the ground once. Its minutes count from a date's midnight, and may lie on the days around it. */
export interface GroundStay {
  readonly arrival?: SlotRequest;
  readonly departure?: SlotRequest;
  /** With no turnaround, the missing end is as far off as the airport's first stand limit assumes. */
  readonly fromMinutes: number;
  readonly untilMinutes: number;
  /** With that limit's buffer. */
  readonly standFreeMinutes: number;
  /** Those of the `LimitCurve`s of stands that count it. */
  readonly limitKeys: readonly string[];
}

/** The aircraft that take a stand at some time of a date, in order of arrival. */
export function groundStays(problem: Problem, shifts: Shifts, airport: string, date: IsoDate): GroundStay[] {
  const indexed = indexProblem(problem);
  const today = indexed.dayOf(date);
  const families = [...limitsFor(problem).stands, ...limitsFor(problem, "advisory").stands].filter(
    (family) => family.airport === airport,
  );
  const assumed = families.at(0) ?? { bufferSteps: 0, unlinkedSteps: DEFAULT_UNLINKED_MINUTES / STEP_MINUTES };
  const stays = staysAt(indexed, shifts, airport).flatMap(({ arrival, departure, ...stay }) => {
    const [first, end] = standSpan(assumed, stay.arrivalStep, stay.departureStep);
    return stay.days
      .map((day) => (day - today) * STEPS_PER_DAY)
      .filter((midnight) => midnight + first < STEPS_PER_DAY && midnight + end > 0)
      .map((midnight) => ({
        arrival,
        departure,
        fromMinutes: (midnight + first) * STEP_MINUTES,
        untilMinutes: (midnight + end - assumed.bufferSteps) * STEP_MINUTES,
        standFreeMinutes: (midnight + end) * STEP_MINUTES,
        limitKeys: families
          .filter(({ measure }) => unitsOf(measure, stay.traits) > 0)
          .map(({ measure, windowMinutes }) => familyKey({ ...measure, windowMinutes })),
      }));
  });
  return stays.sort((a, b) => a.fromMinutes - b.fromMinutes || a.untilMinutes - b.untilMinutes);
}
