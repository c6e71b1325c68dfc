import { countsToward, MINUTES_PER_DAY, modulo, type RequestValues } from "#libs/domain/index.ts";
import type { WindowLoad } from "#libs/evaluation/index.ts";

export const OTHER_REASON = "UA";

function codeOf({ measure, quota, windowMinutes, limit }: WindowLoad): string {
  const counts = measure?.counts ?? "movements";
  if (counts === "stands") return "AA";
  if (counts === "noise" && (limit === 0 || !quota)) return "NB";
  const isTerminal = counts === "seats" || counts === "passengers" || !!measure?.terminals?.length;
  if (limit === 0 && !isTerminal) return "CF";
  if (quota) return windowMinutes < MINUTES_PER_DAY ? "NA" : "QT";
  return `${isTerminal ? "T" : "R"}${windowMinutes < 1000 ? String(windowMinutes).padStart(3, "0") : "A"}`;
}

/**
 * SSIM's code for why a request cannot have its time: a curfew, a runway or terminal limit with its window, the apron,
 * noise, a quota on a band of the day (the night) or on all of it, or another reason.
 */
export function reasonCode(
  request: Pick<RequestValues, "airport" | "kind" | "timeMinutes">,
  full: readonly WindowLoad[],
): string {
  // A stand may be lacking at any time of the stay.
  const codes = full
    .filter(
      ({ airport, kind, startMinutes, windowMinutes, measure }) =>
        airport === request.airport &&
        countsToward(request.kind, kind) &&
        (measure?.counts === "stands" || modulo(request.timeMinutes - startMinutes, MINUTES_PER_DAY) < windowMinutes),
    )
    .map(codeOf);
  return codes.includes("CF") ? "CF" : (codes[0] ?? OTHER_REASON);
}
