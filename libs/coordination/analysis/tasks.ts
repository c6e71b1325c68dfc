// The background thread loads this file, so it imports nothing of the platform.
import {
  type Decision,
  DEFAULT_WEIGHTS,
  horizonSteps,
  type Problem,
  type RequestReference,
  type Rules,
  type Shifts,
  STEPS_PER_DAY,
} from "#libs/domain/index.ts";
import {
  delays,
  evaluate,
  type Evaluation,
  type LimitBreach,
  limitBreaches,
  Occupancy,
  unservableRequests,
} from "#libs/evaluation/index.ts";
import { findCompetingPins, findPinClash, type PinClash } from "#libs/solver/index.ts";

export interface Congestion extends Pick<
  Evaluation,
  "declaredConflicts" | "worstCaseConflicts" | "conflictsByScenario"
> {
  readonly delayRate: number;
  readonly delayMinutes: number;
}

export interface Schedule {
  readonly problem: Problem;
  readonly shifts: Shifts;
}

/** An airport at which slots are over declared limits. */
export interface AirportBreach {
  readonly airport: string;
  /** Of those that bind. */
  readonly limits: readonly LimitBreach[];
  /** The slots that count in a window over its limit. */
  readonly slotCount: number;
}

interface PinnedProblem {
  readonly problem: Problem;
  readonly rules: Rules;
}

interface Signatures {
  breaches: [Schedule, AirportBreach[]];
  competingPins: [PinnedProblem, Decision[]];
  congestion: [Schedule, Congestion];
  delayMinutesByScenario: [Schedule, number[]];
  limitBreaches: [Schedule, LimitBreach[]];
  pinClash: [PinnedProblem, PinClash | null];
  unservable: [Problem, RequestReference[]];
}

export type TaskName = keyof Signatures;
export type TaskInput<Name extends TaskName> = Signatures[Name][0];
export type TaskResult<Name extends TaskName> = Signatures[Name][1];

interface Task<Name extends TaskName> {
  /** Roughly how many movements it handles. */
  effort(input: TaskInput<Name>): number;
  perform(input: TaskInput<Name>): TaskResult<Name>;
}

function movements(problem: Problem): number {
  return (problem.requests.length * horizonSteps(problem)) / STEPS_PER_DAY;
}

function queueEffort({ problem }: Schedule): number {
  return (movements(problem) + horizonSteps(problem)) * (problem.scenarios.length + 1);
}

function pinEffort({ problem, rules }: PinnedProblem): number {
  return movements(problem) + (rules.pins?.length ?? 0) * horizonSteps(problem) * 0.1;
}

function findBreaches({ problem, shifts }: Schedule): AirportBreach[] {
  const breaches = limitBreaches(problem, shifts).filter(({ isAdvisory }) => !isAdvisory);
  if (breaches.length === 0) return [];
  const occupancy = new Occupancy(problem, shifts, { isComplete: true });
  return [...new Set(breaches.map(({ worst }) => worst.airport))].sort().map((airport) => {
    const limits = breaches.filter(({ worst }) => worst.airport === airport);
    const involved = problem.requests.filter((request, index) => {
      const shift = shifts[index];
      if (shift === null || request.airport !== airport) return false;
      return occupancy.fullWindows({ requests: [request], shifts: [shift] })[0].length > 0;
    });
    return { airport, limits, slotCount: involved.length };
  });
}

/** The calculations that can take seconds on a large period. */
export const TASKS: { readonly [Name in TaskName]: Task<Name> } = {
  breaches: {
    effort: ({ problem }) => 5 * movements(problem) + horizonSteps(problem),
    perform: findBreaches,
  },
  competingPins: {
    effort: pinEffort,
    perform: ({ problem, rules }) => findCompetingPins(problem, rules),
  },
  congestion: {
    effort: queueEffort,
    perform({ problem, shifts }) {
      const { declaredConflicts, worstCaseConflicts, conflictsByScenario } = evaluate(problem, shifts, DEFAULT_WEIGHTS);
      const { worstDelayRate: delayRate, worstDelayMinutes: delayMinutes } = delays(problem, shifts);
      return { declaredConflicts, worstCaseConflicts, conflictsByScenario, delayRate, delayMinutes };
    },
  },
  delayMinutesByScenario: {
    effort: queueEffort,
    perform: ({ problem, shifts }) => delays(problem, shifts).byScenario.map(({ delayMinutes }) => delayMinutes),
  },
  limitBreaches: {
    effort: ({ problem }) => movements(problem) / 10,
    perform: ({ problem, shifts }) => limitBreaches(problem, shifts),
  },
  pinClash: {
    effort: pinEffort,
    perform: ({ problem, rules }) => findPinClash(problem, rules),
  },
  unservable: {
    effort: (problem) => 5 * movements(problem) + horizonSteps(problem),
    perform: (problem) => unservableRequests(problem),
  },
};

export function performTask<Name extends TaskName>(name: Name, input: TaskInput<Name>): TaskResult<Name> {
  return TASKS[name].perform(input);
}
