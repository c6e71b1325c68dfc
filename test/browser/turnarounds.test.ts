import { PASSWORD, useWebApp } from "#test/support/browser/web-app.ts";
import { createWeek, FUTURE_WEEK } from "#test/support/browser/week.ts";
import { publishCapacity } from "#test/support/periods.ts";
import { queueSolve, runEnded } from "#test/support/runs.ts";
import { must } from "#test/support/send.ts";

const app = useWebApp();

test("a turnaround is one offer with a flagged ground time, and is countered and accepted as a pair", async () => {
  const planner = await app.people.airline(["ZZ"], { password: PASSWORD });
  const allocator = await app.people.coordinator(["LIS"], { password: PASSWORD });
  const week = await createWeek(allocator, ["LIS"]);
  await publishCapacity(allocator, week.id, "LIS", 2);
  const shared = { airline: "ZZ", airport: "LIS", dates: { ...FUTURE_WEEK, days: "1234567" } };
  const turnarounds = [
    { ...shared, arrivalFlight: "1", departureFlight: "2", arrivalTime: "07:00", departureTime: "07:35" },
    { ...shared, arrivalFlight: "3", departureFlight: "4", arrivalTime: "15:00", departureTime: "16:00" },
  ];
  const input = { periodId: week.id, turnarounds };
  const { requests } = await must(planner, "submitRequests", { input }, "requests { nodes { id } }");
  const { version } = await runEnded(allocator, await queueSolve(allocator, week.id, { gap: 0 }));
  const edits = ["08:00", "11:30", "15:30", "16:30"].map((time, at) => ({ requestId: requests.nodes[at].id, time }));
  const { id } = await must(allocator, "editSlots", { input: { versionId: version.id, edits } }, "id");
  await must(allocator, "publishVersion", { id, replyBy: "2031-03-01T12:00:00Z" });

  const airline = await app.signedIn(planner);
  await airline.open(`${week.path}/offers`);
  await airline.sees("2 offers");
  await airline.link(/^Offers ?2$/).waitFor();
  expect(await airline.row("ZZ1").innerText()).toMatch(/ZZ2[^]*Ground time 210 min, up from 35[^]*Stands on 1 Mar/);
  await airline.button("Counter ZZ1/ZZ2 turnaround at LIS").click();
  await airline.fill({ "Arrival wanted": "10:45" });
  await airline.sees("ground time 210 → 45 min, if granted");
  await airline.fill({ "Departure wanted": "11:20" });
  await airline.sees("ground time 210 → 35 min, if granted");
  await airline.audit();
  await airline.button("Send counter").click();
  await airline.sees("2 offers countered.");
  await airline.button("Accept ZZ3/ZZ4 turnaround at LIS").click();
  await airline.sees("No offer waits for an answer");

  await airline.goTo("Requests");
  await airline.sees("Countered", airline.row("11:20"));
  await airline.row("10:45").click();
  await airline.sees("35 min if granted", airline.dialog);
}, 300_000);
