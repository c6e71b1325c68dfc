import { createClient } from "graphql-ws";
import WebSocket from "ws";
import { findEmbeddedPostgres } from "#libs/db/index.ts";
import { Client } from "#test/support/client.ts";
import { scratchFolder } from "#test/support/files.ts";
import { hardProblem, importProblem } from "#test/support/periods.ts";
import { API_ONLY, killProcesses, runCli, spawnServer, spawnWorker } from "#test/support/processes.ts";
import { queueSolve, runEnded, runSolving } from "#test/support/runs.ts";
import { must } from "#test/support/send.ts";
import { sql } from "#test/support/tables.ts";
import { waitFor } from "#test/support/wait.ts";

afterAll(killProcesses);

/** Subscribes with the library and the endless retries that the web app uses. */
function watchAsBrowser({ url, headers }: Client, periodId: string) {
  const seen = { connections: 0, topics: [] as string[] };
  const socket = createClient({
    url: `${url.replace("http", "ws")}/graphql`,
    webSocketImpl: WebSocket,
    connectionParams: headers,
    retryAttempts: Infinity,
    shouldRetry: () => true,
    retryWait: () => new Promise((resolve) => setTimeout(resolve, 100)),
    on: { connected: () => void seen.connections++ },
  });
  socket.subscribe<{ periodChanged: { topic: string } }>(
    {
      query: "subscription ($periodId: ID!) { periodChanged(periodId: $periodId) { topic } }",
      variables: { periodId },
    },
    { next: ({ data }) => void seen.topics.push(data!.periodChanged.topic), error: () => {}, complete: () => {} },
  );
  return { seen, close: () => socket.dispose() };
}

/** Clients that each submit one request after another, and note which were acknowledged. */
function submitUntilStopped(client: Client, periodId: string) {
  const [{ airline, firstDate }] = hardProblem().requests;
  const load = { acknowledged: [] as string[], failures: new Set<string>(), running: true };
  let flights = 0;
  async function submitMore() {
    while (load.running) {
      const dates = { firstDate, lastDate: firstDate, days: "1234567" };
      const movements = [{ airline, flight: `${++flights}Z`, airport: "CAN", kind: "ARRIVAL", time: "03:00", dates }];
      const selection = "requests { nodes { reference } }";
      await must(client, "submitRequests", { input: { periodId, movements } }, selection).then(
        ({ requests }) => load.acknowledged.push(requests.nodes[0].reference),
        async (error) => {
          load.failures.add(error.errors?.[0].extensions?.code ?? error.message);
          await new Promise((resolve) => setTimeout(resolve, 50));
        },
      );
    }
  }
  const clients = Promise.all([submitMore(), submitMore(), submitMore(), submitMore()]);
  return Object.assign(load, { stop: () => ((load.running = false), clients) });
}

test("after kill -9 of PostgreSQL under load nothing acknowledged is lost, and everything recovers by itself", async () => {
  const dataDir = ["--data-dir", scratchFolder()];
  const owner = await spawnServer([...API_ONLY, ...dataDir]);
  const postgres = findEmbeddedPostgres(dataDir[1])!;
  const [other, , key] = await Promise.all([
    spawnServer(API_ONLY, { DATABASE_URL: postgres.url }),
    spawnWorker(dataDir),
    runCli(["admin", "key", ...dataDir]),
  ]);
  const client = new Client(owner.url, { authorization: `Bearer ${key.stdout.trim()}` });
  const periodId = await importProblem(client, hardProblem());
  const runId = await queueSolve(client, periodId, { gap: 0, timeLimitSeconds: 100 });
  await runSolving(client, runId);
  const browser = watchAsBrowser(client.at(other.url), periodId);
  const load = submitUntilStopped(client, periodId);

  try {
    await waitFor(() => load.acknowledged.length > 20 && browser.seen.topics.length > 0);
    process.kill(postgres.pid!, "SIGKILL");
    await waitFor(() => browser.seen.connections > 1);
    const [writes, events] = [load.acknowledged.length, browser.seen.topics.length];
    await waitFor(() => load.acknowledged.length > writes + 20 && browser.seen.topics.length > events);
  } finally {
    await Promise.all([load.stop(), browser.close()]);
  }

  expect([...load.failures]).toEqual(["UNAVAILABLE"]);
  const stored = (await sql(postgres.url, `SELECT reference FROM "Request"`)).map(({ reference }) => reference);
  expect(load.acknowledged.filter((reference) => !stored.includes(reference))).toEqual([]);
  for (const { url } of [owner, other]) await waitFor(async () => (await fetch(`${url}/readyz`)).ok);

  await must(client, "cancelRun", { id: runId, keepBest: true });
  expect(await runEnded(client, runId)).toMatchObject({ status: "SUCCEEDED", version: { number: 1 } });
  expect(await runEnded(client, await queueSolve(client, periodId))).toMatchObject({
    status: "SUCCEEDED",
    version: { number: 2 },
  });

  // Without its database a server is alive, but not ready.
  await owner.stop();
  expect([(await fetch(`${other.url}/healthz`)).status, (await fetch(`${other.url}/readyz`)).status]).toEqual([
    200, 503,
  ]);
});
