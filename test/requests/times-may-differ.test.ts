import { Season, useParties } from "#test/support/index.ts";

const parties = useParties();

test("an airline allows its series different times, at both ends, and a solve made before is out of date", async () => {
  const season = await Season.open(parties);
  const allowed = await season.depart("CZ1", "06:00", { timesMayDiffer: true });
  const [departure, arrival] = await season.fly("CZ2", "08:00", "09:00");
  const read = (id: string) =>
    season.request(id, "timesMayDiffer story { nodes { summary revision { timesMayDiffer } } }");
  expect(await read(allowed)).toMatchObject({
    timesMayDiffer: true,
    story: { nodes: [{ summary: expect.stringContaining("may differ"), revision: { timesMayDiffer: true } }] },
  });

  const draft = await season.solve();
  await season.amend(departure, { details: { timesMayDiffer: true } });
  expect(await read(arrival)).toMatchObject({
    timesMayDiffer: true,
    story: { nodes: [{}, { summary: "Amended: times of its series the same → may differ." }] },
  });
  expect(await season.publish(draft)).toMatchObject({ __typename: "InputsChanged", changeCount: 2 });

  await season.allocate();
  await season.amend(departure, { details: { seats: 180 } });
  expect((await read(departure)).timesMayDiffer).toBe(true);
  await season.amend(departure, { details: { timesMayDiffer: null } });
  expect((await read(departure)).timesMayDiffer).toBe(false);
  expect(await season.statuses(departure, arrival)).toEqual(["CONFIRMED 08:00", "CONFIRMED 09:00"]);
});
