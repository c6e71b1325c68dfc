import { whole } from "../cells/number.ts";
import { code, freeText, plainName } from "../cells/words.ts";
import { errorIn, FileError, quote, refuse, warningIn, type FileIssue, type ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import type { Sheet, SheetRow } from "../input/workbook.ts";
import { withClocks } from "../table/clock-names.ts";
import { optional, required, type Columns, type ValuesOf } from "../table/columns.ts";
import { AIRPORT_SYNONYMS } from "../table/common-columns.ts";
import { chooseHeader, findHeaders, type Header } from "../table/header.ts";
import { listHeadings } from "../table/mapping.ts";
import { readTable, type Table } from "../table/read.ts";
import { amount, observedAt, timeOfDay } from "./cells.ts";
import { openMeteoTable, sourceOf, WHAT_TO_DOWNLOAD, type Source } from "./sources.ts";
import { factorOf, headingsOf, MEASURES, QUANTITIES, resembles } from "./units.ts";

const TIME_SYNONYMS = [
  "time utc,time local,local time,utc,time hour",
  withClocks("timestamp,date time,valid,observation time,obs time,valid time"),
  "time gmt,utc time,时间",
  withClocks("hour,hr,date"),
].join();

const COLUMNS = {
  airport: optional("airport", code, `${AIRPORT_SYNONYMS},origin,icao,icao code,station id`),
  time: required("time", observedAt, TIME_SYNONYMS),
  visibilityMetres: optional("visibility_m", amount, headingsOf("visibilityMetres")),
  windKnots: optional("wind_kt", amount, headingsOf("windKnots")),
  precipitationMm: optional("precipitation_mm", amount, headingsOf("precipitationMm")),
  metar: optional("metar", freeText, "raw metar,metar text,raw text,raw ob,raw report"),
  callSign: optional("call_sign", code),
};

/** These are read only where `time` is a time of day. */
const DATE_COLUMNS = {
  date: optional("date", observedAt, `${withClocks("date")},observation date,yyyymmdd,日期`),
  year: optional("year", whole, "yyyy,yr"),
  month: optional("month", whole, "mo"),
  day: optional("day", whole, "dy"),
  minute: optional("minute", whole),
};

const ALL_COLUMNS = { ...COLUMNS, ...DATE_COLUMNS };

export type WeatherValues = ValuesOf<typeof ALL_COLUMNS>;

export interface WeatherTable extends Table<WeatherValues> {
  readonly source?: Source;
  /** What the file's own preamble gives as its offset. */
  readonly utcOffsetMinutes?: number;
}

function isBlank({ cells }: SheetRow): boolean {
  return cells.every((cell) => cell.trim() === "");
}

/** A header has a time and some weather, since a title may well have a cell "Date". */
function findHeader(file: OpenFile, options: ReadOptions): Header | undefined {
  const columns = [...MEASURES, "metar" as const]
    .map((field): Columns => ({ ...ALL_COLUMNS, [field]: { ...ALL_COLUMNS[field], required: true } }))
    .find((each) => findHeaders(file, each, options)[0]?.missing.length === 0);
  return columns && chooseHeader(file, columns, options);
}

/** The header and the rows under it, with a row of units moved into the headings. */
function withUnitsRow({ sheet, rowIndex, positions }: Header): SheetRow[] {
  const [header, ...rows] = sheet.rows.slice(rowIndex).filter((row) => !isBlank(row));
  const cellOf = (field: string): string => rows[0]?.cells[positions.get(field)?.[0] ?? -1]?.trim() ?? "";
  const hasUnits =
    !/\d\d/.test(cellOf("time").replace(/8601|[+-][\d:]+$/, "")) &&
    MEASURES.some((each) => factorOf(each, cellOf(each)));
  if (!hasUnits) return [header, ...rows];
  const noted = new Set(["time", ...MEASURES].map((field) => positions.get(field)?.[0]));
  const cells = header.cells.map((heading, column) => {
    const unit = rows[0].cells[column]?.replace(/[()[\]]/g, "").trim();
    return unit && noted.has(column) ? `${heading.trim()} (${unit})` : heading;
  });
  return [{ ...header, cells }, ...rows.slice(1)];
}

function unreadHeadings({ sheet, rowIndex, positions, reasons }: Header): { heading: string; column: number }[] {
  const used = new Set([...[...positions.values()].flat(), ...reasons.keys()]);
  return sheet.rows[rowIndex].cells.flatMap((cell, index) =>
    used.has(index) ? [] : { heading: cell.trim(), column: index + 1 },
  );
}

/** Without a measure, its bad hours would pass for fair ones. */
function checkUnread(file: string, header: Header): FileIssue[] {
  const { line } = header.sheet.rows[header.rowIndex];
  const missing = MEASURES.filter((measure) => !header.positions.has(measure));
  return unreadHeadings(header).flatMap(({ heading, column }) => {
    const place = { file, line, column, field: heading };
    const measure = missing.find((each) => resembles(each, heading));
    if (measure) {
      const message = `This looks like ${QUANTITIES[measure].word}, but is no heading that is known. Call it ${COLUMNS[measure].heading}, with its own unit, or map it to that field or to "ignore".`;
      return errorIn(place, message, "columns");
    }
    const isGust = missing.includes("windKnots") && /gust|wpgt/.test(plainName(heading));
    return isGust ? warningIn(place, "Gusts are not read, and the table has no mean wind speed.") : [];
  });
}

export function refuseHeader(file: OpenFile, options: ReadOptions): never {
  const [header] = findHeaders(file, { ...ALL_COLUMNS, airport: { ...COLUMNS.airport, required: true } }, options);
  if (!header) refuse({ file: file.name }, "The file is empty.");
  const { line, cells } = header.sheet.rows[header.rowIndex];
  const lacks = header.positions.has("time")
    ? "none of visibility_m, wind_kt and precipitation_mm"
    : 'no column "time"';
  throw new FileError([
    errorIn(
      { file: file.name, line },
      `The header has ${lacks}. Its headings are ${listHeadings(cells)}. ${WHAT_TO_DOWNLOAD}`,
      "columns",
    ),
    ...header.mappingErrors.map(({ message, ...place }) =>
      errorIn({ file: file.name, line, ...place }, message, "columns"),
    ),
    ...checkUnread(file.name, header),
  ]);
}

/** The file's table of weather; undefined where no sheet has a date and some weather. */
export function weatherTable(
  opened: OpenFile & { readonly sheets: readonly Sheet[] },
  options: ReadOptions,
): WeatherTable | undefined {
  const parts = opened.sheets.map((sheet) => openMeteoTable(opened.name, sheet));
  const file = { ...opened, sheets: parts.map(({ sheet }) => sheet) };
  const header = findHeader(file, options);
  if (!header) return undefined;
  const { sheet, rowIndex, positions } = header;
  const rows = withUnitsRow(header);
  const times = rows.slice(1, 50).map(({ cells }) => cells[positions.get("time")?.[0] ?? -1] ?? "");
  const isTimeOfDay =
    rows.length > 1 &&
    !times.some((text) =>
      /\d[-/.年]\d+[-/.月]\d|^\s*\d{5}|\d.?[a-z]{3,9}.{0,2}\d/i.test(text.replace(/(UTC|GMT).*/i, "")),
    );
  const dateFields = positions.has("date") ? ["date"] : ["year", "month", "day"];
  if (isTimeOfDay && !dateFields.every((field) => positions.has(field))) {
    if (positions.has("metar")) return undefined;
    refuse({ file: file.name, line: rows[1].line }, `${quote(times[0])} has no date. Add it, or a column "date".`);
  }
  const isMapped = (field: string): boolean => header.reasons.has(positions.get(field)?.[0] ?? -1);
  const columns: Columns = {
    ...COLUMNS,
    airport: { ...COLUMNS.airport, required: positions.has("airport") },
    time: { ...COLUMNS.time, type: isTimeOfDay ? timeOfDay : observedAt },
    ...Object.fromEntries(
      Object.entries(DATE_COLUMNS)
        .filter(([field]) => isMapped(field) || (isTimeOfDay && [...dateFields, "minute"].includes(field)))
        .map(([field, column]) => [field, { ...column, required: isTimeOfDay && dateFields.includes(field) }]),
    ),
  };
  const table = readTable({ ...file, sheets: [{ ...sheet, rows }] }, columns, options) as Table<WeatherValues>;
  return {
    ...table,
    rows: isTimeOfDay
      ? table.rows
      : table.rows.map(({ line, values: { date: _date, year: _year, ...values } }) => ({
          line,
          values: values as WeatherValues,
        })),
    issues: [...table.issues, ...checkUnread(file.name, header)],
    title: sheet.rows
      .slice(0, rowIndex)
      .flatMap(({ cells }) => cells)
      .join(" ")
      .slice(0, 2000),
    source: sourceOf(rows),
    utcOffsetMinutes: parts.find((part) => part.sheet === sheet)?.utcOffsetMinutes,
  };
}
