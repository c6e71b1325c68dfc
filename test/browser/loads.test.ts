import { PASSWORD, useWebApp } from "#test/support/browser/web-app.ts";
import { createWeek, FUTURE_WEEK } from "#test/support/browser/week.ts";
import { publishDeclaration } from "#test/support/periods.ts";
import { queueSolve, runEnded } from "#test/support/runs.ts";
import { must } from "#test/support/send.ts";

const app = useWebApp();

test("terminals, stands and quotas are drawn for both sides, and an airline's timeline has only its own aircraft", async () => {
  const [planner, rival] = [await app.people.airline(["ZZ"], { password: PASSWORD }), await app.people.airline(["YY"])];
  const allocator = await app.people.coordinator(["LIS"], { password: PASSWORD });
  const week = await createWeek(allocator, ["LIS"]);
  const at = { airport: "LIS", kind: "TOTAL" };
  const windows = [
    { ...at, kind: "DEPARTURE", counts: "PASSENGERS", terminals: ["1"], windowMinutes: 60, limit: 300 },
    { ...at, counts: "STANDS", windowMinutes: 5, limit: 1 },
  ];
  const quotas = [{ ...at, name: "Mornings", from: "06:00", until: "12:00", per: "PERIOD", limit: 30 }];
  await publishDeclaration(allocator, week.id, { declared: { windows, quotas } });
  const turnaround = {
    ...{ airport: "LIS", dates: { ...FUTURE_WEEK, days: "1234567" }, arrivalFlight: "1", departureFlight: "2" },
    ...{ arrivalTime: "09:00", departureTime: "10:00" },
  };
  const submit = (sender: typeof planner, airline: string, range: object) => {
    const turnarounds = [{ ...turnaround, airline, details: { seats: 180, terminal: "1", ...range } }];
    return must(sender, "submitRequests", { input: { periodId: week.id, turnarounds } });
  };
  await submit(rival, "YY", { maxEarlierMinutes: 0, maxLaterMinutes: 0 });
  await submit(planner, "ZZ", { maxEarlierMinutes: 0 });
  const { version } = await runEnded(allocator, await queueSolve(allocator, week.id, { gap: 0 }));
  await must(allocator, "publishVersion", { id: version.id });

  const coordinator = await app.signedIn(allocator);
  await coordinator.open(week.path);
  await coordinator.sees("360 / 300", coordinator.row("Passenger limit (terminal 1) at LIS"));
  await coordinator.row("Stand limit at LIS").click();
  await coordinator.button(/^YY1 arrives 09:00/).waitFor();
  await coordinator.button(/^ZZ1 arrives 09:00/).waitFor();
  await coordinator.audit();
  await coordinator.navigate(`${week.path}/capacity`);
  await coordinator.sees("Up to 60 over this limit on this date");

  const airline = await app.signedIn(planner);
  await airline.open(`${week.path}/versions/1?tab=load`);
  const show = (kind: string) =>
    airline.page.getByRole("radiogroup", { name: "Kind of limit" }).getByText(kind).click();
  await show("Terminals");
  await airline.page.getByRole("img", { name: "Departing passengers in 60 min at LIS against the limit" }).waitFor();
  await show("Quotas");
  await airline.sees("28 of 30, 2 left");
  await airline.audit();
  await show("Stands");
  const own = airline.button(/^ZZ1 arrives 10:00 \w+, ZZ2 departs 11:00/);
  await own.waitFor();
  expect(await airline.button(/YY1/).count()).toBe(0);
  await own.click();
  await airline.sees("The stand limit at LIS is full", airline.dialog);
}, 300_000);
