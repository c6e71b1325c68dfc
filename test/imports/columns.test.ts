import type { Client } from "#test/support/client.ts";
import { createPeriod, must, PROBLEM, send, upload, useParties } from "#test/support/index.ts";

const parties = useParties();
const OUTCOME = `added usesRememberedColumns errors ${PROBLEM} changes { nodes { flight time priorityClass } }`;
const MAPPING = [
  { heading: "K1", field: "flight" },
  { heading: "K2", field: "origin" },
  { heading: "K3", field: "destination" },
  { position: 4, field: "departure_time" },
  { heading: "K5", field: "date" },
  { heading: "seats", field: "ignore" },
];
let periodId: string;
beforeAll(async () => void (periodId = await createPeriod(parties.coordinator)));

/** `last` is a heading, which makes the layout a test's own. */
const sheet = (last: string, flight: string, time = "10:00") =>
  `K1,K2,K3,K4,K5,seats,priority_class,${last}\n${flight},CAN,PEK,${time},2027-04-05,many,historic,`;
const input = (text: string, options?: object) => ({ input: { periodId, files: [upload("plan.csv", text)], options } });
const preview = (who: Client, text: string, options?: object) =>
  must(who, "previewSchedule", input(text, options), OUTCOME);
const load = (who: Client, text: string, options?: object) =>
  send(who, "importSchedule", input(text, options), OUTCOME);
async function tableOf(who: Client, text: string, options?: object) {
  const selection = "table { isRemembered headerRow rows columns { field reason } }";
  return (await must(who, "previewColumns", input(text, options), selection)).table;
}

test("a mapping is remembered by an import, for that organisation's files with those headings in any order", async () => {
  const { cz, mu, coordinator } = parties;
  expect((await preview(cz, sheet("a", "CZ1"))).errors).not.toEqual([]);
  expect(await tableOf(cz, sheet("a", "CZ1"))).toMatchObject({
    isRemembered: false,
    headerRow: 1,
    rows: [{ length: 8 }],
  });
  expect(await preview(cz, sheet("a", "CZ1"), { columns: MAPPING })).toMatchObject({ added: 1, errors: [] });
  expect((await load(cz, sheet("a", "CZ1", "soon"), { columns: MAPPING })).code).toBe("INVALID_INPUT");
  expect((await tableOf(cz, sheet("a", "CZ1"))).isRemembered).toBe(false);

  expect(await load(cz, sheet("a", "CZ1"), { columns: MAPPING })).toMatchObject({
    added: 1,
    usesRememberedColumns: false,
  });
  const reversed = sheet("A", "CZ2").replace(/.+/g, (line) => line.split(",").reverse().join());
  const { columns } = await tableOf(cz, reversed);
  expect(columns.slice(2, 4)).toEqual([
    { field: null, reason: "MAPPING" },
    { field: "date", reason: "MAPPING" },
  ]);
  expect(await load(cz, reversed)).toMatchObject({
    usesRememberedColumns: true,
    changes: { nodes: [{ flight: "2", time: "10:00", priorityClass: "HISTORIC" }] },
  });
  for (const [who, last] of [
    [mu, "a"],
    [coordinator, "a"],
    [cz, "other"],
  ] as const) {
    expect((await tableOf(who, sheet(last, "CZ3"))).isRemembered).toBe(false);
  }
});

test("a coordinator's mapping is its own, not the airline's", async () => {
  await load(parties.coordinator, sheet("b", "CZ4"), { columns: MAPPING });
  expect((await tableOf(parties.coordinator, sheet("b", "MU4"))).isRemembered).toBe(true);
  expect((await tableOf(parties.cz, sheet("b", "CZ4"))).isRemembered).toBe(false);
});

test("an import with an empty mapping forgets", async () => {
  const plain = (flight: string) => `flight,from,to,departure,date,seats\n${flight},CAN,PEK,10:00,2027-04-05,180`;
  await load(parties.cz, plain("CZ5"), { columns: [{ heading: "seats", field: "ignore" }] });
  expect((await preview(parties.cz, plain("CZ6"))).usesRememberedColumns).toBe(true);
  expect(await load(parties.cz, plain("CZ6"), { columns: [] })).toMatchObject({
    added: 1,
    usesRememberedColumns: false,
  });
  expect((await preview(parties.cz, plain("CZ7"))).usesRememberedColumns).toBe(false);
});
