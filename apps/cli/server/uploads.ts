import type { NamedFile, ReadOptions } from "#libs/formats/index.ts";
import type { ReadFlags } from "../flags/common.ts";

export interface UploadFlags extends ReadFlags {
  readonly clock?: ReadOptions["clock"];
}

const DATE_ORDERS = { dmy: "DAY_FIRST", mdy: "MONTH_FIRST" };

/** As the API's `FileInput`. */
export function fileInput({ name, bytes }: NamedFile): { name: string; content: string } {
  return { name, content: Buffer.from(bytes).toString("base64") };
}

/** As the API's `ReadOptionsInput`. */
export function readOptionsInput({
  dateOrder,
  clock,
  encoding,
  sheet,
  columns,
  roundTimes,
  airport,
}: UploadFlags): object {
  return {
    dateOrder: dateOrder && DATE_ORDERS[dateOrder],
    clock: clock?.toUpperCase(),
    encoding,
    sheet,
    columns,
    roundTimes,
    airport,
  };
}
