import type { Locator } from "playwright-core";
import { type BrowserUser, PHONE } from "#test/support/browser/user.ts";
import { PASSWORD, useWebApp } from "#test/support/browser/web-app.ts";
import { createWeek, FUTURE_WEEK } from "#test/support/browser/week.ts";
import { must } from "#test/support/index.ts";

const app = useWebApp();

const DECLARATION = [
  ["Lisbon coordination parameters"],
  ["Hour (local)", "Arrivals", "Departures", "Total (rolling 60 min)", "T1 departing passengers (85%)", "Stands D-F"],
  ["0000-0559", "closed", "closed", "closed", "", "1"],
  ["0600-2259", "23", "24", "38", "300", "1"],
  ["2300-2359", "closed", "closed", "closed", "", "1"],
  [],
  ["Name", "From", "Until", "Per", "Limit"],
  ["Evening movements", "21:00", "23:00", "week", "91"],
];

function paste(cell: Locator, rows: string[][]): Promise<void> {
  return cell.evaluate(
    (input: HTMLElement, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    },
    rows.map((cells) => `${cells.join("\t")}\r\n`).join(""),
  );
}

async function publishCapacity(user: BrowserUser, number = 1): Promise<void> {
  await user.button("Publish").click();
  await user.button("Publish capacity").click();
  await user.sees(`No. ${number} is published`);
}

test("a whole declaration is pasted and solved, and an airline reads its terminal and stand reasons", async () => {
  const allocator = await app.people.coordinator(["LIS"], { password: PASSWORD });
  const planner = await app.people.airline(["ZZ"], { password: PASSWORD });
  const { id: periodId, path } = await createWeek(allocator, ["LIS"]);
  const daily = { airline: "ZZ", airport: "LIS", dates: { ...FUTURE_WEEK, days: "1234567" } };
  const leaving = { ...daily, kind: "DEPARTURE", details: { seats: 180, terminal: "1", aircraftType: "320" } };
  const wide = { ...daily, kind: "ARRIVAL", details: { aircraftType: "77W" } };
  // Two departures bring 306 passengers into one hour, and two wide-bodies want the one large stand.
  const movements = [
    { ...leaving, flight: "1", time: "08:20" },
    { ...leaving, flight: "2", time: "08:50" },
    { ...wide, flight: "3", time: "12:00", details: { ...wide.details, maxEarlierMinutes: 0, maxLaterMinutes: 0 } },
    { ...wide, flight: "4", time: "12:45" },
  ];
  await must(planner, "submitRequests", { input: { periodId, movements } });

  const coordinator = await app.signedIn(allocator);
  await coordinator.open(`${path}/capacity`);
  await paste(coordinator.field("Arrivals, per clock hour, 00:00–01:00"), DECLARATION);
  await coordinator.sees("Read for LIS, in local time: 5 limits by the hour, 1 curfew, 1 quota.");
  await coordinator.button("Put in the draft").click();
  await coordinator.audit();
  await publishCapacity(coordinator);
  await coordinator.goTo("Solve");
  await coordinator.button("Solve").click();
  await coordinator.link("Open version 1").click();
  await coordinator.button("Publish").click();
  await coordinator.button("Publish to the airlines").click();
  await coordinator.sees("Version 1 is published.");

  const airline = await app.signedIn(planner, PHONE);
  await airline.open(`${path}/capacity`);
  expect(await airline.row("06:00–07:00").innerText()).toMatch(/23\s+24\s+38\s+300\s+1$/);
  expect(await airline.row("05:00–06:00").innerText()).toMatch(/(closed\s+){4}1$/);
  await airline.sees("23:00 until 06:00 local time (7 h)");
  await airline.sees("At most 91 movements a week");
  await airline.audit();
  await airline.navigate(`${path}/requests`);
  for (const [flight, reason] of [
    ["ZZ2", /passenger limit \(terminal 1\)/],
    ["ZZ4", /stand limit \(aircraft size D\/E\/F\)/],
  ] as const) {
    await airline.row(flight).click();
    await airline.sees(reason, airline.dialog);
    await airline.page.keyboard.press("Escape");
  }
}, 180_000);

