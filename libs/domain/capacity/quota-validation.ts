// Checks of the limits that hold over a band of the day: quotas, curfews and caps.
import { checkCount, checkPattern } from "../checks.ts";
import { errorAt, INPUT_LIMITS, tolerating, warningAt, type Issue } from "../issue.ts";
import { checkAirportCode } from "../schedule/request-validation.ts";
import { horizonSteps, type DateRange } from "../season/series.ts";
import { checkDateRange, checkSeries, checkTimeOfDay } from "../season/validation.ts";
import type { QuotaRow } from "./declaration.ts";
import { isQuota, isWindows, type DeclaredBand, type DeclaredLimit, type DeclaredQuota } from "./declared.ts";
import { checkLimit, checkMeasure, spellingCheck } from "./measure-validation.ts";
import { checkCapacityRow } from "./validation.ts";

type Quota = QuotaRow | DeclaredQuota;

function checkBand(band: DeclaredBand | QuotaRow, period: DateRange, maxLimit: number): Issue[] {
  const onStands = "Stands are not added up over time. Limit them with a window of 5 minutes.";
  return [
    ...checkAirportCode("airport", band.airport),
    ...tolerating(["NO_OPERATING_DATE"], checkSeries(band, period)),
    ...checkTimeOfDay("fromMinutes", band.fromMinutes),
    ...("toMinutes" in band
      ? checkTimeOfDay("toMinutes", band.toMinutes)
      : checkTimeOfDay("untilMinutes", band.untilMinutes)),
    ...checkLimit(band, maxLimit),
    ...checkMeasure(band),
    ...(band.counts === "stands" ? [errorAt("counts", "INVALID_VALUE", onStands)] : []),
  ];
}

function checkCountedFrom({ countedFrom, firstDate }: Quota): Issue[] {
  if (countedFrom === undefined || checkDateRange({ firstDate: countedFrom, lastDate: firstDate }).length === 0)
    return [];
  return [errorAt("countedFrom", "INVALID_VALUE", `This must be a date on or shortly before the first, ${firstDate}.`)];
}

export function checkQuotaRow(row: Quota, period: DateRange): Issue[] {
  return [
    ...checkBand(row, period, INPUT_LIMITS.quotaLimit),
    ...checkPattern("per", row.per, /^(period|week)$/, "period or week"),
    ...checkCountedFrom(row),
  ];
}

export function checkDeclaredLimit(limit: DeclaredLimit, period: DateRange): Issue[] {
  if (isWindows(limit)) return checkCapacityRow(limit, period);
  return isQuota(limit) ? checkQuotaRow(limit, period) : checkBand(limit, period, INPUT_LIMITS.movementsPerWindow);
}

/** What the rows of one quota share, with its name in a message. */
const SHARED: readonly [field: keyof Quota, noun: string, valueOf: (row: Quota) => string | number][] = [
  ["per", "per", ({ per }) => per],
  ["limit", "the limit", ({ limit }) => limit],
  ["enforce", "the enforcement", ({ enforce }) => enforce ?? "hard"],
  ["counts", "the count", ({ counts }) => counts ?? "movements"],
];

/** A check, for each row in turn, that it agrees with the first of its name. */
export function quotaAgreementCheck(): (row: Quota) => Issue[] {
  const firstRows = new Map<string, Quota>();
  const firstDates = new Map<string, string>();
  return (row) => {
    const first = firstRows.get(row.name) ?? row;
    firstRows.set(row.name, first);
    const addsUp = `Rows named "${row.name.slice(0, 60)}" add up to one quota`;
    const differs = (field: string, noun: string, value: string | number): Issue =>
      errorAt(
        field,
        "INVALID_VALUE",
        `${addsUp}, and an earlier one has ${noun} ${value}. Make them agree, or rename one.`,
      );
    const issues = SHARED.filter(([, , valueOf]) => valueOf(row) !== valueOf(first)).map(([field, noun, valueOf]) =>
      differs(field, noun, valueOf(first)),
    );
    if (row.countedFrom === undefined) {
      const firstDate = firstDates.get(row.name) ?? row.firstDate;
      firstDates.set(row.name, firstDate);
      if (firstDate !== row.firstDate) issues.push(differs("firstDate", "the first date", firstDate));
    }
    if (row.airport !== first.airport)
      issues.push(warningAt("airport", "INVALID_VALUE", `${addsUp}, which ${first.airport} and ${row.airport} share.`));
    return issues;
  };
}

/** A check of each limit of a declaration in turn against those before it. */
export function agreementCheck(): (limit: DeclaredLimit) => Issue[] {
  const [misspelled, disagreeing] = [spellingCheck(), quotaAgreementCheck()];
  return (limit) => [...misspelled(limit), ...(isQuota(limit) ? disagreeing(limit) : [])];
}

export function checkQuotaSize(rows: readonly unknown[], period: DateRange, field = "quotas"): Issue[] {
  const most = Math.min(INPUT_LIMITS.quotaRows, Math.floor(INPUT_LIMITS.windows / horizonSteps(period)));
  return checkCount(field, rows.length, most, `rows of ${field}`);
}
