import { execFileSync } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import type { Worker as Thread } from "node:worker_threads";
import { createLogger } from "#libs/runtime/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { importProblem, queueSolve, runEnded, startServer, type TestServer, waitFor } from "#test/support/index.ts";
import { startWorker, type Worker } from "./index.ts";

const WAIT_FOR_VERSION = `
  const client = new (require("pg").Client)(process.argv[1]);
  client.connect().then(async () => {
    while (!(await client.query('SELECT FROM "Version"')).rowCount) await client.query("SELECT pg_sleep(0.1)");
    await client.end();
  });`;

let server: TestServer;
let worker: Worker;
let lines: { msg: string }[];

beforeEach(async () => {
  server = await startServer();
  lines = [];
});
afterEach(async () => {
  await worker.stop();
  await server.stop();
});

async function queueRun() {
  const administrator = await server.people.administrator();
  const periodId = await importProblem(administrator, generateProblem({ series: 40, days: 2, scenarios: 2 }));
  const runId = await queueSolve(administrator, periodId);
  return () => runEnded(administrator, runId, 100_000);
}

function start() {
  const log = createLogger("info", { write: (line) => void lines.push(JSON.parse(line)) });
  worker = startWorker({ ...server.services, log }, { solverMemoryMb: 4096, drainSeconds: 0 });
}

test("a run is loaded, solved and stored while the event loop that started the worker stands still", async () => {
  const ended = await queueRun();
  start();
  execFileSync(process.execPath, ["-e", WAIT_FOR_VERSION, server.databaseUrl], { timeout: 100_000 });

  expect(await ended()).toMatchObject({ status: "SUCCEEDED", version: { number: 1 } });
  await waitFor(() => lines.length === 2);
  expect(lines).toMatchObject([
    { level: "info", msg: "run started", attempt: 1 },
    { level: "info", msg: "run ended", ending: "solved" },
  ]);
});

test("a worker whose thread dies in a run starts another, which finishes the run", async () => {
  const ended = await queueRun();
  const killInRun = (message: unknown) => {
    const { worker: thread } = message as { worker: Thread };
    thread.once("message", () => thread.terminate());
  };
  subscribe("worker_threads", killInRun);
  start();
  unsubscribe("worker_threads", killInRun);

  expect(await ended()).toMatchObject({ status: "SUCCEEDED", version: { number: 1 } });
  expect(await server.prisma.run.findMany()).toMatchObject([{ attempts: 2 }]);
});
