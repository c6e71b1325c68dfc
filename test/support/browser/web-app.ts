import type { BrowserContextOptions } from "playwright-core";
import { openDatabase, type PrismaClient } from "#libs/db/index.ts";
import { createDatabase } from "../database.ts";
import { People } from "../people.ts";
import { spawnServer } from "../processes.ts";
import { launchChromium } from "./chromium.ts";
import { BrowserUser } from "./user.ts";

export const PASSWORD = "correct horse battery";

export interface WebApp {
  readonly prisma: PrismaClient;
  readonly people: People;
  /** What the server printed when it started. */
  readonly console: string;
  /** A new browser, signed out. It closes when the test ends. */
  signedOut(options?: BrowserContextOptions): Promise<BrowserUser>;
  /** A new browser, signed in as somebody whose password is PASSWORD. */
  signedIn(person: { email: string }, options?: BrowserContextOptions): Promise<BrowserUser>;
}

/**
 * Gives a test file the production build on a database of its own, and a Chromium. Each test fails if any of its
 * users met a console error, a request to another host or a serious axe finding.
 */
export function useWebApp(flags: string[] = [], env: Record<string, string> = {}): WebApp {
  const app = {} as WebApp;
  const users: BrowserUser[] = [];
  const stops: (() => Promise<unknown>)[] = [];

  beforeAll(async () => {
    const browser = await launchChromium();
    stops.push(() => browser.close());
    const databaseUrl = await createDatabase();
    const server = await spawnServer(flags, { ...env, DATABASE_URL: databaseUrl });
    const db = openDatabase(databaseUrl);
    stops.push(
      () => server.stop("SIGKILL"),
      () => db.close(),
    );

    async function signedOut(options?: BrowserContextOptions) {
      const user = await BrowserUser.create(browser, server.url, options);
      users.push(user);
      return user;
    }
    async function signedIn({ email }: { email: string }, options?: BrowserContextOptions) {
      const user = await signedOut(options);
      const response = await user.page.request.post("/api/auth/sign-in/email", {
        data: { email, password: PASSWORD },
      });
      expect(response.status()).toBe(200);
      return user;
    }
    const people = new People(db.prisma, server.url);
    Object.assign(app, { prisma: db.prisma, people, console: server.stdout, signedOut, signedIn });
  }, 300_000);

  afterEach(async () => {
    const closing = users.splice(0);
    const faults = closing.flatMap((user) => user.takeFaults());
    await Promise.all(closing.map((user) => user.close()));
    expect(faults).toEqual([]);
  });

  afterAll(() => Promise.all(stops.map((stop) => stop())));
  return app;
}
