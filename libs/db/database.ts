import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { CONNECT_TIMEOUT_MS, openPool } from "./connections.ts";
import { type Prisma, PrismaClient } from "./generated/client.ts";

/** What a transaction's callback receives. `Database.prisma` fits it too. */
export type Tx = Prisma.TransactionClient;

export interface Database {
  readonly prisma: PrismaClient;
  readonly pool: pg.Pool;
  close(): Promise<void>;
}

// Prisma's default of five seconds would cut off the import of a season.
const TRANSACTION_TIMEOUT_MS = 300_000;

/** Connects lazily, and again by itself after an outage. */
export function openDatabase(url: string, poolSize = 10): Database {
  const pool = openPool(url, poolSize);
  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool),
    errorFormat: "minimal",
    transactionOptions: { maxWait: CONNECT_TIMEOUT_MS, timeout: TRANSACTION_TIMEOUT_MS },
  });
  return {
    prisma,
    pool,
    async close() {
      await prisma.$disconnect();
      await pool.end();
    },
  };
}
