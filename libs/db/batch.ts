import { createRequire } from "node:module";
import pg from "pg";
import { type RowReader, rowReader } from "./row-reader.ts";

type Parameter = string | Buffer | null;

const { prepareValue } = createRequire(import.meta.url)("pg/lib/utils") as { prepareValue(value: unknown): Parameter };

export interface Statement {
  /** With one, each connection parses and describes it once. */
  readonly name?: string;
  readonly text: string;
  readonly values?: readonly unknown[];
}

interface Entry extends Statement {
  readonly values: Parameter[];
  readonly rows: object[];
  /** Null where it gives no rows. */
  reader: RowReader | null;
}

/** The statements that each connection has prepared. PostgreSQL refuses one whose columns have changed since. */
const preparedOn = new WeakMap<pg.Connection, Map<string, RowReader | null>>();

/**
 * Statements that PostgreSQL runs in order and answers in one message. After a failure it skips the rest, and all of
 * them fail. pg's own queries are each described and answered apart, which costs more than a short one takes to run.
 */
export class Batch extends pg.Query {
  readonly #entries: Entry[] = [];
  readonly #done: Promise<void>;
  #settle!: (error?: Error) => void;
  #prepared?: Map<string, RowReader | null>;
  #answeredCount = 0;

  /** `failureOf` may put another error in place of the one that it is told. */
  constructor(failureOf: (error: Error) => unknown = (error) => error) {
    super("");
    this.#done = new Promise((resolve, reject) => {
      this.#settle = (error) => (error ? reject(failureOf(error)) : resolve());
    });
  }

  add<Row>({ name, text, values = [] }: Statement): Promise<Row[]> {
    const entry: Entry = { name, text, values: values.map((value) => prepareValue(value)), rows: [], reader: null };
    this.#entries.push(entry);
    return this.#done.then(() => entry.rows as Row[]);
  }

  // The rest is what pg's client calls on a query.

  override submit = (connection: pg.Connection): void => {
    const prepared = (this.#prepared = preparedOn.get(connection) ?? new Map());
    preparedOn.set(connection, prepared);
    connection.stream.cork();
    for (const entry of this.#entries) {
      const { name = "", text, values } = entry;
      const reader = prepared.get(name);
      if (reader === undefined) {
        // An earlier try may have come as far as parsing it.
        if (name) connection.close({ type: "S", name }, true);
        connection.parse({ name, text, types: [] }, true);
      } else entry.reader = reader;
      connection.bind({ statement: name, values }, true);
      if (reader === undefined) connection.describe({ type: "P" }, true);
      connection.execute(null, true);
    }
    connection.sync();
    connection.stream.uncork();
  };

  handleRowDescription({ fields }: { fields: pg.FieldDef[] }): void {
    this.#entries[this.#answeredCount].reader = rowReader(fields);
  }

  handleDataRow({ fields }: { fields: (string | null)[] }): void {
    const { rows, reader } = this.#entries[this.#answeredCount];
    rows.push(reader!(fields));
  }

  handleCommandComplete(): void {
    const { name, reader } = this.#entries[this.#answeredCount++];
    if (name) this.#prepared?.set(name, reader);
  }

  handleError(error: Error): void {
    for (const { name = "" } of this.#entries) this.#prepared?.delete(name);
    this.#settle(error);
  }

  handleReadyForQuery(): void {
    this.#settle();
  }
}
