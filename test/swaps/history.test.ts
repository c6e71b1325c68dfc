import { today } from "#libs/coordination/platform/index.ts";
import { addDays, dayNumber, weekdayOf } from "#libs/domain/index.ts";
import {
  createPeriod,
  FIXED,
  LATER_ONLY,
  monday,
  MONDAYS,
  must,
  send,
  Summer,
  useParties,
  weeks,
} from "#test/support/index.ts";
import { agreed, confirm, forSlot, propose } from "./deals.ts";

const parties = useParties();

async function historics(summer: Summer): Promise<string[]> {
  const { nodes } = (await summer.read("historics { nodes { airline flight time firstClass dates } }")).historics;
  return nodes.map((one) => `${one.airline}${one.flight} ${one.time} ${one.firstClass} ${one.dates.length}`).sort();
}

/** The next summer, with CZ's historics taken up and allocated. */
async function carryOn(summer: Summer): Promise<[Summer, string]> {
  const next = await summer.openNext();
  const [{ coordinator, cz }, periodId] = [parties, next.id];
  await next.update({ submissionDeadline: null });
  await must(coordinator, "sendHistorics", { periodId });
  const { requests } = await must(cz, "submitHistorics", { periodId }, "requests { nodes { id } }");
  await must(coordinator, "publishCapacity", {
    periodId,
    expectedRevision: (await next.read("capacityDraft { revision }")).capacityDraft.revision,
  });
  await next.allocate();
  return [next, requests.nodes[0].id];
}

test("a series changes hands with its base, its justifications and its historic", async () => {
  const summer = await Summer.begin(parties);
  const own = await summer.depart("CZ1", "08:00", {}, MONDAYS);
  await summer.depart("MU2", "10:00", {}, MONDAYS);
  await summer.allocate();
  const { key } = await summer.series("CZ1");
  const named = (...numbers: number[]) => ({ periodId: summer.id, seriesKeys: [key], dates: numbers.map(monday) });
  await must(parties.cz, "returnDates", named(1, 2));
  await must(parties.cz, "askJustification", { ...named(1), reason: "A strike." });
  const justifications = (await summer.read("justifications { nodes { id expectedRevision: revision } }"))
    .justifications.nodes;
  await must(parties.coordinator, "decideJustifications", {
    periodId: summer.id,
    justifications,
    granted: true,
    reason: "Yes.",
  });

  expect((await confirm(summer, await agreed(summer, forSlot(own, "2 10:00")))).warnings).toEqual([]);
  const flown = (flight: string, time: string, all: number[]) =>
    all.map((week) => `${monday(week)},${flight},CAN,HGH,${time},`);
  await summer.report([
    ...flown("MU2", "10:00", [1, 2]),
    ...flown("MU2", "08:00", weeks(3, 26)),
    ...flown("CZ1", "10:00", weeks(3, 31)),
  ]);
  const use = "time flown justified returned";
  expect(await summer.series("MU2", `key ${use}`)).toEqual({
    key,
    time: "08:00",
    flown: 24,
    justified: 1,
    returned: 1,
  });
  expect(await summer.series("CZ1", use)).toEqual({ time: "10:00", flown: 31, justified: 0, returned: 0 });
  expect(await historics(await summer.openNext())).toEqual(["CZ1 10:00 OTHER 31", "MU2 08:00 OTHER 31"]);
});

test("a short series cannot be swapped for the history of a long one", async () => {
  const summer = await Summer.begin(parties);
  const spring = { ...MONDAYS, lastDate: monday(6) };
  const own = await summer.depart("CZ1", "08:00", {}, spring);
  const theirs = await summer.depart("MU2", "10:00", {}, MONDAYS);
  await summer.allocate();
  expect((await propose(summer, { requestId: theirs, dates: spring })).message).toMatch(/whole series/);
  expect((await confirm(summer, await agreed(summer, forSlot(own, "2 10:00")))).warnings).toEqual([
    { message: expect.stringContaining("keeps its own history") },
  ]);
  expect(await historics(await summer.openNext())).toEqual(["CZ1 10:00 OTHER 6", "MU2 10:00 OTHER 31"]);
});

