import { readFileSync } from "node:fs";
import { createDatabase } from "#test/support/database.ts";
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
