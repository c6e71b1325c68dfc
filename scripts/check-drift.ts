// Compares schema.prisma with the migrations.
import { readFileSync } from "node:fs";
import { findDrift } from "./drift.ts";
import { diffSchemas } from "./schema-diff.ts";
import { withScratchPostgres } from "./scratch-postgres.ts";

const schema = readFileSync("prisma/schema.prisma", "utf8");
const faults = await withScratchPostgres(async (url) => {
  const pending = await diffSchemas(url, readFileSync("prisma/snapshot.prisma", "utf8"), schema);
  return [
    ...(await findDrift(url, schema)),
    ...(pending ? ["prisma/snapshot.prisma is behind: run `npm run migration`."] : []),
  ];
});
console.log(faults.join("\n") || "No faults found.");
process.exitCode = faults.length > 0 ? 1 : 0;
