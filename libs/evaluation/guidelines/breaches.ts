import type { Problem, RequestReference, Rules, Shifts } from "#libs/domain/index.ts";
import { indexProblem } from "../indexed-problem.ts";
import { shiftInWords } from "../wording.ts";
import { withGuidelineLinks } from "./links.ts";
import { sameTimeGroups } from "./same-time.ts";

/** A guideline that binds the solver, but that a coordinator may depart from by hand. So it is no `Fault`. */
export interface GuidelineBreach {
  readonly rule: "ground_time" | "same_time";
  readonly message: string;
  readonly requestIds: readonly RequestReference[];
}

/** Turnarounds that grew too much, and flights that do not keep one time. None under the paper's rules. */
export function guidelineBreaches(whole: Problem, shifts: Shifts, rules: Rules): GuidelineBreach[] {
  if (!rules.guidelines) return [];
  const { problem } = withGuidelineLinks(whole, rules);
  const { requests } = problem;
  const stated = new Set(whole.links);
  const groundTimes = indexProblem(problem).links.flatMap(
    ({ source, from, to, requestedMinutes, maxMinutes }): GuidelineBreach[] => {
      const [arrives, departs] = [shifts[from], shifts[to]];
      if (stated.has(source) || arrives === null || departs === null) return [];
      const [growth, allowed] = [departs - arrives, maxMinutes - requestedMinutes];
      if (growth <= allowed) return [];
      const message = `The turnaround from ${source.fromId} to ${source.toId} grows by ${growth} minutes, and may grow by ${allowed}`;
      return [{ rule: "ground_time", message, requestIds: [source.fromId, source.toId] }];
    },
  );
  const times = sameTimeGroups(problem, rules).flatMap((group): GuidelineBreach[] => {
    const served = group.filter((member) => shifts[member] !== null);
    if (served.every((member) => shifts[member] === shifts[served[0]])) return [];
    const each = served.map((member) => `${requests[member].id} is ${shiftInWords(shifts[member])}`);
    const message = `One flight must keep one time, but ${each.join(", and ")}`;
    return [{ rule: "same_time", message, requestIds: served.map((member) => requests[member].id) }];
  });
  return [...groundTimes, ...times];
}
