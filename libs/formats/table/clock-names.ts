import type { ClockName, ReadOptions } from "../input/issues.ts";
import type { Table } from "./read.ts";

/** The clock that a title states, as "All times local" does. A mere time stamp in UTC states none. */
export function clockInTitle(title: string): "utc" | "local" | undefined {
  return clockInHeading(
    /\btimes?( are| shown)?( in)?[ :(]{1,3}(local|utc|gmt)\b|\b(local|utc|gmt) times\b|\bin local time\b/i.exec(
      title,
    )?.[0],
  );
}

/** A list of headings with commas, each also with a clock's name. UTC comes first, for a table that has both. */
export function withClocks(headings: string): string {
  const forms = ["$& utc", "$& gmt", "$& z", "utc $&", "$& local", "$& lt", "$& loc", "local $&", "$&"];
  return headings.replace(/[^,]+/g, forms.join());
}

/** The clock that a heading names, as `STD (UTC)` and `dep_local` do. */
export function clockInHeading(heading = ""): "utc" | "local" | undefined {
  const words = heading
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}]+/u);
  if (words.some((word) => ["utc", "gmt", "z", "zulu"].includes(word))) return "utc";
  return words.some((word) => ["local", "loc", "lt", "lcl", "当地时间"].includes(word)) ? "local" : undefined;
}

/** The clock of a column of times, as its heading, the option or the title names it, in that order. */
export function clockOfColumn(table: Table<unknown>, field: string, options: ReadOptions): ClockName {
  return clockInHeading(table.headingOf(field)) ?? options.clock ?? clockInTitle(table.title) ?? "period";
}
