import type pg from "pg";
import { Batch, type Statement } from "./batch.ts";

/** The last of a group waits for all the others. */
const MAX_GROUP_SIZE = 8;

interface Group {
  readonly batches: Batch[];
  readonly answers: Promise<unknown>[];
}

/**
 * Runs statements outside transactions. While every connection is busy, those of one name wait for the same one, which
 * spares both sides a wake-up for each. Each still commits or fails by itself.
 */
export class PooledStatements {
  readonly #waiting = new Map<string | undefined, Group>();

  constructor(private readonly pool: pg.Pool) {}

  run<Row>(statement: Statement): Promise<Row[]> {
    const batch = new Batch();
    const answer = batch.add<Row>(statement);
    const group = this.#groupFor(statement.name);
    group.batches.push(batch);
    group.answers.push(answer);
    return answer;
  }

  #groupFor(name: string | undefined): Group {
    const known = this.#waiting.get(name);
    if (known && known.batches.length < MAX_GROUP_SIZE) return known;
    const group: Group = { batches: [], answers: [] };
    const { idleCount, totalCount, options } = this.pool;
    if (name && idleCount === 0 && totalCount >= options.max) this.#waiting.set(name, group);
    void this.#send(name, group);
    return group;
  }

  async #send(name: string | undefined, group: Group): Promise<void> {
    const client = await this.pool.connect().catch((error: Error) => ({ error }));
    if (this.#waiting.get(name) === group) this.#waiting.delete(name);
    if ("error" in client) return group.batches.forEach((batch) => batch.handleError(client.error));
    client.connection.stream.cork();
    for (const batch of group.batches) client.query(batch);
    client.connection.stream.uncork();
    // After a failure the connection may be broken, so it is closed.
    client.release((await Promise.allSettled(group.answers)).some(({ status }) => status === "rejected"));
  }
}
