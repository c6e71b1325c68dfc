import { auditServer } from "graphql-http";
import { startServer, type TestServer } from "#test/support/index.ts";

let server: TestServer;
beforeAll(async () => void (server = await startServer()));
afterAll(() => server.stop());

test("every MUST of the GraphQL over HTTP audit passes", async () => {
  const musts = (await auditServer({ url: `${server.url}/graphql` })).filter(({ name }) => name.startsWith("MUST"));
  expect(musts.length).toBeGreaterThanOrEqual(13);
  expect(musts.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([]);
});
