import type pg from "pg";
import { OperatorError } from "#libs/runtime/index.ts";

const FIND_FAULTS = `SELECT fault FROM (VALUES
  (current_setting('transaction_read_only')::boolean,
    'is read-only: name the primary, and turn default_transaction_read_only off'),
  (to_regnamespace('public') IS NULL, 'has no schema "public": create it'),
  (NOT has_schema_privilege(to_regnamespace('public'), 'CREATE') OR NOT has_database_privilege(current_database(), 'CREATE'),
    format('does not let %I create tables: make that user the owner of the database and of its schema "public"', current_user)),
  -- One that is already in use stays open, so that nothing stored is locked in.
  (current_setting('server_encoding') NOT IN ('UTF8', 'SQL_ASCII')
      AND NOT EXISTS (SELECT FROM pg_tables WHERE schemaname = 'public' AND tablename = '_migrations'),
    format('has the encoding %s, which cannot hold every name: create it with ENCODING UTF8', current_setting('server_encoding')))
) checked (applies, fault) WHERE applies`;

/** Refuses an outside database that no session setting can make fit, with the remedy. */
export async function requireSuitable(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ fault: string }>(FIND_FAULTS);
  if (rows.length > 0) throw new OperatorError(`The database ${rows.map(({ fault }) => fault).join(". It ")}.`);
}
