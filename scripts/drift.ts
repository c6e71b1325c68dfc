import { withConnection } from "#libs/db/connections.ts";
import {
  applyMigrations,
  type Migration,
  migrationOf,
  readMigrations,
  withStagingSchema,
} from "#libs/db/migrations.ts";
import { wholeSchemaSql } from "./schema-diff.ts";

const DESCRIBE = `
  SELECT concat_ws(' ', 'column', attrelid::regclass, attname, format_type(atttypid, atttypmod), nullif(attcollation, typcollation)::regcollation,
      CASE WHEN attnotnull THEN 'NOT NULL' END, pg_get_expr(adbin, adrelid)) AS fact
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid JOIN pg_type ON pg_type.oid = atttypid
      LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
    WHERE relnamespace = current_schema()::regnamespace AND relkind = 'r' AND attnum > 0 AND NOT attisdropped
  UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = current_schema()
  UNION ALL SELECT concat_ws(' ', conrelid::regclass, pg_get_constraintdef(oid)) FROM pg_constraint
    WHERE connamespace = current_schema()::regnamespace AND contype <> 'n'
  UNION ALL SELECT concat_ws(' ', 'enum', enumtypid::regtype, enumlabel) FROM pg_enum
  UNION ALL SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE NOT tgisinternal
  UNION ALL SELECT pg_get_functiondef(oid) FROM pg_proc WHERE pronamespace = current_schema()::regnamespace`;

/** What `migrations` make of an empty schema, one fact a line. */
function factsAfter(url: string, migrations: readonly Migration[]): Promise<string[]> {
  return withConnection(url, (client) =>
    withStagingSchema(client, async () => {
      await applyMigrations(client, migrations);
      return (await client.query<{ fact: string }>(DESCRIBE)).rows.map(({ fact }) => fact);
    }),
  );
}

/** Where the migrations and a schema.prisma text disagree. `url` is an empty database, and stays empty. */
export async function findDrift(url: string, schema: string, migrations = readMigrations()): Promise<string[]> {
  const migrated = await factsAfter(url, migrations);
  const declared = await factsAfter(url, [
    migrationOf("schema.prisma and guards.sql", await wholeSchemaSql(url, schema)),
  ]);
  return [
    ...declared.filter((fact) => !migrated.includes(fact)).map((fact) => `No migration makes: ${fact}`),
    ...migrated.filter((fact) => !declared.includes(fact)).map((fact) => `Only the migrations make: ${fact}`),
  ];
}
