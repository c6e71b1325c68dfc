import { createDatabase, killProcesses, spawnServer } from "#test/support/index.ts";
import { preloading } from "#test/support/preloads.ts";

afterAll(killProcesses);

test("an exception that nothing catches ends a server, although Next would keep it running", async () => {
  const bug = preloading(`process.on("SIGUSR2", () => { throw new Error("a bug"); });`);
  const server = await spawnServer(["--no-worker"], { ...bug, DATABASE_URL: await createDatabase() });
  expect((await fetch(`${server.url}/sign-in`)).status).toBe(200);
  expect((await fetch(`${server.url}/sign-in`, { method: "POST", body: new FormData() })).status).toBe(405);
  expect(await server.stop("SIGUSR2")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/"level":"fatal".*a bug/),
  });
});
