import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";
import { type BrowserUser, PHONE } from "#test/support/browser/user.ts";
import { useWebApp } from "#test/support/browser/web-app.ts";

const app = useWebApp(["--demo"]);
const TIMEOUT_MS = 400_000;

/** Every address that the app has, as `/periods/[periodId]/offers`. */
const ROUTES = readdirSync(join(PACKAGE_ROOT, "apps/web/app"), { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith("page.tsx"))
  .map((file) => `/${file.replaceAll("\\", "/").replace(/\(.*?\)\/|\/?page\.tsx$/g, "")}`);

async function visit(user: BrowserUser, paths: string[]) {
  for (const path of paths) {
    await user.navigate(path);
    await user.audit();
    expect([path, await user.page.getByRole("alert").filter({ hasText: "could not be" }).count()]).toEqual([path, 0]);
  }
}

test(
  "the coordinator opens every page, and every tab of a version",
  async () => {
    const user = await app.signedOut();
    const period = await user.enterDemo("Coordinator");
    await user.goTo("Solve");
    const run = await user
      .link(/^Solve, /)
      .first()
      .getAttribute("href");
    const paths = ROUTES.map((route) =>
      route
        .replace("/periods/[periodId]/runs/[runId]", run!)
        .replace("/periods/[periodId]", period)
        .replace("[number]", "2")
        .replace("[token]", "unknown"),
    );
    expect(paths).toEqual(expect.arrayContaining(["/sign-in", `${period}/offers`, `${period}/versions/2`]));
    await visit(
      user,
      paths.filter((path) => path !== "/"),
    );

    await user.navigate(`${period}/versions/2`);
    await user.sees("The slot guidelines");
    expect(await user.page.getByRole("table", { name: "By priority class" }).innerText()).toMatch(
      /Historic\s+[\d,]+\s+0\s+0\s+Changed historic[^]*New entrant[^]*Other/,
    );
    for (const tab of (await user.page.getByRole("tab").all()).slice(1)) {
      await tab.click();
      await user.audit();
    }
  },
  TIMEOUT_MS,
);

test(
  "an airline on a phone, in the dark, finds offers to answer and a way to every page",
  async () => {
    const user = await app.signedOut({ ...PHONE, colorScheme: "dark" });
    const period = await user.enterDemo("Airline");
    await user.sees(/^Answer \d+ offers$/);
    await user.audit();
    await user.button("Menu").click();
    await user.goTo("Offers");
    await user.audit();
    await user
      .row("Accept")
      .first()
      .click({ position: { x: 200, y: 12 } });
    await user.sees("Why it moved", user.dialog);
    await user.audit();
    await visit(
      user,
      ["requests", "requests/new", "import", "demand", "versions/2"].map((page) => `${period}/${page}`),
    );
    await visit(user, ["/inbox"]);
  },
  TIMEOUT_MS,
);

test(
  "an airport reads its slots, and is offered no way to change one",
  async () => {
    const user = await app.signedOut();
    await user.enterDemo("Airport");
    await user.sees("An allocation is in force");
    await user.goTo("Requests");
    await user.row("Historic").first().click();
    await user.sees("This is the request as the published allocation has it.", user.dialog);
    expect(await user.button(/Amend|Withdraw|Send comment/).count()).toBe(0);
    expect(await user.page.getByRole("checkbox").count()).toBe(0);
  },
  TIMEOUT_MS,
);

test(
  "a long table reads only what is on screen, keeps its filters in the address, and changes its clock",
  async () => {
    const user = await app.signedOut();
    const period = await user.enterDemo("Coordinator");
    const total = await app.prisma.request.count({ where: { period: { season: null } } });
    const skips: number[] = [];
    user.page.on("request", (request) => {
      const body = request.method() === "POST" ? request.postDataJSON() : null;
      if (body?.operationName === "RequestRows") skips.push(body.variables.skip);
    });
    await user.navigate(`${period}/requests`);
    await user.page.getByRole("grid").press("End");
    await user.page.locator(`[aria-rowindex="${total + 1}"] strong`).waitFor();
    expect(total).toBeGreaterThan(500);
    expect(new Set(skips).size).toBeLessThanOrEqual(3);

    await user.fill({ "Flight, reference or airport": "ZH9901" });
    await user.sees(/^1 request$/);
    await user.page.reload();
    expect(await user.row("ZH9901").innerText()).toContain("08:00 LT");
    await user.page.getByRole("radiogroup", { name: "Clock" }).getByText("UTC").click();
    await user.sees("00:00 UTC", user.row("ZH9901"));
  },
  TIMEOUT_MS,
);

test(
  "the watch itself notices a console error, another host and an axe finding",
  async () => {
    const user = await app.signedOut({ bypassCSP: true });
    await user.page.route("**/planted.png", (route) => route.fulfill({ body: "" }));
    await user.open("/sign-in");
    // To a browser, the same server under its other name is another host.
    const image = new URL("/planted.png", user.url);
    image.hostname = image.hostname === "localhost" ? "127.0.0.1" : "localhost";
    await user.page.evaluate((src) => {
      console.error("planted");
      document.body.append(Object.assign(new Image(), { src }));
    }, image.href);
    await user.audit();
    expect(user.takeFaults().sort()).toEqual([
      expect.stringContaining(`Another host: ${image.href}`),
      expect.stringContaining("Console: planted"),
      expect.stringContaining("axe image-alt"),
    ]);
  },
  TIMEOUT_MS,
);
