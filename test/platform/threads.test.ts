import { gzipSync } from "node:zlib";
import { assertObjectType } from "graphql";
import pg from "pg";
import { localId } from "#apps/api/platform/index.ts";
import { SEASON_SIZED_FIELDS, threadFinder } from "#apps/api/server/threads/season-sized.ts";
import { createLogger } from "#libs/runtime/index.ts";
import {
  type Client,
  createPeriod,
  departure,
  must,
  postJson,
  readPeriod,
  schema,
  sql,
  startServer,
  type TestServer,
} from "#test/support/index.ts";

const PADDING = " ".repeat(2 * 1024 * 1024);
const lines: Record<string, unknown>[] = [];
let server: TestServer;
let user: Client;

beforeAll(async () => {
  server = await startServer({ log: createLogger("info", { write: (line) => lines.push(JSON.parse(line)) }) });
  user = await server.people.administrator({ name: "Zoë" });
});
afterAll(() => server.stop());

test("every season-sized field is in the schema, and is found by its type, also through fragments", () => {
  for (const [type, fields] of Object.values(SEASON_SIZED_FIELDS).flatMap(Object.entries)) {
    expect(Object.keys(assertObjectType(schema.getType(type)).getFields())).toEqual(expect.arrayContaining(fields));
  }
  const find = threadFinder(schema);
  expect(find(`{ node(id: "") { ...V } } fragment V on Version { file: export { name } }`)).toBe("exports");
  expect(find(`{ period(id: "") { requests { nodes { warnings { message } } } } }`)).toBeUndefined();
  expect(find("{ not a query")).toBeUndefined();
});

test("a query for all airlines and the uncounted filter go to a thread, and the same fields otherwise do not", () => {
  const find = threadFinder(schema);
  const scr = `mutation ($text: String!) { submitScr(periodId: "", text: $text) { __typename } }`;
  const list = `query ($only: Boolean = true) { period(id: "") { requests(filter: { uncounted: $only }) { totalCount } } }`;
  expect([find(scr, { text: "SIR\nS27\n01FEB\nCAN\nQQQQ QQQ" }), find(list)]).toEqual(["analysis", "analysis"]);
  expect(find(scr, { text: "SIR\nS27\n01FEB\nCAN\nQCZ CZ" }) ?? find(list, { only: null })).toBeUndefined();
});

test("a large body is answered as a small one is, packed or not, and is logged and counted alike", async () => {
  const url = `${server.url}/graphql`;
  async function answerTo(text: string, isPacked = false) {
    const headers = {
      ...user.headers,
      "content-type": "application/json",
      ...(isPacked && { "content-encoding": "gzip" }),
    };
    const response = await fetch(url, { method: "POST", headers, body: isPacked ? gzipSync(text) : text });
    const kept = ["content-type", "cache-control", "content-security-policy"].map((name) => response.headers.has(name));
    return { status: response.status, kept, text: await response.text() };
  }
  const queries = ["query Who { viewer { user { name } } }", "{ periods(first: 1001) { totalCount } }", "{ nothing }"];
  for (const text of [...queries.map((query) => JSON.stringify({ query })), "{ not JSON"]) {
    const small = await answerTo(text);
    expect([await answerTo(text + PADDING), await answerTo(text + PADDING, true)]).toEqual([small, small]);
  }
  expect(lines.filter(({ operation }) => operation === "Who")).toHaveLength(3);
  expect(await (await fetch(`${server.url}/metrics`)).text()).toContain('errors_total{code="LIMIT_EXCEEDED"} 3');
  expect((await postJson(url, `{}${PADDING}`)).status).toBe(413);
});

test("a season-sized query over a socket is answered in a thread, with its sender's rights and its errors", async () => {
  const [periodId, airline] = [await createPeriod(user), await server.people.airline(["CZ"])];
  await must(airline, "submitRequests", { input: { periodId, movements: [departure("CZ1", "08:00")] } });
  // Old versions of the one row make the table as large as a season's.
  await sql(
    server.databaseUrl,
    `DO $$ BEGIN FOR n IN 1..1500 LOOP UPDATE "Request" SET terminal = repeat('T', 1000); END LOOP; END $$`,
  );
  const query =
    "query ($id: ID!, $size: Int) { period(id: $id) { waitlist(first: $size) { totalCount } viewerCanCoordinate } }";
  // A thread has its own copy of pg, so this sees only what the event loop asks.
  const spy = jest.spyOn(pg.Connection.prototype, "bind");
  const isPeriodRead = () => JSON.stringify(spy.mock.calls).includes(localId("Period", periodId));
  for (const client of [user, airline]) {
    const socket = await client.subscribe(query, { id: periodId, size: 1 });
    expect(await socket.next()).toEqual(await client.query(query, { id: periodId, size: 1 }));
    await socket.close();
  }
  expect(isPeriodRead()).toBe(false);
  await readPeriod(user, periodId, "name");
  expect(isPeriodRead()).toBe(true);
  spy.mockRestore();
  const wrong = { id: periodId, size: -1 };
  const [socket, { errors }] = [await user.subscribe(query, wrong), await user.request(query, wrong)];
  await expect(socket.next()).rejects.toMatchObject({ errors: errors! });
  await socket.close();
});
