import { request } from "node:http";
import { getIntrospectionQuery } from "graphql";
import { createClient } from "graphql-ws";
import WebSocket from "ws";
import { LIMITS } from "#apps/api/server/limits.ts";
import { MAX_UNFINISHED_RUNS } from "#libs/coordination/runs/start.ts";
import { INPUT_LIMITS } from "#libs/domain/index.ts";
import {
  type Client,
  createPeriod,
  importProblem,
  must,
  type Person,
  queueSolve,
  smallProblem,
  startServer,
  type TestServer,
} from "#test/support/index.ts";

let server: TestServer;
let administrator: Person;
let periodId: string;

beforeAll(async () => {
  server = await startServer();
  administrator = await server.people.administrator();
  periodId = await importProblem(administrator, smallProblem());
});
afterAll(() => server.stop());

const times = (count: number, text: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => text(n)).join(" ");
const deep = (depth: number) =>
  `{ run(id: "none") { version { ${"parent { ".repeat(depth - 3)} id ${"}".repeat(depth)}`;
const aliased = (count: number) => `{ ${times(count, (n) => `a${n}: __typename`)} }`;
const NESTED_PAGES = "query ($n: Int) { periods(first: $n) { nodes { requests(first: $n) { nodes { id } } } } }";

const TRANSPORTS = {
  HTTP: (client: Client, query: string, variables?: Record<string, unknown>) => client.query(query, variables),
  async WebSocket(client: Client, query: string, variables?: Record<string, unknown>) {
    const socket = await client.subscribe(query, variables);
    return socket.next().finally(socket.close);
  },
};

