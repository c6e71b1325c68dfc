import { checkWhole } from "../checks.ts";
import { errorAt, INPUT_LIMITS, warningAt, type Issue } from "../issue.ts";
import { operatingDays } from "../season/series.ts";
import { MINUTES_PER_DAY } from "../season/time.ts";
import { checkMinutes } from "../season/validation.ts";
import { DEFAULT_MAX_SHIFT_MINUTES, type LinkValues, type RequestValues } from "./request.ts";

const MAX_LINK_MINUTES = INPUT_LIMITS.periodDays * MINUTES_PER_DAY;

function checkValues({ dayOffset, minMinutes, maxMinutes }: LinkValues): Issue[] {
  const issues = [
    ...checkWhole("dayOffset", dayOffset, -1, INPUT_LIMITS.linkDays),
    ...checkMinutes("minMinutes", minMinutes, 0, MAX_LINK_MINUTES),
    ...checkMinutes("maxMinutes", maxMinutes, 0, MAX_LINK_MINUTES),
  ];
  if (issues.length > 0 || minMinutes <= (maxMinutes ?? Infinity)) return issues;
  return [errorAt("maxMinutes", "IMPOSSIBLE_LINK", `The maximum, ${maxMinutes}, is below the minimum, ${minMinutes}.`)];
}

function checkEnds(link: LinkValues, from: RequestValues, to: RequestValues): Issue[] {
  if (from.kind === to.kind) {
    return [
      errorAt("toId", "IMPOSSIBLE_LINK", `A link joins an arrival and a departure, and these are two ${to.kind}s.`),
    ];
  }
  if (from.kind === "arrival" && from.airport !== to.airport) {
    const message = `An aircraft that arrives at ${from.airport} cannot next leave from ${to.airport}.`;
    return [errorAt("toId", "IMPOSSIBLE_LINK", message)];
  }
  const onwardDays = new Set(operatingDays(to, link.dayOffset));
  if (operatingDays(from).some((day) => onwardDays.has(day))) return [];
  const message = `The ${to.kind} never operates ${link.dayOffset} days after a date of the ${from.kind}.`;
  return [errorAt("dayOffset", "IMPOSSIBLE_LINK", message)];
}

function checkGap(link: LinkValues, from: RequestValues, to: RequestValues): Issue[] {
  const gap = to.timeMinutes + link.dayOffset * MINUTES_PER_DAY - from.timeMinutes;
  if (gap < 0) return [errorAt("dayOffset", "LINK_GAP", `The ${to.kind} is ${-gap} minutes before the ${from.kind}.`)];
  const tooShort = gap < link.minMinutes;
  const bound = tooShort ? link.minMinutes : Math.min(gap, link.maxMinutes ?? gap);
  if (bound === gap) return [];
  const freedom = tooShort
    ? [from.maxEarlierMinutes, to.maxLaterMinutes]
    : [from.maxLaterMinutes, to.maxEarlierMinutes];
  const reach = freedom.reduce<number>((sum, minutes) => sum + (minutes ?? DEFAULT_MAX_SHIFT_MINUTES), 0);
  const field = tooShort ? "minMinutes" : "maxMinutes";
  const fact = `The requested ${from.kind === "arrival" ? "ground" : "flight"} time, ${gap} minutes, is ${
    tooShort ? "below the minimum" : "above the maximum"
  } of ${bound}`;
  return Math.abs(bound - gap) > reach
    ? [errorAt(field, "LINK_GAP", `${fact}, and the two ends may not move far enough to meet it.`)]
    : [warningAt(field, "LINK_GAP", `${fact}, so one end will have to move.`)];
}

/** Give it ends that passed `checkRequest`. */
export function checkLink(link: LinkValues, from: RequestValues, to: RequestValues): Issue[] {
  const values = checkValues(link);
  const issues = values.length > 0 ? values : checkEnds(link, from, to);
  return issues.length > 0 ? issues : checkGap(link, from, to);
}
