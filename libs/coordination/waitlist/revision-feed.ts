import { runPrepared, sql, type Tx } from "#libs/db/index.ts";
import type { Link, SlotRequest } from "#libs/domain/index.ts";

interface FedRevision {
  readonly id: number;
  readonly request: SlotRequest;
  readonly links: readonly Link[];
  /** False once it is withdrawn, or at another airport. */
  readonly counts: boolean;
}

interface Answer {
  readonly revisions: readonly FedRevision[];
  /** The period's latest revision, and a stamp that no other with its id would have. */
  readonly last: { readonly id: number; readonly stamp: string } | null;
  readonly stampOfKnown: string | null;
  readonly oldestOpenTransaction: string;
  readonly ownTransaction: string | null;
}

/**
 * Follows the requests at some airports, at a cost in proportion to what changes. Airlines commit side by side, so a
 * revision may appear after one with a higher id. Its writer has stored the request first, and so has a transaction id
 * by then. Once every transaction older than a read has ended, nothing more can appear below the last id that it saw.
 */
export class RevisionFeed {
  #settledUpTo = 0;
  #settling?: { readonly upTo: number; readonly transaction: bigint };
  /** Those above `settledUpTo` that were given out. */
  #givenIds: number[] = [];
  #last: Answer["last"] = null;

  constructor(
    private readonly periodId: string,
    private readonly airports: readonly string[],
  ) {}

  /** The latest revision of each request that is new or changed. Null if history was undone, as by a restore. */
  async next(tx: Tx): Promise<readonly FedRevision[] | null> {
    const { revisions, last, stampOfKnown, oldestOpenTransaction, ownTransaction } = await this.#read(tx);
    if (stampOfKnown !== (this.#last?.stamp ?? null)) return null;
    this.#last = last;
    if (this.#settling && BigInt(oldestOpenTransaction) > this.#settling.transaction) {
      [this.#settledUpTo, this.#settling] = [this.#settling.upTo, undefined];
    }
    if (last && ownTransaction) this.#settling ??= { upTo: last.id, transaction: BigInt(ownTransaction) };
    this.#givenIds = [...this.#givenIds, ...revisions.map(({ id }) => id)].filter((id) => id > this.#settledUpTo);
    return revisions;
  }

  async #read(tx: Tx): Promise<Answer> {
    const ofPeriod = sql`FROM "RequestRevision" WHERE "periodId" = ${this.periodId}::uuid`;
    const isHere = sql`request->>'airport' = ANY (${this.airports}::text[])`;
    const stamp = sql`concat("requestId", "createdAt")`;
    const [answer] = await runPrepared<Answer>(
      tx,
      sql`WITH last AS (SELECT id, ${stamp} AS stamp ${ofPeriod} ORDER BY id DESC LIMIT 1),
        latest AS (
          SELECT DISTINCT ON ("requestId") id, request, links, action <> 'withdrawn' AND ${isHere} AS counts
          ${ofPeriod} AND id > ${this.#settledUpTo} AND (revision > 1 OR ${isHere}) ORDER BY "requestId", id DESC)
        SELECT (SELECT coalesce(json_agg(latest), '[]') FROM latest WHERE id <> ALL (${this.#givenIds}::int[])) AS revisions,
          (SELECT to_json(last) FROM last) AS last,
          (SELECT ${stamp} ${ofPeriod} AND id = ${this.#last?.id ?? 0}) AS "stampOfKnown",
          pg_snapshot_xmin(pg_current_snapshot())::text AS "oldestOpenTransaction",
          (SELECT pg_current_xact_id()::text FROM last WHERE id > ${this.#settledUpTo}) AS "ownTransaction"`,
    );
    return answer;
  }
}
