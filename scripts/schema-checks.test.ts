import { readFileSync } from "node:fs";
import { createDatabase } from "#test/support/database.ts";
import { breakingChanges } from "./breaking-changes.ts";
import { findDrift } from "./drift.ts";

test("drift is found when schema.prisma changes without a migration, and only then", async () => {
  const url = await createDatabase({ migrated: false });
  const schema = readFileSync("prisma/schema.prisma", "utf8");
  expect(await findDrift(url, schema)).toEqual([]);
  expect(await findDrift(url, schema.replace(/(image\s+String)\?/, "$1"))).toEqual([
    'No migration makes: column "User" image text NOT NULL',
    'Only the migrations make: column "User" image text',
  ]);
});

test.each([
  ["an added field", "a(n: Int = 1): Int! b: Int", 0],
  ["a removed field", "b: Int", 1],
  ["a field that may now be null", "a(n: Int = 1): Int", 1],
  ["a new required argument", "a(n: Int = 1, m: Int!): Int!", 1],
  ["another default", "a(n: Int = 2): Int!", 1],
])("%s: `%s` has %i breaking changes", (_name, fields, count) => {
  expect(breakingChanges("type Query { a(n: Int = 1): Int! }", `type Query { ${fields} }`)).toHaveLength(count);
});
