import { findContents, findHeaders, type StoredCapacity } from "#libs/coordination/drafts/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import {
  addDays,
  asDeclared,
  isQuota,
  type IsoDate,
  operatingDays,
  sortDeclared,
  YEAR_DAYS,
} from "#libs/domain/index.ts";
import { laidOut, localClocksOf } from "./form.ts";

/** A period's published limits, on the dates of the next equivalent season. What ran to an end runs to the new one. */
export async function carriedCapacity(tx: Tx, from: Period, to: Period): Promise<StoredCapacity | null> {
  const published = (await findHeaders(tx, "capacity", "periodId", [from.id])).find(({ number }) => number !== null);
  if (!published) return null;
  const [{ content }] = await findContents(tx, "capacity", [published.id]);
  const { windows, bands, quotas } = content.declared ?? asDeclared(content);
  const start = (date: IsoDate): IsoDate =>
    date <= from.firstDate || addDays(date, YEAR_DAYS) < to.firstDate ? to.firstDate : addDays(date, YEAR_DAYS);
  const end = (date: IsoDate): IsoDate =>
    date >= from.lastDate || addDays(date, YEAR_DAYS) > to.lastDate ? to.lastDate : addDays(date, YEAR_DAYS);
  const limits = [...windows, ...bands, ...quotas].map((limit) => ({
    ...limit,
    firstDate: start(limit.firstDate),
    lastDate: end(limit.lastDate),
    ...(isQuota(limit) && limit.countedFrom && { countedFrom: start(limit.countedFrom) }),
  }));
  const declared = sortDeclared(limits.filter((limit) => operatingDays(limit).length > 0));
  return { ...laidOut(declared, to, await localClocksOf(tx, to), "capacity"), traitTables: content.traitTables };
}