describe.each(Object.entries(TRANSPORTS))("over %s", (_name, send) => {
  const refused = (limit: string) => ({ errors: [{ extensions: { code: "LIMIT_EXCEEDED", limit } }] });

  test("depth is served at its limit and refused past it", async () => {
    expect(await send(administrator, deep(LIMITS.depth))).toEqual({ run: null });
    await expect(send(administrator, deep(LIMITS.depth + 1))).rejects.toMatchObject(refused("depth"));
    await expect(send(administrator, deep(20_000))).rejects.toMatchObject(refused("depth"));
  });

  test("aliases are served at their limit and refused past it, also through fragments", async () => {
    expect(Object.keys(await send(administrator, aliased(LIMITS.aliases)))).toHaveLength(LIMITS.aliases);
    await expect(send(administrator, aliased(LIMITS.aliases + 1))).rejects.toMatchObject(refused("aliases"));
    const doubling = times(40, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`);
    await expect(
      send(administrator, `{ ...F0 } ${doubling} fragment F40 on Query { a: __typename }`),
    ).rejects.toMatchObject(refused("aliases"));
  });

  test("cost counts page sizes that come as variables", async () => {
    expect((await send(administrator, NESTED_PAGES, { n: 100 })).periods.nodes[0].requests.nodes).toHaveLength(100);
    await expect(send(administrator, NESTED_PAGES, { n: 1000 })).rejects.toMatchObject(refused("cost"));
  });

  test("a flood of fields or tokens is refused before it is validated", async () => {
    await expect(send(administrator, `{ ${"__typename ".repeat(LIMITS.selections + 1)} }`)).rejects.toMatchObject(
      refused("selections"),
    );
    await expect(send(administrator, `{ ${"a ".repeat(LIMITS.tokens)} }`)).rejects.toMatchObject(refused("tokens"));
  });

  test("a page holds at most 1,000 rows", async () => {
    expect(await send(administrator, "{ periods(first: 1000) { totalCount } }")).toEqual({
      periods: { totalCount: 1 },
    });
    await expect(send(administrator, "{ periods(first: 1001) { totalCount } }")).rejects.toThrow("LIMIT_EXCEEDED");
  });

  test("introspection is within the limits, and a fragment cycle is only invalid", async () => {
    expect((await send(administrator, getIntrospectionQuery())).__schema.types.length).toBeGreaterThan(50);
    await expect(send(administrator, "{ ...A } fragment A on Query { ...A }")).rejects.toThrow(
      "GRAPHQL_VALIDATION_FAILED",
    );
  });
});

describe("size", () => {
  /** Announces a body and never sends it. */
  function announce({ url, headers }: Client, bytes: number): Promise<unknown> {
    const options = {
      method: "POST",
      headers: { ...headers, "content-type": "application/json", "content-length": bytes },
    };
    return new Promise((resolve, reject) => {
      const sent = request(`${url}/graphql`, options, async (response) => {
        resolve({ status: response.statusCode, ...JSON.parse(String(Buffer.concat(await response.toArray()))) });
        sent.destroy();
      });
      sent.on("error", reject).write("{");
    });
  }
  const tooLarge = (maximum: number) => ({
    status: 413,
    errors: [{ extensions: { code: "LIMIT_EXCEEDED", maximum } }],
  });

  test("a body past the limit is refused without waiting for it", async () => {
    expect(await announce(administrator, LIMITS.bodyBytes + 1)).toMatchObject(tooLarge(LIMITS.bodyBytes));
    expect(await announce(server.anonymous, LIMITS.anonymousBodyBytes + 1)).toMatchObject(
      tooLarge(LIMITS.anonymousBodyBytes),
    );
  });

  test("a socket holds only so many operations", async () => {
    const url = `${server.url.replace("http", "ws")}/graphql`;
    const socket = createClient({ url, webSocketImpl: WebSocket, connectionParams: administrator.headers });
    const open = () => socket.iterate({ query: "subscription { notificationAdded { message } }" }).next();
    const refusal = await Promise.race(Array.from({ length: LIMITS.operationsPerSocket + 1 }, open)).catch(
      (errors) => errors,
    );
    await socket.dispose();
    expect(refusal).toMatchObject([{ extensions: { code: "LIMIT_EXCEEDED", limit: "operationsPerSocket" } }]);
  });

  test("a socket message past the limit closes the socket", async () => {
    const socket = await administrator.subscribe("{ __typename }", { padding: "x".repeat(LIMITS.socketMessageBytes) });
    expect(await socket.closed).toBe(1009);
  });
});

describe("inputs", () => {
  const LIMIT_EXCEEDED = /"code":"LIMIT_EXCEEDED"/;
  const save = (field: string, input: object) => must(administrator, field, { input });

  test("a period of a century is refused", async () => {
    const input = { name: "Century", firstDate: "2027-01-01", lastDate: "2127-01-01", airports: ["CAN"] };
    await expect(save("createPeriod", input)).rejects.toThrow(LIMIT_EXCEEDED);
  });

  test("too many windows are refused", async () => {
    const year = { name: "Year", firstDate: "2027-01-01", lastDate: "2027-12-31", airports: ["CAN"] };
    const yearId = await createPeriod(administrator, year);
    const kinds = ["ARRIVAL", "DEPARTURE", "TOTAL"];
    const limits = Array.from({ length: 840 }, (_, n) => ({
      airport: "CAN",
      kind: kinds[n % 3],
      windowMinutes: 5 + 5 * (n % 280),
      limit: 9,
    }));
    await expect(save("saveCapacityDraft", { periodId: yearId, limits })).rejects.toThrow(LIMIT_EXCEEDED);
  });

  test("too many scenarios are refused", async () => {
    const scenarios = Array.from({ length: INPUT_LIMITS.scenarios + 1 }, (_, n) => ({
      name: `Storm ${n}`,
      reductions: [{ airport: "CAN", limit: 50 }],
    }));
    await expect(save("saveScenarioDraft", { periodId, scenarios })).rejects.toThrow(LIMIT_EXCEEDED);
  });

  test("a filter of 30,000 values is served, and a longer one is served or refused, but never a fault", async () => {
    const codes = (count: number) => Array.from({ length: count }, (_, n) => `X${n}`);
    const audit = "query ($codes: [String!]) { auditLog(filter: { actions: $codes }) { totalCount nodes { id } } }";
    expect((await administrator.query(audit, { codes: codes(30_000) })).auditLog.totalCount).toBe(0);
    await expect(administrator.query(audit, { codes: codes(40_000) })).rejects.toThrow("LIMIT_EXCEEDED");
    const requests = `query ($codes: [String!]) { period(id: "${periodId}") { requests(filter: { airlines: $codes }) { totalCount } } }`;
    expect((await administrator.query(requests, { codes: codes(40_000) })).period.requests.totalCount).toBe(0);
  });

  test("an organisation's queue of runs is limited", async () => {
    for (let count = 0; count < MAX_UNFINISHED_RUNS; count++) await queueSolve(administrator, periodId);
    await expect(queueSolve(administrator, periodId)).rejects.toThrow(LIMIT_EXCEEDED);
  });
});
