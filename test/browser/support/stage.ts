import type { BrowserContextOptions } from "playwright-core";
import { openDatabase, type PrismaClient } from "#libs/db/index.ts";
import { createDatabase, People, spawnServer } from "#test/support/index.ts";
import { launchChromium } from "./chromium.ts";
import { Visitor } from "./visitor.ts";

export const PASSWORD = "correct horse battery";

export interface Stage {
  readonly prisma: PrismaClient;
  readonly people: People;
  /** What the server printed when it started. */
  readonly console: string;
  /** A new browser, signed out. It closes when the test ends. */
  visitor(options?: BrowserContextOptions): Promise<Visitor>;
  /** A new browser, signed in as somebody whose password is PASSWORD. */
  signedIn(person: { email: string }, options?: BrowserContextOptions): Promise<Visitor>;
}

/**
 * Gives a test file the production build on a database of its own, and a Chromium. Each test fails if any of its
 * visitors met a console error, a request to another host or a serious axe finding.
 */
export function useStage(flags: string[] = []): Stage {
  const stage = {} as Stage;
  const visitors: Visitor[] = [];
  const stops: (() => Promise<unknown>)[] = [];

  beforeAll(async () => {
    const browser = await launchChromium();
    stops.push(() => browser.close());
    const databaseUrl = await createDatabase();
    const server = await spawnServer(flags, { DATABASE_URL: databaseUrl });
    const db = openDatabase(databaseUrl);
    stops.push(
      () => server.stop("SIGKILL"),
      () => db.close(),
    );

    async function visitor(options?: BrowserContextOptions) {
      const arrived = await Visitor.arrive(browser, server.url, options);
      visitors.push(arrived);
      return arrived;
    }
    async function signedIn({ email }: { email: string }, options?: BrowserContextOptions) {
      const arrived = await visitor(options);
      const response = await arrived.page.request.post("/api/auth/sign-in/email", {
        data: { email, password: PASSWORD },
      });
      expect(response.status()).toBe(200);
      return arrived;
    }
    const people = new People(db.prisma, server.url);
    Object.assign(stage, { prisma: db.prisma, people, console: server.stdout, visitor, signedIn });
  }, 300_000);

  afterEach(async () => {
    const leaving = visitors.splice(0);
    const faults = leaving.flatMap((visitor) => visitor.takeFaults());
    await Promise.all(leaving.map((visitor) => visitor.leave()));
    expect(faults).toEqual([]);
  });

  afterAll(() => Promise.all(stops.map((stop) => stop())));
  return stage;
}
