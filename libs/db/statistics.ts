import type { Tx } from "./database.ts";
import { Prisma } from "./generated/client.ts";

const MANY_ROWS = 1000;

/**
 * After a write of many rows. Until PostgreSQL has seen them it plans for an empty table, and a page's query can take
 * a minute. In the writing transaction, the figures are there when the rows are.
 */
export async function refreshStatistics(tx: Tx, rowCount: number, tables: readonly Prisma.ModelName[]): Promise<void> {
  if (rowCount < MANY_ROWS) return;
  await tx.$executeRaw`ANALYZE (SKIP_LOCKED) ${Prisma.raw(tables.map((table) => `"${table}"`).join(", "))}`;
}
