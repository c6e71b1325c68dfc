import type { Counts, Enforcement, Measure } from "#libs/domain/index.ts";
import { cellType, Unreadable, type CellType } from "../cells/cell-type.ts";
import { decimal, whole } from "../cells/number.ts";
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

/** `2.125` is that many noise points, but 2,125 of anything else. So a limit is read both ways, until its row says which. */
export interface Amount {
  readonly whole: number | Unreadable;
  readonly decimal: number | Unreadable;
}

export const amount: CellType<Amount> = {
  reader(texts, options) {
    const [readWhole, readDecimal] = [whole.reader(texts, options), decimal.reader(texts, options)];
    return (text) => {
      const both = { whole: readWhole(text), decimal: readDecimal(text) };
      return both.whole instanceof Unreadable && both.decimal instanceof Unreadable ? both.whole : both;
    };
  },
};

export function withLimits<T extends Pick<Measure, "counts"> & { readonly limit: Amount }>(
  table: Table<T>,
): Table<Omit<T, "limit"> & { readonly limit: number }> {
  const rows: Row<Omit<T, "limit"> & { limit: number }>[] = [];
  const [brokenRows, issues] = [[...table.brokenRows], [...table.issues]];
  for (const { line, values } of table.rows) {
    const limit = values.limit[values.counts === "noise" ? "decimal" : "whole"];
    if (limit instanceof Unreadable) {
      brokenRows.push({ line, values });
      issues.push(errorIn(table.placeOf(line, "limit"), limit.message));
    } else rows.push({ line, values: { ...values, limit } });
  }
  return { ...table, rows, brokenRows, issues };
}
