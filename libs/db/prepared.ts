// For the statements that deadline day repeats. They skip Prisma, and each connection parses them once.
import type pg from "pg";
import type { Statement } from "./batch.ts";
import { Prisma } from "./generated/client.ts";
import { PipelinedTransaction, WHICH_TRANSACTION } from "./pipelined-transaction.ts";
import { PooledStatements } from "./pooled-statements.ts";

type Tx = Prisma.TransactionClient;

export const { sql } = Prisma;

// Filters combine into many texts, and PostgreSQL keeps each for as long as the connection lasts.
const MAX_PREPARED = 200;
// PostgreSQL may reuse a plan that it made for a few rows, so a statement with many is planned for its own values.
const MAX_LIST_LENGTH = 100;
const MAX_TEXT_LENGTH = 20_000;

const names = new Map<string, string>();
const pools = new WeakMap<Tx, PooledStatements>();
const transactions = new WeakMap<Tx, Promise<PipelinedTransaction>>();

/** Outside a transaction, this client's prepared statements run on `pool`. */
export function preparesOn(prisma: Tx, pool: pg.Pool): void {
  pools.set(prisma, new PooledStatements(pool));
}

function isLarge(value: unknown): boolean {
  return typeof value === "string"
    ? value.length > MAX_TEXT_LENGTH
    : Array.isArray(value) && value.length > MAX_LIST_LENGTH;
}

function statementOf({ text, values }: Prisma.Sql): Statement {
  if (values.some(isLarge)) return { text, values };
  if (!names.has(text) && names.size < MAX_PREPARED) names.set(text, `prepared ${names.size}`);
  return { name: names.get(text), text, values };
}

function transactionOf(tx: Tx): Promise<PipelinedTransaction> {
  const found = transactions.get(tx) ?? tx.$executeRawUnsafe(WHICH_TRANSACTION).then(PipelinedTransaction.numbered);
  transactions.set(tx, found);
  return found;
}

/** Like `$queryRaw`, except that a bigint comes as text. In a transaction, those started together take one round trip. */
export async function runPrepared<Row>(tx: Tx, statement: Prisma.Sql): Promise<Row[]> {
  const [pool, prepared] = [pools.get(tx), statementOf(statement)];
  return (pool ?? (await transactionOf(tx))).run(prepared);
}

/**
 * In a transaction this does not wait: the statement travels with the next one, which sees what it did. If it fails,
 * so does that one, or else the commit.
 */
export async function sendPrepared(tx: Tx, statement: Prisma.Sql): Promise<void> {
  if (pools.has(tx)) await runPrepared(tx, statement);
  else void (await transactionOf(tx)).run(statementOf(statement));
}

type ListType = "uuid" | "text" | "int";

/** A list as one value. The planner would plan anew for each length, so that of a short list is hidden from it. */
export function listOf(values: readonly (string | number)[], type: ListType): Prisma.Sql {
  const cast = Prisma.raw(`::${type}[]`);
  return isLarge(values) ? sql`${values}${cast}` : sql`(SELECT ${values}${cast})${cast}`;
}

export function anyOf(values: readonly (string | number)[], type: ListType): Prisma.Sql {
  return sql`ANY (${listOf(values, type)})`;
}

/** `LIMIT` and `OFFSET`, hidden from the planner for the same reason where the page is a short one at the top. */
export function pageOf(skip: number, take: number): Prisma.Sql {
  return skip === 0 && take <= MAX_LIST_LENGTH ? sql`LIMIT (SELECT ${take}::int)` : sql`LIMIT ${take} OFFSET ${skip}`;
}
