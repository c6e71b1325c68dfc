import { PASSWORD, useWebApp } from "#test/support/browser/web-app.ts";
import { createWeek, submitDepartures } from "#test/support/browser/week.ts";
import type { Member } from "#test/support/people.ts";
import { publishCapacity } from "#test/support/periods.ts";
import { publishVersion, queueSolve, runEnded } from "#test/support/runs.ts";

const app = useWebApp();
const TIMEOUT_MS = 300_000;
const MARKUP = `<img src=x onerror="console.error('ran')"><b>bold</b>`;
let planner: Member;
let allocator: Member;

beforeAll(async () => {
  planner = await app.people.airline(["ZZ"], { password: PASSWORD, name: MARKUP });
  allocator = await app.people.coordinator(["LIS", "OPO"], { password: PASSWORD });
});

/** LIS takes two departures in any 15 minutes. */
async function weekWith(departures: Record<string, string>, { published = false, name = "Week" } = {}) {
  const week = await createWeek(allocator, ["LIS", "OPO"], name);
  await publishCapacity(allocator, week.id, "LIS", 2);
  await submitDepartures(planner, { periodId: week.id, airline: "ZZ", airport: "LIS" }, departures);
  if (published) {
    const run = await runEnded(allocator, await queueSolve(allocator, week.id, { gap: 0 }));
    await publishVersion(allocator, run.version.id);
  }
  return week;
}

test(
  "the form shows where there is room, puts a refusal at its field, and outlives an expired sign-in",
  async () => {
    const week = await weekWith({ 1: "08:00", 3: "08:00" });
    const airline = await app.signedIn(planner);
    await airline.open(`${week.path}/requests/new`);
    await airline.fill({ "Flight number": "55", From: "lis", To: "OPO", Seats: "180", "Departure time": "805" });
    await airline.fill({ "Arrival time": "09:17" });
    await airline.sees("No room at LIS at 08:05 UTC. Nearest with room: 07:45 or 08:15");
    await airline.button("08:15").click();
    await airline.button("Submit").click();
    expect(await airline.errorAt("Arrival time")).toContain("09:17 is off the 5-minute grid. Use 09:15 or 09:20.");
    expect(await airline.field("Departure time").inputValue()).toBe("08:15");
    await airline.audit();

    await airline.fill({ "Arrival time": "09:15" });
    // It expires just as the form is sent. Any sooner, and a refresh in the background could be the first to notice.
    const expiry = {
      where: { userId: planner.userId, createdAt: { lt: new Date() } },
      data: { expiresAt: new Date(0) },
    };
    await airline.page.route("/graphql", async (route) => {
      if (route.request().postDataJSON().operationName === "SubmitRequests")
        await app.prisma.session.updateMany(expiry);
      await route.continue();
    });
    await airline.field("Arrival time").press("Enter");
    await airline.sees("Your sign-in has expired", airline.dialog);
    expect(await airline.field("Flight number").inputValue()).toBe("55");
    await airline.fill({ Password: PASSWORD }, airline.dialog);
    await airline.button("Sign in").click();
    await airline.sees("2 requests submitted");
    const saved = await app.prisma.request.findMany({ where: { flight: "55" }, orderBy: { timeMinutes: "asc" } });
    expect(saved).toMatchObject([
      { airport: "LIS", timeMinutes: 8 * 60 + 15, seats: 180 },
      { airport: "OPO", timeMinutes: 9 * 60 + 15, seats: 180 },
    ]);
  },
  TIMEOUT_MS,
);

test(
  "a request is amended, split and withdrawn, and what people write stays text",
  async () => {
    const week = await weekWith({ 11: "10:00" }, { name: MARKUP });
    const [airline, coordinator] = await Promise.all([app.signedIn(planner), app.signedIn(allocator)]);
    await Promise.all([airline.open(`${week.path}/requests`), coordinator.open("/inbox")]);
    await airline.row("ZZ11").click();
    await airline.fill({ Comment: MARKUP });
    await airline.button("Send comment").click();
    await coordinator.row("Comment").click();
    await coordinator.dialog.getByText(MARKUP, { exact: true }).waitFor();
    for (const { page } of [airline, coordinator]) expect(await page.locator("img[src=x], b").count()).toBe(0);

    await airline.button("Amend").click();
    await airline.fill({ Time: "10:30" }, airline.dialog);
    await airline.field("Priority class").selectOption("NEW_ENTRANT");
    await airline.audit();
    await airline.button("Save changes").click();
    await coordinator.sees("New entrant, claimed", coordinator.dialog);
    await coordinator.button("Review").click();
    await coordinator.button("Save").click();
    await airline.sees(/^New entrant$/, airline.dialog);

    await airline.button("Split").click();
    await airline.fill({ "First date of the second part": "2031-04-10" });
    await airline.button("Split", airline.dialog).click();
    await airline.sees("(3 dates)");
    await airline.button("Withdraw").click();
    await airline.button("Withdraw", airline.dialog).click();
    await airline.sees("The airline no longer wants it.");
    await airline.page.keyboard.press("Escape");
    await airline.sees(/^1 request$/);
    expect(await airline.row("ZZ11").innerText()).toMatch(/10 Apr – 13 Apr 2031\s+10:30 UTC/);
  },
  TIMEOUT_MS,
);

