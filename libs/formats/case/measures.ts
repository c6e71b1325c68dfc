import type { Counts, Enforcement } from "#libs/domain/index.ts";
import { cellType } from "../cells/cell-type.ts";
import { whole } from "../cells/number.ts";
import { choice, freeText } from "../cells/words.ts";
import { sparse } from "../table/columns.ts";

const list = cellType<readonly string[]>(
  (text) => text.split(/\s+/),
  (values) => values.join(" "),
);

const percent: typeof whole = {
  reader: (texts, options) => (text) => whole.reader(texts, options)(text.replace(/ ?%$/, "")),
};

/** What a row of capacities or of quotas counts. */
export const MEASURE_COLUMNS = {
  counts: sparse("counts", choice<Counts>({ movements: "", seats: "", passengers: "pax", noise: "qc", stands: "" })),
  loadFactorPercent: sparse("load_factor", percent),
  terminals: sparse("terminal", list),
  markets: sparse("market", list),
  serviceTypes: sparse("service_type", list),
  aircraftSizes: sparse("aircraft_size", list),
  airlines: sparse("airline", list),
  enforce: sparse("enforce", choice<Enforcement>({ hard: "", new_only: "", advisory: "" })),
  name: sparse("name", freeText),
};
