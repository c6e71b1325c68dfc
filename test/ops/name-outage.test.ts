import { setTimeout as sleep } from "node:timers/promises";
import {
  Client,
  hardProblem,
  importProblem,
  killProcesses,
  must,
  postJson,
  queueSolve,
  runEnded,
  runSolving,
  spawnServer,
  sql,
  startServer,
  waitFor,
} from "#test/support/index.ts";
import { behindHostName } from "#test/support/preloads.ts";

afterAll(killProcesses);

const PASSWORD = "a long enough password";
const DISCONNECT_ALL = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
  WHERE datname = current_database() AND pid <> pg_backend_pid()`;

test("while the database's name does not resolve, all are told so, nobody is signed out, and a solve goes on", async () => {
  const other = await startServer();
  const { email } = await other.people.administrator({ password: PASSWORD });
  await other.stop();
  const name = behindHostName(other.databaseUrl);
  const server = await spawnServer(["--no-web"], name.env);
  const signIn = () => postJson(`${server.url}/api/auth/sign-in/email`, { email, password: PASSWORD });
  const cookie = (await signIn()).headers.getSetCookie()[0].split(";")[0];
  const signOut = () => postJson(`${server.url}/api/auth/sign-out`, {}, { cookie });
  const browser = new Client(server.url, { cookie });
  const periodId = await importProblem(browser, hardProblem());
  const runId = await queueSolve(browser, periodId, { gap: 0, timeLimitSeconds: 100 });
  await runSolving(browser, runId);

  for (const code of ["ENOTFOUND", "EAI_AGAIN", "EHOSTUNREACH"]) {
    name.failWith(code);
    await sql(other.databaseUrl, DISCONNECT_ALL);
    // Long enough for the worker to have tried too.
    await sleep(600);
    expect(await browser.request("{ viewer { user { id } } }")).toMatchObject({
      status: 503,
      errors: [{ extensions: { code: "UNAVAILABLE" } }],
    });
    const session = await fetch(`${server.url}/api/auth/get-session`, { headers: { cookie } });
    for (const response of [session, await signOut(), await signIn()]) {
      expect([code, response.status, response.headers.getSetCookie()]).toEqual([code, 503, []]);
      expect(await response.json()).toMatchObject({ code: "UNAVAILABLE" });
    }
  }

  name.mend();
  await waitFor(async () => (await fetch(`${server.url}/readyz`)).ok);
  await must(browser, "cancelRun", { id: runId, keepBest: true });
  expect(await runEnded(browser, runId)).toMatchObject({ status: "SUCCEEDED" });
  expect(await sql(other.databaseUrl, `SELECT attempts FROM "Run"`)).toEqual([{ attempts: 1 }]);
  expect(server.stderr).not.toContain('"level":"error"');
  expect((await signOut()).status).toBe(200);
  expect(await browser.query("{ viewer { user { id } } }")).toEqual({ viewer: null });
});