test("a slot of S22 may be transferred from S24, and is then the taker's historic", async () => {
  const first = await Summer.begin(parties);
  const requestId = await first.depart("CZ1", "08:00", {}, MONDAYS);
  await first.allocate();
  const locked = /was first allocated in S22, and may not be transferred in its first 2 equivalent seasons/;
  expect((await propose(first, { requestId })).message).toMatch(locked);
  const [second, secondId] = await carryOn(first);
  expect((await propose(second, { requestId: secondId })).message).toMatch(locked);
  const [third, thirdId] = await carryOn(second);
  expect((await confirm(third, await agreed(third, { requestId: thirdId }))).effects).toHaveLength(2);
  const { historics: list } = await (await third.openNext()).read("historics { nodes { airline flight firstSeason } }");
  expect(list.nodes).toEqual([{ airline: "MU", flight: "71", firstSeason: "S22" }]);
});

test("in the EU a new entrant swaps only toward the time that it asked for, and its lock stays with it", async () => {
  const summer = await Summer.begin(parties);
  await summer.declare(1);
  await summer.setRegime({ basis: "EU" });
  const [near, far] = [
    await summer.depart("MU2", "08:00", FIXED, MONDAYS),
    await summer.depart("MU3", "12:00", {}, MONDAYS),
  ];
  const own = await summer.depart("CZ1", "08:00", LATER_ONLY, MONDAYS);
  await summer.review(near, "HISTORIC");
  await summer.review(own, "NEW_ENTRANT");
  await summer.allocate();
  const locked = /allocated to a new entrant in S22/;
  expect((await propose(summer, forSlot(own, "3 12:00"))).message).toMatch(locked);
  expect((await send(parties.cz, "agreeSwap", await propose(summer, forSlot(far, "1 08:15")))).message).toMatch(locked);
  await confirm(summer, await agreed(summer, forSlot(own, "2 08:00")));
  expect(await summer.statuses(own, near)).toEqual(["CONFIRMED 08:00", "CONFIRMED 08:15"]);
  expect((await propose(summer, { requestId: own })).message).toMatch(locked);
  expect(await historics(await summer.openNext())).toEqual([
    "CZ1 08:00 NEW_ENTRANT 31",
    "MU2 08:15 null 31",
    "MU3 12:00 OTHER 31",
  ]);
  await summer.amend(own, { details: { priorityClass: "OTHER" } });
  expect((await propose(summer, { requestId: own })).message).toMatch(locked);
});

test("in a season under way, the dates that have passed stay as they were flown", async () => {
  const day = (offset: number) => addDays(today(), offset);
  const range = { firstDate: day(-17), lastDate: day(25) };
  const summer = new Summer(parties, await createPeriod(parties.coordinator, range));
  await summer.declare(5);
  const dates = { ...range, days: String(weekdayOf(dayNumber(day(-17)))) };
  const own = await summer.depart("CZ1", "08:00", {}, dates);
  await summer.depart("MU2", "10:00", {}, dates);
  await summer.allocate();
  const past = { ...dates, lastDate: day(-3) };
  expect((await propose(summer, forSlot(own, "2 10:00", { dates: past }))).message).toMatch(/have passed/);

  expect((await confirm(summer, await agreed(summer, forSlot(own, "2 10:00")))).warnings).toEqual([]);
  const { nodes } = (await summer.read("requests { nodes { airline heldTime firstDate } }")).requests;
  expect(nodes.map(({ airline, heldTime, firstDate }) => `${airline} ${heldTime} ${firstDate}`).sort()).toEqual([
    `CZ 08:00 ${day(-17)}`,
    `CZ 10:00 ${day(4)}`,
    `MU 08:00 ${day(4)}`,
    `MU 10:00 ${day(-17)}`,
  ]);
});
