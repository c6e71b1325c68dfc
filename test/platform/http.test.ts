import { get } from "node:http";
import { auditServer } from "graphql-http";
import { createLogger } from "#libs/runtime/index.ts";
import { Client, postJson, sql, startServer, type TestServer, waitFor } from "#test/support/index.ts";

const PASSWORD = "correct horse battery";
const VIEWER = "{ viewer { user { email } } }";
const PUBLIC_URL = "https://slots.example.org";
const METRICS_TOKEN = "a-token-for-prometheus";

const logLines: string[] = [];
let server: TestServer;
let proxied: TestServer;

beforeAll(async () => {
  server = await startServer({ log: createLogger("debug", { write: (line) => void logLines.push(line) }) });
  const settings = { publicUrl: PUBLIC_URL, trustedProxies: 1, metricsToken: METRICS_TOKEN };
  proxied = await startServer({ databaseUrl: server.databaseUrl, settings });
});
afterAll(() => Promise.all([server.stop(), proxied.stop()]));

const signIn = (at: TestServer, email: string, password: string, headers = {}) =>
  postJson(`${at.url}/api/auth/sign-in/email`, { email, password }, headers);
const cookieOf = (response: Response) => response.headers.getSetCookie()[0].split(";")[0];

test("every MUST of the GraphQL over HTTP audit passes", async () => {
  const musts = (await auditServer({ url: `${server.url}/graphql` })).filter(({ name }) => name.startsWith("MUST"));
  expect(musts.length).toBeGreaterThanOrEqual(13);
  expect(musts.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([]);
});

describe("sign-in", () => {
  test("a session works on any server until it is signed out, which also closes its socket", async () => {
    const { email } = await server.people.administrator({ password: PASSWORD });
    const response = await signIn(server, ` ${email.toUpperCase()} `, PASSWORD);
    expect(response.headers.get("set-cookie")).toMatch(/HttpOnly; SameSite=Lax/);
    const browser = new Client(server.url, { cookie: cookieOf(response) });
    const other = await startServer({ databaseUrl: server.databaseUrl });
    try {
      expect(await browser.at(other.url).query(VIEWER)).toEqual({ viewer: { user: { email } } });
      const socket = await browser.at(other.url).subscribe(VIEWER);
      await postJson(`${server.url}/api/auth/sign-out`, {}, browser.headers);
      expect(await socket.closed).toBe(4403);
      expect(await browser.query(VIEWER)).toEqual({ viewer: null });
    } finally {
      await other.stop();
    }
  });

  test("a cookie counts only with our signature, and until its session runs out", async () => {
    const { email, userId } = await server.people.administrator({ password: PASSWORD });
    const cookie = cookieOf(await signIn(server, email, PASSWORD));
    async function seenWith(cookie: string) {
      const session = await fetch(`${server.url}/api/auth/get-session`, { headers: { cookie } });
      const { viewer } = await new Client(server.url, { cookie }).query(VIEWER);
      return [viewer?.user.email, JSON.parse(await session.text())?.user.email];
    }
    expect(await seenWith(`theme=dark; ${cookie}`)).toEqual([email, email]);
    const unsigned = cookie.slice(0, cookie.lastIndexOf("."));
    for (const bad of [unsigned, `${unsigned}.${"A".repeat(43)}%3D`, `${cookie}%00`, `${unsigned}.%`, "x"])
      expect(await seenWith(bad)).toEqual([undefined, undefined]);
    await server.services.db.prisma.session.updateMany({ where: { userId }, data: { expiresAt: new Date(0) } });
    expect(await seenWith(cookie)).toEqual([undefined, undefined]);
  });

  test("behind a TLS proxy, cookies are secure and HSTS is on", async () => {
    const { email } = await server.people.administrator({ password: PASSWORD });
    const { headers } = await signIn(proxied, email, PASSWORD, { origin: PUBLIC_URL });
    expect(headers.get("set-cookie")).toMatch(/^__Secure-.*; Secure/);
    const browser = new Client(proxied.url, { cookie: headers.getSetCookie()[0].split(";")[0] });
    expect(await browser.query(VIEWER)).toEqual({ viewer: { user: { email } } });
    expect(headers.get("strict-transport-security")).toMatch(/max-age=\d+/);
  });

  test("the eleventh wrong password is refused, on every server, but not from another address", async () => {
    const { email } = await server.people.administrator({ password: PASSWORD });
    const guesses = await Promise.all(
      Array.from({ length: 11 }, (_, n) => signIn(n % 2 ? server : proxied, email, "wrong")),
    );
    expect(guesses.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), 429]);
    const locked = await signIn(server, email, PASSWORD, { "x-forwarded-for": "192.0.2.1" });
    expect(await locked.json()).toMatchObject({ code: "TOO_MANY_ATTEMPTS" });
    expect(Number(locked.headers.get("retry-after"))).toBeGreaterThan(0);
    expect((await signIn(proxied, email, PASSWORD, { "x-forwarded-for": "192.0.2.1" })).status).toBe(200);
  });

  test("there is no sign-up, and no one-click sign-in outside the demo", async () => {
    const { email, userId } = await server.people.administrator();
    await server.prisma.user.update({ where: { id: userId }, data: { isDemo: true } });
    expect(
      (await postJson(`${server.url}/api/auth/sign-up/email`, { name: "A", email, password: PASSWORD })).status,
    ).toBe(404);
    expect((await postJson(`${server.url}/api/demo/sign-in`, { email })).status).toBe(403);
    expect(await (await fetch(`${server.url}/api/demo/accounts`)).text()).toBe("[]");
  });

  test("a key is stored only as a hash, and a wrong one gets 401", async () => {
    const { key } = await server.people.administrator();
    expect(JSON.stringify(await server.prisma.apiKey.findMany())).not.toContain(key.slice(10));
    const answer = await new Client(server.url, { authorization: `Bearer ${key}x` }).request(VIEWER);
    expect(answer).toMatchObject({ status: 401, errors: [{ extensions: { code: "UNAUTHENTICATED" } }] });
  });
});

