import { GraphQLError, GraphQLScalarType } from "graphql";
import { formatTime, formatUtcOffset, isIsoDate, parseTime, parseUtcOffset } from "#libs/domain/index.ts";

/** Each scalar is text outside. `read` gives null for text that is not what `expected` describes. */
function textScalar<T>(
  name: string,
  expected: string,
  read: (text: string) => T | null,
  write: (value: T) => string,
): GraphQLScalarType {
  return new GraphQLScalarType({
    name,
    serialize: (value) => write(value as T),
    parseValue(text) {
      const value = typeof text === "string" ? read(text) : null;
      if (value === null) throw new GraphQLError(`Expected ${expected}.`);
      return value;
    },
  });
}

function readInstant(text: string): Date | null {
  const match = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/.exec(text);
  return match && isIsoDate(match[1]) && !Number.isNaN(Date.parse(text)) ? new Date(text) : null;
}

function readWeekdays(text: string): string | null {
  return /^[1-7]{1,7}$/.test(text) ? [...new Set(text)].sort().join("") : null;
}

function readBase64(text: string): Uint8Array | null {
  // Buffer.from would skip what it cannot read, and so hand over another file.
  return /[^\w+/=\s-]/.test(text) ? null : Buffer.from(text, "base64");
}

export const scalars = {
  Date: textScalar("Date", "a date such as 2027-04-05", (text) => (isIsoDate(text) ? text : null), String),
  TimeOfDay: textScalar("TimeOfDay", "a time such as 07:45", parseTime, formatTime),
  DateTime: textScalar("DateTime", "an instant such as 2027-04-05T07:45:00Z", readInstant, (at) =>
    new Date(at).toISOString(),
  ),
  Weekdays: textScalar("Weekdays", "weekdays such as 135, where Monday is 1", readWeekdays, String),
  UtcOffset: textScalar("UtcOffset", "an offset such as +08:00", parseUtcOffset, formatUtcOffset),
  Base64: textScalar("Base64", "bytes in base64", readBase64, (bytes) => Buffer.from(bytes).toString("base64")),
};
