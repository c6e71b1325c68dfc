import { countsToward, MINUTES_PER_DAY, modulo, type RequestValues } from "#libs/domain/index.ts";
import type { WindowLoad } from "#libs/evaluation/index.ts";

export const OTHER_REASON = "UA";

/** SSIM's code for why a request cannot have its time: a curfew, a runway limit with its window, or another reason. */
export function reasonCode(
  request: Pick<RequestValues, "airport" | "kind" | "timeMinutes">,
  full: readonly WindowLoad[],
): string {
  const own = full.filter(
    ({ airport, kind, startMinutes, windowMinutes }) =>
      airport === request.airport &&
      countsToward(request.kind, kind) &&
      modulo(request.timeMinutes - startMinutes, MINUTES_PER_DAY) < windowMinutes,
  );
  if (own.length === 0) return OTHER_REASON;
  if (own.some(({ limit }) => limit === 0)) return "CF";
  return own[0].windowMinutes < 1000 ? `R${String(own[0].windowMinutes).padStart(3, "0")}` : "RA";
}
