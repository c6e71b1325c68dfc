// Compares the built package's `graphql`, `exports` or `flags` with those of every release.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fixturesOf, PROMISES } from "./promises.ts";

const promised = PROMISES[process.argv[2]];
const current = await promised.describe(".");
const faults = fixturesOf(promised).flatMap((path) =>
  promised.breaks(readFileSync(path, "utf8"), current).map((fault) => `${basename(path)}: ${fault}`),
);
console.log(faults.join("\n") || "No faults found.");
process.exitCode = faults.length > 0 ? 1 : 0;
