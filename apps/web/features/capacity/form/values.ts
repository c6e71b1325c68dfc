// A limit as its dialog holds it: all text, until it is checked.
import { normaliseTime } from "#apps/web/shell/index.ts";
import {
  checkDeclaredLimit,
  type DateRange,
  type DeclaredLimit,
  FILTERS,
  formatTime,
  isError,
  parseTime,
  STEP_MINUTES,
  withoutDefaults,
} from "#libs/domain/index.ts";
import { isAmount, tidyAmount } from "../declaration/column.ts";

const NUMBERS = [
  "limit",
  "windowMinutes",
  "stepMinutes",
  "loadFactorPercent",
  "bufferMinutes",
  "unlinkedMinutes",
  "everyWeeks",
] as const;
const TIMES = ["fromMinutes", "untilMinutes"] as const;
const WORDS = [
  "airport",
  "name",
  "kind",
  "counts",
  "enforce",
  "per",
  "firstDate",
  "lastDate",
  "days",
  "countedFrom",
] as const;
const FIELDS = [...NUMBERS, ...TIMES, ...WORDS, ...FILTERS, "localTime"] as const;

export type Field = (typeof FIELDS)[number];
export type LimitValues = Record<Field, string>;
type LimitErrors = Partial<LimitValues>;

const among = (fields: readonly string[], field: Field): boolean => fields.includes(field);

export function valuesOf(limit: Partial<Record<Field, unknown>>): LimitValues {
  const textOf = (field: Field, value: unknown): string => {
    if (value === undefined || value === false) return "";
    if (Array.isArray(value)) return value.join(" ");
    return among(TIMES, field) ? formatTime(value as number) : String(value);
  };
  return Object.fromEntries(FIELDS.map((field) => [field, textOf(field, limit[field])])) as LimitValues;
}

/** Fields that the form hides for this kind of limit keep their text, which must not count. */
function applying(values: LimitValues): LimitValues {
  const { counts, windowMinutes, stepMinutes } = values;
  const step = String(STEP_MINUTES);
  return {
    ...values,
    stepMinutes: stepMinutes || windowMinutes,
    ...(counts !== "passengers" && { loadFactorPercent: "" }),
    ...(counts === "stands"
      ? { kind: "total", windowMinutes: step, stepMinutes: windowMinutes === step ? stepMinutes || step : step }
      : { bufferMinutes: "", unlinkedMinutes: "" }),
    ...(!values.per && { countedFrom: "" }),
  };
}

/** The limit that is typed, or what is wrong with it. `needed` must be filled in, and `fixed` is not the form's to set. */
export function readValues<Limit extends DeclaredLimit>(
  typed: LimitValues,
  period: DateRange,
  needed: readonly Field[],
  fixed: Partial<Limit> = {},
): { limit: Limit } | { errors: LimitErrors } {
  const values = applying(typed);
  const errors: LimitErrors = {};
  function read(field: Field, text: string): unknown {
    if (text === "") return void (needed.includes(field) && (errors[field] = "Fill this in."));
    if (field === "localTime") return true;
    if (among(FILTERS, field)) {
      const isLabel = field === "terminals" || field === "markets";
      return (isLabel ? text : text.toUpperCase()).split(/[\s,;/]+/).filter(Boolean);
    }
    if (among(TIMES, field))
      return parseTime(normaliseTime(text).replace("24:00", "00:00")) ?? (errors[field] = "Give a time as HH:MM.");
    if (!among(NUMBERS, field)) return text;
    const hasFraction = field === "loadFactorPercent" || (field === "limit" && values.counts === "noise");
    const amount = tidyAmount(
      field === "loadFactorPercent" ? text.replace("%", "") : text,
      hasFraction ? { counts: "noise" } : {},
    );
    return isAmount(amount) ? Number(amount) : (errors[field] = "Give a plain number, such as 1200.");
  }
  const stated = Object.fromEntries(FIELDS.map((field) => [field, read(field, values[field].trim())]));
  const limit = withoutDefaults({ ...stated, ...fixed }) as object as Limit;
  if (Object.keys(errors).length === 0) {
    for (const { field, message } of checkDeclaredLimit(limit, period).filter(isError))
      errors[field as Field] ??= message;
  }
  return Object.keys(errors).length > 0 ? { errors } : { limit };
}