test(
  "a turnaround that is refused for its ground time can move as a whole",
  async () => {
    const week = await weekWith({ 13: "06:00" });
    const airline = await app.signedIn(planner);
    await airline.open(`${week.path}/requests/new?shape=turnaround`);
    await airline.fill({
      "Arriving flight": "14",
      "Departing flight": "15",
      "Arrival time": "21:00",
      "Departure time": "22:00",
    });
    await airline.button("Submit").click();
    await airline.row("ZZ14 arrival").click();
    await airline.button("Amend").click();
    await airline.fill({ Time: "22:30" }, airline.dialog);
    await airline.button("Save changes").click();
    expect(await airline.errorAt("Time")).toContain("ZZ15");
    await airline.field(/^Keep the ground time/).check();
    await airline.button("Save changes").click();
    await airline.sees("ZZ15 departure at LIS, 23:30 UTC");
  },
  TIMEOUT_MS,
);

test(
  "offers are answered in bulk, a slot that is handed back lets a waiting request in, and slots download",
  async () => {
    const peaks = { 21: "08:00", 22: "08:00", 23: "08:00", 24: "12:00", 25: "12:00", 26: "12:00" };
    const week = await weekWith({ ...peaks, 27: "16:00", 28: "16:00" }, { published: true });
    const [airline, coordinator] = await Promise.all([app.signedIn(planner), app.signedIn(allocator)]);
    await Promise.all([airline.open(`${week.path}/offers`), coordinator.open(`${week.path}/decisions?list=waitlist`)]);
    await airline.field("Select all").click();
    await airline.button("Accept 2").click();
    await airline.button("Accept", airline.dialog).click();
    await airline.sees("No offer waits for an answer");

    await submitDepartures(planner, { periodId: week.id, airline: "ZZ", airport: "LIS" }, { 29: "16:00" });
    await coordinator.sees("LIS departures full", coordinator.row("ZZ29"));
    await airline.goTo("Requests");
    await airline.field("Select ZZ28 departure at LIS").check();
    await airline.button("Withdraw").click();
    await airline.button("Withdraw", airline.dialog).click();
    await coordinator.button("Grant ZZ29 departure at LIS").click();
    await airline.sees("Confirmed", airline.row("ZZ29"));

    await airline.button("Download").click();
    await airline.field("Format").selectOption("CSV");
    const file = await airline.download(() => airline.button("Download", airline.dialog).click());
    expect(file.name).toMatch(/\.csv$/);
    expect(file.bytes.toString().match(/,allocated,/g)).toHaveLength(8);
  },
  TIMEOUT_MS,
);

test(
  "a pasted SCR shows its error on its line, and then its reply before it is sent",
  async () => {
    const week = await weekWith({ 31: "08:00" });
    const airline = await app.signedIn(planner);
    const scr = (time: string) =>
      ["SCR", "S31", "15JAN", "LIS", `N ZZ032 07APR13APR 1234567 180320 ${time}MAD J`].join("\n");
    await airline.open(`${week.path}/import?from=scr`);
    await airline.fill({ "Slot clearance request": scr("2590") });
    await airline.button("Preview the reply").click();
    expect(await airline.page.getByRole("listitem").filter({ hasText: "Line 5" }).innerText()).toContain("2590MAD");
    await airline.fill({ "Slot clearance request": scr("1400") });
    await airline.button("Preview the reply").click();
    await airline.sees(/P ZZ0*32 07APR13APR/);
    await airline.audit();
    expect(await app.prisma.request.count({ where: { flight: "32" } })).toBe(0);
    await airline.button("Confirm and send").click();
    await airline.sees("Sent.");
    expect(await app.prisma.request.findMany({ where: { flight: "32" } })).toMatchObject([{ timeMinutes: 14 * 60 }]);
  },
  TIMEOUT_MS,
);

test(
  "a page that loses its live updates to a database outage takes them up again",
  async () => {
    const week = await weekWith({ 41: "08:00" });
    const coordinator = await app.signedIn(allocator);
    await coordinator.open(`${week.path}/requests`);
    await submitDepartures(planner, { periodId: week.id, airline: "ZZ", airport: "LIS" }, { 42: "09:00" });
    await coordinator.sees("2 requests");
    await coordinator.waitUntilIdle();
    const reconnected = coordinator.page.waitForEvent("websocket");
    await app.prisma.$queryRaw`SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity
    WHERE datname = current_database() AND pid <> pg_backend_pid()`;
    await reconnected;
    await submitDepartures(planner, { periodId: week.id, airline: "ZZ", airport: "LIS" }, { 43: "10:00" });
    await coordinator.sees("3 requests");
  },
  TIMEOUT_MS,
);
