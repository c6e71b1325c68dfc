import { formatDateRange, formatNumber } from "#apps/web/ui/format.ts";
import {
  bandLengthMinutes,
  type DateRange,
  dayNumber,
  WEEKDAYS,
  DEFAULT_UNLINKED_MINUTES,
  EVERY_DAY,
  formatTime,
  isQuota,
  type Measure,
  MINUTES_PER_DAY,
  weekdayOf,
} from "#libs/domain/index.ts";
import { type Column, type Hours, isAmount } from "./column.ts";
import type { Band, Validity } from "./entry.ts";

type Part = string | false | undefined;

export const listed = (parts: readonly Part[]): string => parts.filter(Boolean).join(", ");
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export function amountText(text: string | number): string {
  return isAmount(String(text)) ? formatNumber(Number(text), 3) : String(text);
}

export function hoursText({ fromMinutes, untilMinutes }: Hours): string {
  return `${formatTime(fromMinutes)}–${untilMinutes % MINUTES_PER_DAY === 0 ? "24:00" : formatTime(untilMinutes)}`;
}

function lengthText(minutes: number): string {
  return [minutes >= 60 && `${Math.floor(minutes / 60)} h`, minutes % 60 > 0 && `${minutes % 60} min`]
    .filter(Boolean)
    .join(" ");
}

/** `arrivals`, `departing passengers`, `stands` */
function countedText({ kind, counts = "movements" }: Measure): string {
  if (counts === "movements") return kind === "total" ? "movements" : `${kind}s`;
  const way = { arrival: "arriving ", departure: "departing ", total: "" }[kind];
  return way + (counts === "noise" ? "noise points" : counts);
}

function filterTexts({ terminals, markets, aircraftSizes, serviceTypes, airlines }: Measure): string[] {
  const filters = [
    ["terminal ", terminals],
    ["", markets],
    ["size ", aircraftSizes],
    ["service type ", serviceTypes],
    ["airline ", airlines],
  ] as const;
  return filters.flatMap(([noun, values]) => (values?.length ? noun + values.join("/") : []));
}

function termTexts({ loadFactorPercent, enforce }: Measure): Part[] {
  return [
    loadFactorPercent !== undefined && `${loadFactorPercent}% of seats`,
    enforce === "new_only" && "new slots only",
    enforce === "advisory" && "advisory",
  ];
}

function windowTexts({ heading, firstStartMinutes }: Column): Part[] {
  const { counts, windowMinutes, stepMinutes, bufferMinutes, unlinkedMinutes = DEFAULT_UNLINKED_MINUTES } = heading;
  const isFixed = stepMinutes === windowMinutes;
  const start = firstStartMinutes > 0 && `first at ${formatTime(firstStartMinutes)}`;
  if (counts === "stands")
    return [
      isFixed ? "at any moment" : `every ${stepMinutes} min`,
      start,
      Boolean(bufferMinutes) && `${bufferMinutes} min buffer`,
      unlinkedMinutes !== DEFAULT_UNLINKED_MINUTES && `${unlinkedMinutes} min if unlinked`,
    ];
  if (isFixed) return [windowMinutes === 60 && !start ? "per clock hour" : `per fixed ${windowMinutes} min`, start];
  return [`per ${windowMinutes} min`, `${stepMinutes < windowMinutes ? "rolling by" : "every"} ${stepMinutes}`, start];
}

/** What a column counts, and then how. */
export function headingLines(column: Column): [title: string, ...details: string[]] {
  const { heading } = column;
  const title = capitalised(countedText(heading).replace(/^movements/, "all movements"));
  const details = [filterTexts(heading), windowTexts(column), termTexts(heading)].map(listed).filter(Boolean);
  return heading.name ? [heading.name, title, ...details] : [title, ...details];
}

/** The dates and weekdays, where they are not all of the period's. */
export function datesText(validity: Validity, period: DateRange): string {
  const { firstDate, lastDate, days, everyWeeks = 1 } = validity;
  return listed([
    (firstDate !== period.firstDate || lastDate !== period.lastDate) && formatDateRange(validity),
    days !== EVERY_DAY && [...days].map((day) => WEEKDAYS[Number(day) - 1].slice(0, 3)).join(" "),
    everyWeeks > 1 && `every ${everyWeeks} weeks`,
  ]);
}

export function clockText({ localTime }: Validity, periodClock: string): string {
  return localTime ? "local time" : periodClock;
}

export function isCurfew(band: Band): boolean {
  return band.limit === 0 && !isQuota(band) && !band.counts;
}

export function bandTitle(band: Band): string {
  return band.name ?? (isCurfew(band) ? "Curfew" : "Daily limit");
}

/** `Closed to arrivals`, `At most 91 movements a week` */
export function bandRule(band: Band): string {
  const crossesMidnight = band.fromMinutes + bandLengthMinutes(band) > MINUTES_PER_DAY;
  const each = crossesMidnight ? "a night" : "a day";
  const span = isQuota(band) ? { week: "a week", period: "in total" }[band.per] : each;
  const rule = isCurfew(band)
    ? `Closed to ${band.kind === "total" ? "all movements" : countedText(band)}`
    : `At most ${amountText(band.limit)} ${countedText(band)} ${span}`;
  return listed([rule, ...filterTexts(band), ...termTexts(band)]);
}

/** `23:00 until 06:00 local time (7 h), Sat Sun` */
export function bandWhen(band: Band, period: DateRange, periodClock: string): string {
  const minutes = bandLengthMinutes(band);
  const clock = clockText(band, periodClock);
  const hours =
    minutes === MINUTES_PER_DAY && band.fromMinutes === 0
      ? `All day, ${clock}`
      : `${hoursText(band).replace("–", " until ")} ${clock} (${lengthText(minutes)})`;
  const isWeekly = isQuota(band) && band.per === "week";
  const weekStart = isWeekly && WEEKDAYS[weekdayOf(dayNumber(band.countedFrom ?? band.firstDate)) - 1];
  return listed([hours, datesText(band, period), weekStart && `weeks from ${weekStart}`]);
}
