import type pg from "pg";
import { Batch, type Statement } from "./batch.ts";

/** Prisma has no public way to a transaction's connection. Asked this, the transaction answers with its number. */
export const WHICH_TRANSACTION = "-- which transaction";

const open = new Map<number, PipelinedTransaction>();
let lastNumber = 0;

/**
 * The connection of one transaction, which Prisma and prepared statements share. Statements run in the order in which
 * they are given, and those given together travel together. The first failure is the answer to all that follow.
 */
export class PipelinedTransaction {
  readonly #number = (lastNumber = (lastNumber % 2 ** 30) + 1);
  #last: Promise<unknown> = Promise.resolve();
  #unsent?: Batch;
  #failure?: unknown;
  #hasBegun = false;
  #hasEnded = false;

  constructor(private readonly client: pg.PoolClient) {
    open.set(this.#number, this);
  }

  static numbered(number: number): PipelinedTransaction {
    const found = open.get(number);
    if (!found) throw expired();
    return found;
  }

  run<Row>(statement: Statement): Promise<Row[]> {
    return this.#inOrder(() => this.#add<Row>(statement));
  }

  #inOrder<T>(send: () => Promise<T>): Promise<T> {
    if (!this.#hasBegun && !this.#hasEnded) {
      this.#hasBegun = true;
      this.#add({ name: "begin", text: "BEGIN" }).catch(() => undefined);
    }
    try {
      const result = this.#hasEnded ? Promise.reject(expired()) : send();
      this.#last = result.catch(() => undefined);
      return result;
    } catch (error) {
      throw (this.#failure ??= error);
    }
  }

  #add<Row>(statement: Statement): Promise<Row[]> {
    if (!this.#unsent) {
      this.#unsent = new Batch((error) => (this.#failure ??= error));
      process.nextTick(() => this.#sendBatch());
    }
    return this.#unsent.add(statement);
  }

  #sendBatch(): void {
    if (this.#unsent) this.client.query(this.#unsent);
    this.#unsent = undefined;
  }

  /** Prisma reads pg's whole result. */
  #sendQuery(query: pg.QueryConfig): Promise<pg.QueryResult> {
    const { stream } = this.client.connection;
    if (stream.writableCorked === 0) {
      stream.cork();
      process.nextTick(() => stream.uncork());
    }
    this.#sendBatch();
    // The callback form spares the stack trace that pg would build.
    return new Promise((resolve, reject) =>
      this.client.query(query, (error, result) => (error ? reject((this.#failure ??= error)) : resolve(result))),
    );
  }

  /** A commit waits for all that was sent, so a process that dies before then has stored nothing. */
  async #end(commits: boolean): Promise<Partial<pg.QueryResult>> {
    this.#hasEnded = true;
    if (!this.#hasBegun) return {};
    if (commits) await this.#last;
    const failure = commits && this.#failure;
    // What has failed would make PostgreSQL skip a rollback in the same batch.
    this.#sendBatch();
    await this.#add({ text: commits && !failure ? "COMMIT" : "ROLLBACK" });
    if (failure) throw failure;
    return {};
  }

  // The rest is what Prisma's adapter calls on a connection from its pool.

  async query(statement: pg.QueryConfig): Promise<Partial<pg.QueryResult>> {
    const { text } = statement;
    if (text === WHICH_TRANSACTION) return { rowCount: this.#number };
    if (text === "COMMIT" || text === "ROLLBACK") return this.#end(text === "COMMIT");
    // It travels with the first statement.
    return text === "BEGIN" ? {} : this.#inOrder(() => this.#sendQuery(statement));
  }

  on(event: "error", listener: (error: Error) => void): void {
    this.client.on(event, listener);
  }

  removeListener(event: "error", listener: (error: Error) => void): void {
    this.client.removeListener(event, listener);
  }

  /** A connection that is still in a transaction is closed, and never lent again. */
  release(error?: Error): void {
    this.#hasEnded = true;
    open.delete(this.#number);
    const isUnended = this.#unsent !== undefined || this.client.getTransactionStatus() !== "I";
    this.client.release(error ?? isUnended);
  }
}

/** With the code and the words that Prisma has for it. */
function expired(): Error {
  return Object.assign(new Error("A query cannot be executed on an expired transaction."), { code: "P2028" });
}

/** Whether a transaction was undone because it passed its time limit. */
export function isExpired(error: unknown): boolean {
  const { code, message } = (error ?? {}) as NodeJS.ErrnoException;
  return code === "P2028" && message.includes("expired transaction");
}

/** The pool as Prisma gets it. Its adapter takes a connection only for a transaction. */
export function withPipelinedTransactions(pool: pg.Pool): pg.Pool {
  return Object.assign(Object.create(pool), {
    query: (statement: pg.QueryConfig) => pool.query(statement),
    connect: async () => new PipelinedTransaction(await pool.connect()),
    on: pool.on.bind(pool),
    removeListener: pool.removeListener.bind(pool),
  });
}
