import { PASSWORD, useWebApp } from "#test/support/browser/web-app.ts";
import { createWeek, FUTURE_WEEK, submitDepartures } from "#test/support/browser/week.ts";
import { departure, FIXED, must, publishCapacity, publishVersion, queueSolve, runEnded } from "#test/support/index.ts";

const app = useWebApp();

test("a coordinator lowers capacity, is shown the breach, and replans with one click", async () => {
  const coordinator = await app.people.coordinator(["CAN"], { password: PASSWORD });
  const airline = await app.people.airline(["CZ"]);
  const { id: periodId, path } = await createWeek(coordinator, ["CAN"]);
  await createWeek(coordinator, ["CAN"], "The same week again");
  await publishCapacity(coordinator, periodId, "CAN", 2);
  await submitDepartures(airline, { periodId, airline: "CZ", airport: "CAN" }, { 1: "08:00", 2: "08:00" });
  await publishVersion(coordinator, (await runEnded(coordinator, await queueSolve(coordinator, periodId))).version.id);
  const limit = { airport: "CAN", kind: "DEPARTURE", windowMinutes: 15 };
  const limits = [
    { ...limit, limit: 1 },
    { ...limit, from: "00:00", to: "05:45", limit: 0 },
  ];
  await must(coordinator, "saveCapacityDraft", { input: { periodId, limits } });
  const night = departure("CZ3", "03:00", FIXED, { ...FUTURE_WEEK, days: "1" });
  await must(airline, "submitRequests", { input: { periodId, movements: [night] } });

  const user = await app.signedIn(coordinator);
  await user.open(`${path}/capacity`);
  await user.button("Publish").click();
  await user.sees("The slots in force do not fit these limits", user.dialog);
  await user.button("Publish capacity", user.dialog).click();
  await user.sees("The slots in force do not fit capacity No. 2");
  await user.link("See the worst window").click();
  await user.sees("2 as allocated in version 1, against a declared limit of 1");

  await user.goTo("Overview");
  await user.sees('The open period "The same week again" also covers CAN');
  await user.audit();
  await user.button("Open the request").click();
  await user.sees("No time in its range could serve the CZ3 departure", user.dialog);
  await user.page.keyboard.press("Escape");
  await user.button("Replan now").click();
  await user.page.waitForURL(/\/runs\//);
  await user.goTo("Overview");
  await user.link("Review version 2").waitFor();
}, 120_000);
