import { dayNumber, type IsoDate, weekdayOf, WEEKDAYS } from "#libs/domain/index.ts";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** Stands where there is no value. */
export const NONE = "–";

export function formatNumber(value: number | null | undefined, decimals = 0): string {
  return value == null ? NONE : value.toLocaleString("en", { maximumFractionDigits: decimals });
}

export function formatPercent(share: number | null | undefined, decimals = 1): string {
  return share == null ? NONE : `${formatSign(share * 100, decimals).replace("+", "")}%`;
}

/** With its sign, unless it rounds to zero. */
export function formatSign(value: number, decimals = 0): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en", { ...digits, signDisplay: "exceptZero" }).replace("-", "−");
}

export function formatSeconds(seconds: number): string {
  if (seconds < 59.5) return `${formatNumber(seconds, seconds < 10 ? 1 : 0)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min${whole % 60 ? ` ${whole % 60} s` : ""}`;
}

function dayAndMonth(date: IsoDate): string {
  return `${Number(date.slice(8, 10))} ${MONTHS[Number(date.slice(5, 7)) - 1]}`;
}

/** `5 Apr 2027` */
export function formatDate(date: IsoDate): string {
  return `${dayAndMonth(date)} ${date.slice(0, 4)}`;
}

/** `Mon 5 Apr` */
export function formatDay(date: IsoDate): string {
  return `${WEEKDAYS[weekdayOf(dayNumber(date)) - 1].slice(0, 3)} ${dayAndMonth(date)}`;
}

/** `28 Mar – 3 Apr 2027` */
export function formatDateRange({ firstDate, lastDate }: { firstDate: IsoDate; lastDate: IsoDate }): string {
  if (firstDate === lastDate) return formatDate(firstDate);
  const sameYear = firstDate.slice(0, 4) === lastDate.slice(0, 4);
  return `${sameYear ? dayAndMonth(firstDate) : formatDate(firstDate)} – ${formatDate(lastDate)}`;
}

/** An enum value in words: `CHANGED_HISTORIC` is `Changed historic`. */
export function inWords(value: string): string {
  return value[0] + value.slice(1).toLowerCase().replaceAll("_", " ");
}

/** For a select: enum values, each with its words. */
export function enumOptions<Value extends string>(values: readonly Value[]): { value: Value; label: string }[] {
  return values.map((value) => ({ value, label: inWords(value) }));
}

/** For a select: the keys as values, each with its label. */
export function labelledOptions(labels: Readonly<Record<string, string>>): { value: string; label: string }[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}
