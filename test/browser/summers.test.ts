import { monday, MONDAYS, type Parties, publishVersion, runEnded, Summer, weeks } from "#test/support/index.ts";
import { PASSWORD, useWebApp } from "#test/support/browser/web-app.ts";

const app = useWebApp();

const flew = (flight: string, time: string, flown: number[]) =>
  flown.map((week) => `${monday(week)},${flight},CAN,HGH,${time},`);

test("two summers: one series is lost at 24 of 31, one is saved by a justification, and one is swapped", async () => {
  const signsIn = { password: PASSWORD };
  const parties = {
    coordinator: await app.people.coordinator(["CAN", "SZX"], signsIn),
    cz: await app.people.airline(["CZ"], signsIn),
    mu: await app.people.airline(["MU"], signsIn),
  } as Parties;
  const first = await Summer.begin(parties);
  for (const [name, time] of Object.entries({ CZ1: "08:00", CZ2: "10:00", CZ3: "12:00", MU4: "14:00" }))
    await first.depart(name, time, { aircraftType: "320" }, MONDAYS);
  await publishVersion(parties.coordinator, (await runEnded(parties.coordinator, await first.queueSolve())).version.id);
  const [coordinator, cz, mu] = await Promise.all(
    [parties.coordinator, parties.cz, parties.mu].map((one) => app.signedIn(one)),
  );
  for (const user of [coordinator, cz, mu]) await user.open(`/periods/${first.id}/swaps`);

  await cz.button("Propose a swap or transfer").click();
  await cz.fill({ "Add a slot of yours": "CZ3" }, cz.dialog);
  await cz.page.getByRole("option", { name: /^CZ3 departure at CAN, 12:00/ }).click();
  await cz.dialog.getByLabel("Other airline").fill("mu");
  await cz.dialog.getByLabel("Their flight number").fill("MU4");
  await cz.dialog.getByLabel("The time that it holds").fill("14:00");
  await cz.audit();
  await cz.button("Propose", cz.dialog).click();
  await cz.sees("It waits for MU.");
  await mu.button("Agree").click();
  await mu.button("Agree", mu.dialog).click();
  await coordinator.button("Check and confirm").click();
  await coordinator.sees("The MU4 departure at CAN moves from 14:00 to 12:00.", coordinator.dialog);
  await coordinator.button("Confirm", coordinator.dialog).click();
  await mu.sees(/^Confirmed$/);
  await mu.audit();

  const rows = [
    ...flew("CZ1", "08:00", weeks(1, 24)),
    ...flew("CZ2", "10:00", weeks(2, 25)),
    ...flew("CZ3", "14:00", weeks(1, 31)),
    ...flew("MU4", "12:00", weeks(1, 31)),
  ];
  await first.report(rows);
  await cz.goTo("Usage");
  await cz.row("CZ2").click();
  await cz.dialog.getByLabel("Mon 28 Mar").check();
  await cz.button("Ask for justification", cz.dialog).click();
  await cz.dialog.getByLabel("Reason").fill("The airspace was closed.");
  await cz.button("Ask", cz.dialog).click();
  await coordinator.goTo("Usage");
  await coordinator.page.getByRole("tab", { name: "Justifications" }).click();
  await coordinator.row("The airspace was closed.").click();
  await coordinator.button("Grant", coordinator.dialog).click();
  await coordinator.dialog.getByLabel("Reason").fill("It is in the notices.");
  await coordinator.button("Grant", coordinator.dialog).click();
  await coordinator.sees("Granted 1 justification.");

  await coordinator.goTo("Historics");
  await coordinator.button("Open the next season").click();
  await coordinator.button("Open", coordinator.dialog).click();
  await coordinator.button("Send to airlines").click();
  await coordinator.button("Send", coordinator.dialog).click();
  await coordinator.sees("Sent 2 lists.");
  const second = new Summer(parties, (await first.read("next { id }")).next.id);
  // Its proposed deadline has passed.
  await second.update({ submissionDeadline: null });

  for (const user of [cz, mu]) await user.open(`/periods/${second.id}/historics`);
  expect(await cz.row("CZ1").innerText()).toMatch(/Lost[^]*Used 24 of 31 \(24 flown, 7 missed\)/);
  expect(await cz.row("CZ2").innerText()).toMatch(/Historic[^]*Used 25 of 31 \(24 flown, 1 justified/);
  expect(await mu.row("MU4").innerText()).toMatch(/12:00[^]*Historic/);
  for (const [user, count] of [
    [cz, "2 requests"],
    [mu, "1 request"],
  ] as const) {
    await user.button("Submit all my historics, unchanged").click();
    await user.sees(`Submitted ${count}.`);
  }
  const { requests } = await second.read("requests { nodes { airline flight time priorityClass priorityConfirmed } }");
  const historic = { priorityClass: "HISTORIC", priorityConfirmed: true };
  expect(requests.nodes).toEqual([
    { airline: "CZ", flight: "2", time: "10:00", ...historic },
    { airline: "CZ", flight: "3", time: "14:00", ...historic },
    { airline: "MU", flight: "4", time: "12:00", ...historic },
  ]);
}, 300_000);