describe("browsers", () => {
  test.each(["https://elsewhere.example", "http://127.0.0.1:1", "null"])("a page of %s is refused", async (origin) => {
    const page = new Client(server.url, { origin });
    expect(await page.request(VIEWER)).toMatchObject({
      status: 403,
      errors: [{ extensions: { code: "FOREIGN_ORIGIN" } }],
    });
    await expect(page.subscribe(VIEWER)).rejects.toThrow("403");
    expect((await signIn(server, "a@example.org", PASSWORD, { origin })).status).toBe(403);
  });

  test("our own pages are served", async () => {
    expect((await new Client(server.url, { origin: server.url }).request(VIEWER)).status).toBe(200);
    expect((await new Client(proxied.url, { origin: PUBLIC_URL }).request(VIEWER)).status).toBe(200);
  });

  test("every answer has the security headers", async () => {
    const { headers } = await fetch(`${server.url}/nowhere`);
    expect(headers.get("content-security-policy")).toMatch(
      /default-src 'self'; script-src 'self' 'nonce-[^']+';.*frame-ancestors 'none'/,
    );
    expect(headers.get("x-content-type-options")).toBe("nosniff");
    expect(headers.has("x-powered-by")).toBe(false);
  });
});

describe("errors and logs", () => {
  test("a failing statement reaches the client as a request id, and the log in full", async () => {
    const administrator = await server.people.administrator();
    await sql(server.databaseUrl, `ALTER TABLE "Period" RENAME TO "Mislaid"`);
    const { errors } = await administrator.request("{ periods { totalCount } }");
    const socket = await administrator.subscribe("{ periods { totalCount } }");
    await expect(socket.next()).rejects.toThrow(/^INTERNAL_SERVER_ERROR: Something went wrong on the server/);
    await sql(server.databaseUrl, `ALTER TABLE "Mislaid" RENAME TO "Period"`);
    expect(JSON.stringify(errors)).not.toMatch(/Period|prisma|select|\.ts/);
    const { requestId } = errors![0].extensions;
    expect(logLines.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({
        level: "error",
        requestId,
        err: expect.objectContaining({ message: expect.stringContaining("Period") }),
      }),
    );
  });

  test.each([
    "{",
    "[]",
    "null",
    '{"query":1}',
    '{"query":"{"}',
    '{"query":"{nope}"}',
    '{"query":"{__typename}","variables":7}',
  ])("the body %s is the client's fault, and gets no stack", async (body) => {
    const response = await postJson(`${server.url}/graphql`, body);
    expect(response.status).toBe(400);
    expect(await response.text()).not.toMatch(/node_modules|stacktrace|INTERNAL/);
  });

  test("an address that cannot be decoded is the client's fault", async () => {
    expect((await fetch(`${server.url}/periods/%E0%A4%A`)).status).toBe(400);
  });

  test("a request's line has its id, user and operation, and no secret", async () => {
    const { email, key, userId, headers } = await server.people.administrator({ password: PASSWORD });
    const cookie = cookieOf(await signIn(server, email, PASSWORD));
    await postJson(`${server.url}/api/auth/sign-in/email`, `{"password": ${PASSWORD}}`);
    await fetch(`${server.url}/invitation/secret-token?token=secret-token`, { headers: { cookie } });
    const response = await postJson(
      `${server.url}/graphql`,
      { query: `query Who ${VIEWER}` },
      { ...headers, "x-request-id": "trace-7" },
    );
    expect(response.headers.get("x-request-id")).toBe("trace-7");
    const line = await waitFor(() => logLines.find((text) => text.includes("trace-7")));
    expect(JSON.parse(line)).toMatchObject({ level: "info", userId, operation: "Who", route: "/graphql", status: 200 });
    const secrets = [key, "correct", "secret-token", cookie.split("=")[1], new URL(server.databaseUrl).password];
    expect(secrets.filter((secret) => logLines.join().includes(secret))).toEqual([]);
  });
});

describe("health and metrics", () => {
  test.each(["healthz", "readyz"])("/%s needs no sign-in", async (path) => {
    expect((await fetch(`${server.url}/${path}`)).status).toBe(200);
  });

  test("metrics count requests, errors and runs", async () => {
    await server.anonymous.request("{ nope }");
    const text = await (await fetch(`${server.url}/metrics`)).text();
    expect(text).toMatch(/^slotwright_http_request_seconds_count\{route="\/graphql",status="400"\} [1-9]/m);
    expect(text).toMatch(/^slotwright_graphql_errors_total\{code="GRAPHQL_VALIDATION_FAILED"\} [1-9]/m);
    expect(text).toContain('slotwright_runs{status="queued"} 0');
  });

  test("metrics are for this machine, or for the holder of the token", async () => {
    const status = (at: TestServer, headers: Record<string, string>) =>
      new Promise((resolve) =>
        get(`${at.url}/metrics`, { headers }, (response) => resolve(response.resume().statusCode)),
      );
    expect(await status(server, { "x-forwarded-for": "192.0.2.1" })).toBe(403);
    expect(await status(server, { host: "slots.example.org" })).toBe(403);
    expect(await status(proxied, {})).toBe(403);
    expect(await status(proxied, { authorization: `Bearer ${METRICS_TOKEN}` })).toBe(200);
  });
});
