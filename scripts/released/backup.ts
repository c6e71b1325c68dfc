import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import { writeBackup } from "#libs/db/backup/index.ts";
import { fillEveryTable } from "#test/support/every-table.ts";
import { startServer } from "#test/support/server.ts";
import { withScratchPostgres } from "../scratch-postgres.ts";

const QUERY = `{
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

/** The backup of a short season, and what the API answers about its data. */
export function sampleBackup(): Promise<{ backup: Buffer; query: string; answer: unknown }> {
  return withScratchPostgres(async (databaseUrl) => {
    const server = await startServer({ databaseUrl, worker: true });
    try {
      const answer: unknown = await (await fillEveryTable(server)).query(QUERY);
      const stream = new PassThrough();
      const [backup] = await Promise.all([buffer(stream), writeBackup(databaseUrl, stream)]);
      return { backup, query: QUERY, answer };
    } finally {
      await server.stop();
    }
  });
}