test("a declaration is typed with the keyboard, and its faults stand where they are", async () => {
  const allocator = await app.people.coordinator(["OPO"], { password: PASSWORD });
  const planner = await app.people.airline(["YY"]);
  const { id: periodId, path } = await createWeek(allocator, ["OPO"]);
  const dates = { ...FUTURE_WEEK, days: "1" };
  const movements = [
    { airline: "YY", flight: "1", airport: "OPO", kind: "ARRIVAL", time: "09:00", dates, details: { terminal: "1" } },
  ];
  await must(planner, "submitRequests", { input: { periodId, movements } });
  const user = await app.signedIn(allocator);
  const cell = (limit: string, hours: string): Locator => user.field(`${limit}, per clock hour, ${hours}`);
  async function press(...keys: string[]): Promise<void> {
    for (const key of keys) await user.page.keyboard.press(key);
  }
  await user.open(`${path}/capacity`);

  await cell("Arrivals", "06:00–07:00").click();
  await press("1", "2", "Control+d", "ArrowRight", "Shift+ArrowDown", "9", "Enter", "x");
  await user.sees('Departures, per clock hour, 08:00–09:00: "x" is not a limit.');
  expect(await cell("Departures", "08:00–09:00").getAttribute("aria-invalid")).toBe("true");
  expect(await user.button("Publish").isDisabled()).toBe(true);
  await user.audit();
  await press("Control+z", "ArrowRight");
  await paste(cell("All movements", "08:00–09:00"), [["20"], ["20"]]);

  await user.button("Add a limit").click();
  await user.button("Only some flights").click();
  await user.fill({ Limit: "4", Terminals: "2", "Aircraft sizes": "G" }, user.dialog);
  await user.button("Add", user.dialog).click();
  expect(await user.errorAt("Aircraft sizes")).toContain("A to F");
  await user.fill({ "Aircraft sizes": "" }, user.dialog);
  await user.button("Add", user.dialog).click();
  await user.sees("no request at OPO has the terminal 2. They have 1.");

  await user.button("Add a curfew").click();
  await user.fill({ From: "2330", Until: "6" }, user.dialog);
  await user.audit();
  await user.button("Add", user.dialog).click();
  await publishCapacity(user);

  const fields = "windows { kind from to limit terminals } bands { from until limit }";
  const { period } = await planner.query(`{ period(id: "${periodId}") { capacity { declared { ${fields} } } } }`);
  expect(period.capacity.declared).toEqual({
    windows: [
      { kind: "ARRIVAL", from: "06:00", to: "23:00", limit: 12, terminals: [] },
      { kind: "DEPARTURE", from: "06:00", to: "07:00", limit: 9, terminals: [] },
      { kind: "TOTAL", from: "08:00", to: "09:00", limit: 20, terminals: [] },
      { kind: "TOTAL", from: "00:00", to: "23:55", limit: 4, terminals: ["2"] },
    ],
    bands: [{ from: "23:30", until: "06:00", limit: 0 }],
  });
}, 120_000);

test("flight defaults are pasted, and count a request that was flagged to both sides", async () => {
  const allocator = await app.people.coordinator(["FAO"], { password: PASSWORD });
  const planner = await app.people.airline(["XX"], { password: PASSWORD });
  const { id: periodId, path } = await createWeek(allocator, ["FAO"]);
  const windows = [
    { airport: "FAO", kind: "DEPARTURE", windowMinutes: 60, limit: 900, counts: "SEATS", terminals: ["2"] },
  ];
  const { revision } = await must(
    allocator,
    "saveCapacityDraft",
    { input: { periodId, declared: { windows } } },
    "revision",
  );
  await must(allocator, "publishCapacity", { periodId, expectedRevision: revision });

  const airline = await app.signedIn(planner);
  await airline.open(`${path}/requests/new?shape=movement`);
  await airline.fill({ "Flight number": "1", To: "MAD", Time: "08:00", "Aircraft type": "320" });
  await airline.sees("Limits count the departure at FAO as 174 seats, size C, schengen.");
  await airline.button("State more for the departure").click();
  await airline.fill({ Passengers: "150" });
  await airline.audit();
  await airline.button("Submit").click();
  await airline.sees(/Not counted by a seat limit at FAO: it has no terminal/);

  const coordinator = await app.signedIn(allocator);
  await coordinator.open(`${path}/requests`);
  await coordinator.sees(/A declared limit cannot count 1 request/);
  await coordinator.row("XX1").click();
  await coordinator.sees(/it has no terminal/, coordinator.dialog);
  await coordinator.navigate(`${path}/capacity?tab=defaults`);
  const rows = [
    ["Airport", "Airline", "Market", "Terminal"],
    ["FAO", "XX", "", "2"],
    ["LIS", "", "", "1"],
  ];
  await paste(coordinator.field("Airport in row 1 of Terminals"), rows);
  await coordinator.sees(/LIS is not coordinated in this period/);
  await coordinator.audit();
  await coordinator.button("Remove row 2 of Terminals").click();
  await publishCapacity(coordinator, 2);

  await airline.navigate(`${path}/requests`);
  await airline.row("XX1").click();
  await airline.sees("174 seats, 150 passengers, size C, terminal 2, schengen", airline.dialog);
  expect(await airline.page.getByText(/cannot count|Not counted/).count()).toBe(0);
}, 120_000);
