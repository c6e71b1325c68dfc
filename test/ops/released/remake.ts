// Writes this release's backup fixture, and beside it what the API answers about its data.
import { createWriteStream, readFileSync, writeFileSync } from "node:fs";
import { writeBackup } from "#libs/db/backup/index.ts";
import { fillEveryTable, startServer } from "#test/support/index.ts";
import { withScratchPostgres } from "../../../scripts/scratch-postgres.ts";

const query = `{
  periods(first: 1) { nodes {
    id name firstDate lastDate phase
    requestCounts { status count }
    capacity { number limits { airport kind windowMinutes limit } }
    scenarioSet { scenarios { name } }
    requests(first: 3) { nodes { reference flight time status heldTime comments { nodes { body } } } }
    runs(first: 5) { nodes { kind status weights { tau } points { tau figures { objective } } } }
    publishedVersion {
      number figures { objective worstCaseConflicts } proof { lowerBound }
      slots(first: 20, sort: SHIFT, direction: DESC) { totalCount nodes { terms { reference } time shiftMinutes } }
    }
  } }
}`;

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const stem = `${import.meta.dirname}/${version}`;

await withScratchPostgres(async (databaseUrl) => {
  const server = await startServer({ databaseUrl, worker: true });
  try {
    const answer = await (await fillEveryTable(server)).query(query);
    await writeBackup(databaseUrl, createWriteStream(`${stem}.backup.gz`));
    writeFileSync(`${stem}.json`, JSON.stringify({ query, answer }));
  } finally {
    await server.stop();
  }
});
console.log(`Wrote ${stem}.backup.gz and .json.`);
