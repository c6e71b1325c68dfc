import type { FullWindow } from "../load/limit-load.ts";
import { amountInWords, isAllDay, limitInWords, movementNoun, quotaDatesInWords, timeSpan } from "../load/wording.ts";

export function whenInWords(window: FullWindow): string {
  const { dates, quota } = window;
  if (quota) return `${isAllDay(window) ? "" : `in ${timeSpan(window)} `}${quotaDatesInWords(quota)}`;
  return `in ${timeSpan(window)} on ${dates.length === 1 ? dates[0] : `${dates.length} dates from ${dates[0]}`}`;
}

/** A load above the limit counts requests that are only tried there, and would read as a broken limit. */
function runwayInWords(window: FullWindow): string {
  const { airport, limit, load } = window;
  if (limit === 0) return `${airport} is closed to ${movementNoun(window.kind)}s ${whenInWords(window)}`;
  const count =
    load > limit
      ? `where the limit is ${amountInWords(limit, window)}`
      : `with ${amountInWords(load, window)} against a limit of ${limit}`;
  return `${airport} is full ${whenInWords(window)}, ${count}`;
}

function otherLimitInWords(window: FullWindow): string {
  const { limit, load, added = 1 } = window;
  const [name, when, allowed] = [limitInWords(window), whenInWords(window), amountInWords(limit, window)];
  if (limit === 0) return `${name} allows ${allowed.replace("0", "no")} ${when}`;
  if (added > limit) return `${name} allows ${allowed} ${when}, and this series alone needs ${added}`;
  if (load > limit) return `${name} is full ${when}, where it allows ${allowed}`;
  if (window.measure?.counts === "stands") return `${name} is full ${when}, with ${load} of ${allowed} on the ground`;
  return `${name} has no room ${when}, with ${load} of ${allowed} taken and ${added} more needed`;
}

/** The first of the windows, which is the most widely full. */
export function fullInWords([window]: readonly FullWindow[]): string {
  return window.measure ? otherLimitInWords(window) : runwayInWords(window);
}
