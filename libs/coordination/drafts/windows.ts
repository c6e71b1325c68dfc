import { airportAmong, inInput, type IssueList } from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import { type CapacityRow, EVERY_DAY, type Issue, MINUTES_PER_DAY, STEP_MINUTES } from "#libs/domain/index.ts";

/** Which windows a limit or a reduction names. What is left out means all. */
export interface WindowsForm {
  readonly airport: string;
  readonly firstDate?: string | null;
  readonly lastDate?: string | null;
  readonly days?: string | null;
  readonly from?: number | null;
  readonly to?: number | null;
}

type Windows = Pick<CapacityRow, "airport" | "firstDate" | "lastDate" | "days" | "fromMinutes" | "toMinutes">;

export function windowsOf(form: WindowsForm, period: Period): Windows {
  return {
    airport: airportAmong(period.airportCodes, form.airport),
    firstDate: form.firstDate ?? period.firstDate,
    lastDate: form.lastDate ?? period.lastDate,
    days: form.days ?? EVERY_DAY,
    fromMinutes: form.from ?? 0,
    toMinutes: form.to ?? MINUTES_PER_DAY - STEP_MINUTES,
  };
}

/** Reports a row's own `issues` at `path` in its form, or else an airport that is not the period's. */
export function checkWindows(
  list: IssueList,
  path: string,
  { airport }: Pick<Windows, "airport">,
  period: Period,
  issues: readonly Issue[],
): void {
  const locate = inInput(path, { fromMinutes: "from", toMinutes: "to", untilMinutes: "until" });
  if (list.add(issues, locate) && !period.airportCodes.includes(airport)) {
    list.error(locate("airport"), `${airport.slice(0, 10)} is not coordinated in this period.`);
  }
}
