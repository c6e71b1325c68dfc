import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";
import { useStage } from "./support/stage.ts";
import { PHONE, type Visitor } from "./support/visitor.ts";

const stage = useStage(["--demo"]);
const TIMEOUT_MS = 400_000;

/** Every address that the app has, as `/periods/[periodId]/offers`. */
const ROUTES = readdirSync(join(PACKAGE_ROOT, "apps/web/app"), { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith("page.tsx"))
  .map((file) => `/${file.replaceAll("\\", "/").replace(/\(.*?\)\/|\/?page\.tsx$/g, "")}`);

async function visit(visitor: Visitor, paths: string[]) {
  for (const path of paths) {
    await visitor.navigate(path);
    await visitor.audit();
    expect([path, await visitor.page.getByRole("alert").filter({ hasText: "could not be" }).count()]).toEqual([
      path,
      0,
    ]);
  }
}

test(
  "the coordinator opens every page, and every tab of a version",
  async () => {
    const visitor = await stage.visitor();
    const period = await visitor.enterDemo("Coordinator");
    await visitor.goTo("Solve");
    const run = await visitor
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
      visitor,
      paths.filter((path) => path !== "/"),
    );

    await visitor.navigate(`${period}/versions/2`);
    for (const tab of (await visitor.page.getByRole("tab").all()).slice(1)) {
      await tab.click();
      await visitor.audit();
    }
  },
  TIMEOUT_MS,
);

test(
  "an airline on a phone, in the dark, finds offers to answer and a way to every page",
  async () => {
    const visitor = await stage.visitor({ ...PHONE, colorScheme: "dark" });
    const period = await visitor.enterDemo("Airline");
    await visitor.sees(/^Answer \d+ offers$/);
    await visitor.audit();
    await visitor.button("Menu").click();
    await visitor.goTo("Offers");
    await visitor.audit();
    await visitor
      .row("Accept")
      .first()
      .click({ position: { x: 200, y: 12 } });
    await visitor.sees("Why it moved", visitor.dialog);
    await visitor.audit();
    await visit(
      visitor,
      ["requests", "requests/new", "import", "demand", "versions/2"].map((page) => `${period}/${page}`),
    );
    await visit(visitor, ["/inbox"]);
  },
  TIMEOUT_MS,
);

test(
  "an airport reads its slots, and is offered no way to change one",
  async () => {
    const visitor = await stage.visitor();
    await visitor.enterDemo("Airport");
    await visitor.sees("An allocation is in force");
    await visitor.goTo("Requests");
    await visitor.row("Confirmed").first().click();
    await visitor.sees("It holds the time that it asked for.", visitor.dialog);
    expect(await visitor.button(/Amend|Withdraw|Send comment/).count()).toBe(0);
    expect(await visitor.page.getByRole("checkbox").count()).toBe(0);
  },
  TIMEOUT_MS,
);

test(
  "a long table reads only what is on screen, keeps its filters in the address, and changes its clock",
  async () => {
    const visitor = await stage.visitor();
    const period = await visitor.enterDemo("Coordinator");
    const total = await stage.prisma.request.count();
    const skips: number[] = [];
    visitor.page.on("request", (request) => {
      const body = request.method() === "POST" ? request.postDataJSON() : null;
      if (body?.operationName === "RequestRows") skips.push(body.variables.skip);
    });
    await visitor.navigate(`${period}/requests`);
    await visitor.page.getByRole("grid").press("End");
    await visitor.page.locator(`[aria-rowindex="${total + 1}"] strong`).waitFor();
    expect(total).toBeGreaterThan(500);
    expect(new Set(skips).size).toBeLessThanOrEqual(3);

    await visitor.fill({ "Flight, reference or airport": "ZH9901" });
    await visitor.sees(/^1 request$/);
    await visitor.page.reload();
    expect(await visitor.row("ZH9901").innerText()).toContain("08:00 LT");
    await visitor.page.getByRole("radiogroup", { name: "Clock" }).getByText("UTC").click();
    await visitor.sees("00:00 UTC", visitor.row("ZH9901"));
  },
  TIMEOUT_MS,
);

test(
  "the watch itself notices a console error, another host and an axe finding",
  async () => {
    const visitor = await stage.visitor({ bypassCSP: true });
    await visitor.page.route("**/planted.png", (route) => route.fulfill({ body: "" }));
    await visitor.open("/sign-in");
    // To a browser, the same server under its other name is another host.
    const image = new URL("/planted.png", visitor.url);
    image.hostname = image.hostname === "localhost" ? "127.0.0.1" : "localhost";
    await visitor.page.evaluate((src) => {
      console.error("planted");
      document.body.append(Object.assign(new Image(), { src }));
    }, image.href);
    await visitor.audit();
    expect(visitor.takeFaults().sort()).toEqual([
      expect.stringContaining(`Another host: ${image.href}`),
      expect.stringContaining("Console: planted"),
      expect.stringContaining("axe image-alt"),
    ]);
  },
  TIMEOUT_MS,
);
