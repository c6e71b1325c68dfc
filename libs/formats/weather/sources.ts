import { plainName } from "../cells/words.ts";
import { refuse } from "../input/issues.ts";
import type { Sheet, SheetRow } from "../input/workbook.ts";
import { UNIT_SYSTEMS, type Units, type UnitSystem } from "./units.ts";

/** What a well-known download leaves unsaid. */
export interface Source {
  readonly name: string;
  /** Of headings that name none; absent where the file does not show them. */
  readonly units?: Units;
  /** What the `metric` option means here, if not the usual. */
  readonly metric?: Units;
  /** It can give other units under the same headings, so a warning says which were taken. */
  readonly isConvertible?: boolean;
  /** `standard` is local time without summer time. */
  readonly clock?: "utc" | "standard";
  /** It has daily and monthly summaries among its hourly rows. */
  readonly hasSummaries?: boolean;
}

const SI_UNITS: Units = { visibilityMetres: "km", windKnots: "m/s", precipitationMm: "mm" };

export const WHAT_TO_DOWNLOAD =
  "Hourly CSV files are read from the Iowa Environmental Mesonet, Open-Meteo, Meteostat and NOAA (LCD, Global Hourly), and so are METAR reports.";

/** Downloads that are not read, each known by its first lines. */
const OTHER_LAYOUTS: readonly (readonly [RegExp, string])[] = [
  [/^\s*(\[\s*)?\{\s*"/, "This is JSON. Download the same data as CSV."],
  [/^\s*<[?!a-z]/i, "This is XML or a web page. Download the data as CSV."],
  [/^\d{27}.[+-]\d{5}[+-]\d{6}/, "This is NOAA's ISD in fixed columns. Download its CSV, called Global Hourly."],
  [/^\d{4}( \d\d){3}( +-?\d+){8}\s/, "This is NOAA's ISD-Lite. Download Global Hourly as CSV."],
  [/^.*wind_speed_Quality_Code/i, "This is NOAA's GHCN hourly. Download Local Climatological Data as CSV."],
  [
    /^.*\b(WDSP|AWND)\b/,
    "This is a daily summary from NOAA. Download Local Climatological Data or Global Hourly as CSV.",
  ],
  [/^.*\b(tavg|tmin)\b.*\bwspd\b/, "This is Meteostat's daily data. Download its hourly data."],
  [
    /^\d{4}-\d\d-\d\d,\d\d(,[-\d.]*){11}\s/,
    "This is Meteostat's bulk file with no header. Put this line above it: date,hour,temp,dwpt,rhum,prcp,snow,wdir,wspd,wpgt,pres,tsun,coco",
  ],
  [
    /^#? *STN, *YYYYMMDD/m,
    "This is KNMI's layout, whose values are coded. Download the airport's reports from the Iowa Environmental Mesonet.",
  ],
];

export function refuseOtherLayouts(file: string, text: string): void {
  const start = `${text.slice(0, 10_000)}\n`;
  const [, message] = OTHER_LAYOUTS.find(([pattern]) => pattern.test(start)) ?? [];
  if (message) refuse({ file }, message);
}

/** NOAA's LCD has one set of headings for US and for SI units. The pressure shows which, or else the station's id. */
function lcdUnits(firstCell: (heading: RegExp) => string): Units | undefined {
  const pressure = parseFloat(firstCell(/^hourly(altimetersetting|(station|sealevel)pressure)$/));
  if (pressure > 0) return pressure < 100 ? UNIT_SYSTEMS.us : SI_UNITS;
  const station = firstCell(/^station$/);
  return /^[A-Z]{2}\w{9}$/.test(station)
    ? SI_UNITS
    : /^(\w\d{9,10}|WBAN:\d+)$/.test(station)
      ? UNIT_SYSTEMS.us
      : undefined;
}

/** The source of a table whose first row is its header. */
export function sourceOf([header, ...rows]: readonly SheetRow[]): Source | undefined {
  const headings = header.cells.map(plainName);
  const has = (...names: string[]): boolean => names.some((name) => headings.includes(name));
  const firstCell = (heading: RegExp): string => {
    const column = headings.findIndex((each) => heading.test(each));
    return rows.find(({ cells }) => /\d/.test(cells[column] ?? ""))?.cells[column].trim() ?? "";
  };
  if (has("timehour") && has("visib")) return { name: "nycflights13", units: UNIT_SYSTEMS.us };
  if (has("hourlyvisibility", "hourlywindspeed", "hourlyprecipitation"))
    return {
      name: "NOAA's LCD",
      units: lcdUnits(firstCell),
      metric: SI_UNITS,
      isConvertible: true,
      clock: "standard",
      hasSummaries: true,
    };
  if (has("wnd", "vis") && /,\w,\w/.test(firstCell(/^(wnd|vis)$/)))
    return { name: "NOAA's ISD", clock: "utc", hasSummaries: true };
  if (has("wspd", "prcp") && has("dwpt", "rhum", "wpgt", "coco"))
    return { name: "Meteostat", units: UNIT_SYSTEMS.metric, isConvertible: true };
  return undefined;
}

export function unitsOf(source: Source | undefined, system: UnitSystem | undefined): Units | undefined {
  if (!system) return source?.units;
  return (system === "metric" && source?.metric) || UNIT_SYSTEMS[system];
}

/**
 * Open-Meteo puts its place above its tables, and may have current, hourly and daily ones. This gives the hourly table
 * and its offset, which holds all year.
 */
export function openMeteoTable(file: string, sheet: Sheet): { sheet: Sheet; utcOffsetMinutes?: number } {
  const columnOf = ({ cells }: SheetRow, name: string): number =>
    cells.findIndex((cell) => plainName(cell) === plainName(name));
  const at = sheet.rows.slice(0, 50).findIndex((row) => columnOf(row, "utc_offset_seconds") >= 0);
  const rows =
    at < 0 || columnOf(sheet.rows[at], "time") >= 0
      ? []
      : sheet.rows.slice(at + 1).filter(({ cells }) => cells.some((cell) => cell.trim()));
  const starts = rows.flatMap(({ cells }, index) =>
    cells.some((cell) => /^\s*(\w+_)?time\s*$/i.test(cell)) ? index : [],
  );
  if (starts.length === 0) return { sheet };
  if (starts[0] > 1)
    refuse(
      { file, line: rows[1].line },
      "This Open-Meteo file has several places. Download one file for each airport.",
    );
  const tables = starts.map((start, index) => rows.slice(start, starts[index + 1]));
  const isHourly = ([header, ...body]: SheetRow[]): boolean => {
    const [first, second] = body.slice(0, 2).map(({ cells }) => cells[columnOf(header, "time")] ?? "");
    return Date.parse(`${second}Z`) - Date.parse(`${first}Z`) === 3_600_000 || Number(second) - Number(first) === 3600;
  };
  const table = tables.find(isHourly) ?? tables[0];
  if (table[0].cells.some((cell) => /_(sum|max)\b/.test(cell)))
    refuse({ file, line: table[0].line }, "This is Open-Meteo's daily data. Download its hourly variables.");
  const seconds = rows[0].cells[columnOf(sheet.rows[at], "utc_offset_seconds")]?.trim() ?? "";
  if (!/^[+-]?\d{1,5}(\.0)?$/.test(seconds) || Number(seconds) % 60 !== 0)
    refuse(
      { file, line: rows[0].line, field: "utc_offset_seconds" },
      "This is not an offset in seconds, such as 3600.",
    );
  return { sheet: { ...sheet, rows: table }, utcOffsetMinutes: Number(seconds) / 60 };
}
