// `drift`: schema.prisma against the migrations. `graphql`: schema.graphql against the released one.
import { readFileSync } from "node:fs";
import { breakingChanges } from "./breaking-changes.ts";
import { findDrift } from "./drift.ts";
import { diffSchemas } from "./schema-diff.ts";
import { withScratchPostgres } from "./scratch-postgres.ts";

const read = (file: string): string => readFileSync(file, "utf8");

const CHECKS: Record<string, () => Promise<string[]>> = {
  drift: () =>
    withScratchPostgres(async (url) => {
      const schema = read("prisma/schema.prisma");
      const pending = await diffSchemas(url, read("prisma/snapshot.prisma"), schema);
      return [
        ...(await findDrift(url, schema)),
        ...(pending ? ["prisma/snapshot.prisma is behind: run `npm run migration`."] : []),
      ];
    }),
  graphql: async () => breakingChanges(read("test/ops/released/schema.graphql"), read("schema.graphql")),
};

const faults = await CHECKS[process.argv[2]]();
console.log(faults.join("\n") || "No faults found.");
process.exitCode = faults.length > 0 ? 1 : 0;
