import { cellType, type CellType } from "./cell-type.ts";
import { decimal } from "./number.ts";

/** `Terminal 2E` is 2E. Its case stays, since a case's limits name it as it is written. */
export const terminal = cellType((text) =>
  text.replace(/^term(inal|\.)? +(?=\S+$)/i, "").replace(/^(\d+)[.,]0+$/, "$1"),
);

export const market = cellType((text) => text);

/** `Code C` is C. */
export const aircraftSize = cellType((text) => text.toUpperCase().replace(/^CODE +/, ""));

/** `0.5`, `QC/0.5` or `QC 0.5`. */
export const noisePoints: CellType<number> = {
  reader(texts, options) {
    const bare = (text: string): string => text.replace(/^QC[ /]?(?=.)/i, "");
    const read = decimal.reader(() => texts().map(bare), options);
    return (text) => read(bare(text));
  },
};
