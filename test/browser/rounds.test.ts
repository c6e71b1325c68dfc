import type { BrowserUser } from "#test/support/browser/user.ts";
import { PASSWORD, useWebApp } from "#test/support/browser/web-app.ts";
import { createWeek, FUTURE_WEEK } from "#test/support/browser/week.ts";

const app = useWebApp();
const DAILY = `${FUTURE_WEEK.firstDate},${FUTURE_WEEK.lastDate},1234567`;

function csv(name: string, lines: string[]) {
  return { name, mimeType: "text/csv", buffer: Buffer.from(lines.join("\r\n")) };
}

function schedule(thirdDeparture: string) {
  return csv("schedule.csv", [
    "flight,from,to,departure,arrival,first_date,last_date,days",
    `ZZ101,LIS,MAD,08:00,09:20,${DAILY}`,
    `ZZ103,LIS,BCN,08:00,09:50,${DAILY}`,
    `ZZ105,LIS,ORY,${thirdDeparture},10:30,${DAILY}`,
    `ZZ107,LIS,OPO,12:00,13:00,${DAILY}`,
  ]);
}

// Two of the three 08:00 departures fit. Fog closes 07:45, so the third must go to 08:15.
const CAPACITY = csv("capacities.csv", [
  "airport,kind,window_minutes,step_minutes,first_date,last_date,days,from,to,limit",
  `LIS,departure,15,5,${DAILY},00:00,23:55,2`,
]);
const FOG = csv("scenarios.csv", [
  "scenario,airport,kind,window_minutes,first_date,last_date,days,from,to,limit",
  `Morning fog,LIS,,,${DAILY},07:00,07:45,0`,
]);

async function publishTable(coordinator: BrowserUser, file: ReturnType<typeof csv>, what: string) {
  await coordinator.dialog.locator("input[type=file]").setInputFiles(file);
  await coordinator.button("Read the file").click();
  await coordinator.button("Put in the draft").click();
  await coordinator.button("Publish").click();
  await coordinator.button(`Publish ${what}`).click();
  await coordinator.sees("No. 1 is published");
}

async function solveAndPublish(coordinator: BrowserUser, verb: string, version: number) {
  await coordinator.button(verb).click();
  await coordinator.link(`Open version ${version}`).click();
  await coordinator.button("Publish").click();
  await coordinator.sees("New offers", coordinator.dialog);
  await coordinator.audit();
  await coordinator.button("Publish to the airlines").click();
  await coordinator.sees(`Version ${version} is published.`);
}

test("an airline and a coordinator go through two rounds, each seeing the other's moves arrive", async () => {
  const planner = await app.people.airline(["ZZ"], { password: PASSWORD });
  const allocator = await app.people.coordinator(["LIS", "OPO"], { password: PASSWORD });
  await createWeek(allocator, ["LIS", "OPO"]);
  const [airline, coordinator] = await Promise.all([app.signedOut(), app.signedOut()]);
  await Promise.all([airline.signIn(planner.email, PASSWORD), coordinator.signIn(allocator.email, PASSWORD)]);
  await coordinator.goTo("Requests");
  await coordinator.sees("No requests yet");

  // The airline uploads, mends the row that is refused, and submits.
  await airline.link("Import a schedule").click();
  await airline.page.locator("input[type=file]").setInputFiles(schedule("08:02"));
  const faultyRow = airline.page.getByRole("listitem").filter({ hasText: "Row 4" });
  expect(await faultyRow.innerText()).toMatch(/ZZ105,LIS,ORY,08:02[^]*08:00 or 08:05/);
  expect(await airline.button("Confirm and submit").count()).toBe(0);
  await airline.audit();
  await airline.page.locator("input[type=file]").setInputFiles(schedule("08:00"));
  await airline.sees("5 changes");
  await airline.audit();
  expect(await app.prisma.request.count()).toBe(0);
  await airline.button("Confirm and submit").click();
  await airline.sees("5 requests");
  await coordinator.sees("5 requests");
  await airline.goTo("Offers");
  await airline.sees("No offers yet");

  // The coordinator publishes capacity and scenarios, solves, and publishes.
  await coordinator.goTo("Capacity");
  await coordinator.button("Import").click();
  await publishTable(coordinator, CAPACITY, "capacity");
  await coordinator.goTo("Scenarios");
  await coordinator.button("Import a table").click();
  await publishTable(coordinator, FOG, "scenarios");
  await coordinator.goTo("Solve");
  await solveAndPublish(coordinator, "Solve", 1);
  await coordinator.goTo("Decisions");
  await coordinator.sees("Nothing waits here");

  // The offer arrives on the page that the airline left open, and it counters.
  const offer = await airline.row("+15 min").innerText();
  expect(offer).toMatch(/08:00 UTC\s+08:15 UTC/);
  const [flight] = /ZZ10[135]/.exec(offer)!;
  await airline.button(`Counter ${flight} departure at LIS`).click();
  await airline.fill({ "Time wanted": "08:05" });
  await airline.sees("No room at LIS at 08:05 UTC");
  await airline.fill({ "Time wanted": "09:00", "Comment to the coordinator": "Our crew is legal from nine." });
  await airline.sees("Room for 2 more departures at LIS at 09:00 UTC");
  await airline.audit();
  await airline.button("Send counter").click();
  await airline.sees("No offer waits for an answer");
  await airline.goTo("Requests");
  await airline.sees("Countered", airline.row(flight));

  // The counter arrives, and the coordinator replans.
  expect(await coordinator.row(flight).innerText()).toMatch(/09:00 UTC\s+08:15 UTC/);
  await coordinator.link("Replan").click();
  await solveAndPublish(coordinator, "Replan", 2);
  await airline.sees("Confirmed", airline.row(flight));
  expect(await airline.row(flight).innerText()).toMatch(/09:00 UTC\s+09:00 UTC/);

  // History shows both versions, to both sides.
  await airline.row(flight).click();
  await airline.sees("Version 2 confirmed 09:00", airline.dialog);
  expect(await airline.dialog.innerText()).toMatch(
    /Version 1 offered 08:15[^]*Countered the offer of 08:15 UTC with 09:00 UTC[^]*Our crew is legal from nine[^]*Version 2/,
  );
  await airline.audit();
  await airline.page.keyboard.press("Escape");
  for (const side of [airline, coordinator]) {
    await side.goTo("Versions");
    await side.sees("In force", side.row("Version 2"));
    expect(await side.row("Version 1").innerText()).not.toContain("In force");
  }
  await coordinator.link("Compare").click();
  expect(await coordinator.row(flight).innerText()).toMatch(/08:15 UTC[^]*09:00 UTC/);
  await coordinator.audit();
}, 400_000);
