import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { CONNECT_TIMEOUT_MS, openPool } from "./connections.ts";
import { type Prisma, PrismaClient } from "./generated/client.ts";
import { withPipelinedTransactions } from "./pipelined-transaction.ts";
import { preparesOn } from "./prepared.ts";

/** What a transaction's callback receives. `Database.prisma` fits it too. */
export type Tx = Prisma.TransactionClient;

interface TimeLimits {
  /** How long a change waits for its locks. */
  readonly lockWaitMs: number;
  /** How long it may then take. */
  readonly transactionMs: number;
}

export interface Database {
  readonly url: string;
  readonly prisma: PrismaClient;
  readonly pool: pg.Pool;
  readonly timeLimits: TimeLimits;
  close(): Promise<void>;
}

// Prisma's default of five seconds would cut off the import of a season.
const TRANSACTION_MS = 300_000;
const LOCK_WAIT_MS = 60_000;

/** Connects lazily, and again by itself after an outage. */
export function openDatabase(
  url: string,
  poolSize = 10,
  { lockWaitMs = LOCK_WAIT_MS, transactionMs = TRANSACTION_MS }: Partial<TimeLimits> = {},
): Database {
  const pool = openPool(url, poolSize);
  const prisma = new PrismaClient({
    adapter: new PrismaPg(withPipelinedTransactions(pool)),
    errorFormat: "minimal",
    transactionOptions: { maxWait: CONNECT_TIMEOUT_MS, timeout: transactionMs },
  });
  preparesOn(prisma, pool);
  return {
    url,
    prisma,
    pool,
    timeLimits: { lockWaitMs, transactionMs },
    async close() {
      await prisma.$disconnect();
      await pool.end();
    },
  };
}
