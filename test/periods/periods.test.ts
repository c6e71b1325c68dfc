import { createPeriod, fieldsAtFault, send, useParties, WEEK_RANGE } from "#test/support/index.ts";

const LIMIT = { airport: "CAN", kind: "TOTAL", windowMinutes: 60, limit: 10 };

const parties = useParties();

describe("periods and airports", () => {
  const create = (input: object) =>
    send(
      parties.coordinator,
      "createPeriod",
      { input: { name: "P", airports: ["CAN"], ...input } },
      "season firstDate lastDate utcOffset airports { code timeZone }",
    );

  test("a season gives its dates, and a new airport its zone", async () => {
    expect(await create({ season: "s27", airports: ["lis"], utcOffset: "+01:00" })).toMatchObject({
      season: "S27",
      firstDate: "2027-03-28",
      lastDate: "2027-10-30",
      utcOffset: "+01:00",
      airports: [{ code: "LIS", timeZone: "Europe/Lisbon" }],
    });
  });

  test("bad dates, another's airport and a period too long are refused", async () => {
    await parties.server.people.coordinator(["PEK"]);
    expect(fieldsAtFault(await create({ firstDate: "2027-04-05" }))).toEqual(["lastDate"]);
    expect(fieldsAtFault(await create({ ...WEEK_RANGE, airports: ["CAN", "PEK"] }))).toEqual(["airports"]);
    expect(await create({ firstDate: "2027-01-01", lastDate: "2037-01-01" })).toMatchObject({ code: "LIMIT_EXCEEDED" });
  });

  test("the clock is fixed once something is stored on it", async () => {
    const id = await createPeriod(parties.coordinator);
    const update = (input: object) =>
      send(parties.coordinator, "updatePeriod", { input: { id, ...input } }, "utcOffset");
    expect(await update({ expectedRevision: 1, utcOffset: "+08:00" })).toMatchObject({ utcOffset: "+08:00" });
    expect(await update({ expectedRevision: 1, name: "Stale" })).toMatchObject({ currentRevision: 2 });
    await send(parties.coordinator, "saveCapacityDraft", { input: { periodId: id, limits: [LIMIT] } });
    expect(fieldsAtFault(await update({ expectedRevision: 2, utcOffset: "+09:00" }))).toEqual(["utcOffset"]);
  });

  test("an airport's zone must exist", async () => {
    const update = (timeZone: string) =>
      send(parties.coordinator, "updateAirport", { input: { code: "SZX", expectedRevision: 1, timeZone } }, "timeZone");
    expect(fieldsAtFault(await update("Asia/Nowhere"))).toEqual(["timeZone"]);
    expect(await update("Asia/Shanghai")).toMatchObject({ timeZone: "Asia/Shanghai" });
  });
});
