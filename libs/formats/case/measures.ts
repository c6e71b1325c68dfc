import type { Counts, Enforcement, Measure } from "#libs/domain/index.ts";
import { cellType, Unreadable, type CellType } from "../cells/cell-type.ts";
import { ambiguous, decimal, whole } from "../cells/number.ts";
import { choice } from "../cells/words.ts";
import { errorIn } from "../input/issues.ts";
import { sparse } from "../table/columns.ts";
import type { Row, Table } from "../table/read.ts";

/** A spreadsheet may have turned terminal 1 into 1.0. */
function listOf(tidy: (value: string) => string): CellType<readonly string[]> {
  return cellType<readonly string[]>(
    (text) => (text.match(/[^\s,;]+/g) ?? [text]).map((value) => tidy(value.replace(/^(\d+)\.0$/, "$1"))),
    (values) => values.join(" "),
  );
}

const labels = listOf((value) => value);
const codes = listOf((value) => value.toUpperCase());

const percent: CellType<number> = {
  reader: (texts, options) => (text) => decimal.reader(texts, options)(text.replace(/ ?%$/, "")),
};

const counts = choice<Counts>({
  movements: "movement,atm,atms,flights",
  seats: "seat",
  passengers: "passenger,pax",
  noise: "noise points,qc,quota count",
  stands: "stand,parking",
});

const enforcement = choice<Enforcement>({ hard: "hard limit", new_only: "new slots only", advisory: "soft" });

/** What a row of capacities or of quotas counts. */
export const MEASURE_COLUMNS = {
  counts: sparse("counts", counts),
  loadFactorPercent: sparse("load_factor", percent, "load factor percent"),
  terminals: sparse("terminal", labels, "terminals"),
  markets: sparse("market", labels, "markets"),
  serviceTypes: sparse("service_type", codes, "service types"),
  aircraftSizes: sparse("aircraft_size", codes, "aircraft sizes"),
  airlines: sparse("airline", codes, "airlines"),
  enforce: sparse("enforce", enforcement, "enforcement"),
};

/** `closed` and `curfew` are read as 0 is. */
export function orClosed<T>(type: CellType<T>): CellType<T> {
  return {
    reader(texts, options) {
      const read = type.reader(texts, options);
      return (text) => read(/^(closed|curfew)$/i.test(text) ? "0" : text);
    },
  };
}

/** `2.125` is that many noise points, but 2,125 of anything else. So a limit is read both ways, until its row says which. */
export interface Amount {
  readonly whole: number | Unreadable;
  readonly decimal: number | Unreadable;
  /** Of a text such as `3,000`, if its comma sets off thousands. */
  readonly thousands?: number;
}

function thousandsIn(text: string): number | undefined {
  return /^[1-9]\d{0,2},\d{3}$/.test(text) ? Number(text.replace(",", "")) : undefined;
}

/** Nobody limits passengers, or a season, to 3 with three decimals. And noise points come in eighths, which `5,150` is not. */
function limitOf(
  { whole, decimal, thousands }: Amount,
  { counts, per }: Pick<Measure, "counts"> & { readonly per?: string },
): number | Unreadable {
  if (counts === "noise") return thousands !== undefined && thousands % 125 !== 0 ? thousands : decimal;
  return counts === "passengers" || counts === "seats" || per === "period" ? (thousands ?? whole) : whole;
}

export const amount: CellType<Amount> = {
  reader(texts, options) {
    const [readWhole, readDecimal] = [whole.reader(texts, options), decimal.reader(texts, options)];
    return (text) => {
      // Eighths need no third decimal of 0, so that one may end a thousand.
      const points = /^[1-9]\d{0,2}\.\d\d0$/.test(text) ? ambiguous(text) : readDecimal(text);
      const both = { whole: readWhole(text), decimal: points, thousands: thousandsIn(text) };
      const isUnread = both.whole instanceof Unreadable && both.decimal instanceof Unreadable;
      return isUnread && both.thousands === undefined ? (both.whole as Unreadable) : both;
    };
  },
};

/** For a column whose heading says what it counts. */
export function amountOf(measure: Pick<Measure, "counts">): CellType<number> {
  return {
    reader(texts, options) {
      const read = amount.reader(texts, options);
      return (text) => {
        const both = read(text);
        return both instanceof Unreadable ? both : limitOf(both, measure);
      };
    },
  };
}

export function withLimits<T extends Pick<Measure, "counts"> & { readonly limit: Amount }>(
  table: Table<T>,
): Table<Omit<T, "limit"> & { readonly limit: number }> {
  const rows: Row<Omit<T, "limit"> & { limit: number }>[] = [];
  const [brokenRows, issues] = [[...table.brokenRows], [...table.issues]];
  for (const { line, values } of table.rows) {
    const limit = limitOf(values.limit, values);
    if (limit instanceof Unreadable) {
      brokenRows.push({ line, values });
      issues.push(errorIn(table.placeOf(line, "limit"), limit.message));
    } else rows.push({ line, values: { ...values, limit } });
  }
  return { ...table, rows, brokenRows, issues };
}
