import { lockOn } from "./lock.ts";
import { type EntrantDay, forfeitsStatus, newEntrantOn } from "./new-entrant.ts";
import { regimeWith } from "./regime.ts";

const [WASG, EU] = [regimeWith({}), regimeWith({ basis: "eu" })];
const TO_HUB = { slots: 2, rivals: 3, isInEu: false, isRegional: false };
const day = (own: number, asked: number, more: Partial<EntrantDay> = {}) => ({
  airport: { own, all: 700 },
  asked,
  route: TO_HUB,
  ...more,
});
const verdicts = (one: EntrantDay) => [WASG, EU].map((regime) => newEntrantOn(one, regime).qualifies);

test("N1: holds 2, asks for 2", () => expect(verdicts(day(2, 2))).toEqual([true, true]));
test("N2: holds 4, asks for 2", () => expect(verdicts(day(4, 2))).toEqual([true, false]));
test("N3: holds 5, asks for 2", () => expect(verdicts(day(5, 2))).toEqual([false, false]));

test("N4: holds 6 on Monday and 2 on Tuesday", () => {
  expect([verdicts(day(6, 2)), verdicts(day(2, 2))]).toEqual([
    [false, false],
    [true, true],
  ]);
});

test("N5: holds 30 of 700, and asks for 4 on an EU route with 2 rivals", () => {
  const route = { slots: 4, rivals: 2, isInEu: true, isRegional: false };
  expect(verdicts(day(30, 4, { route }))).toEqual([false, true]);
  expect([35, 36].map((own) => verdicts(day(own, 4, { route }))[1])).toEqual([true, false]);
  expect(
    [{ rivals: 3 }, { slots: 5 }].map((more) => verdicts(day(30, 4, { route: { ...route, ...more } }))[1]),
  ).toEqual([false, false]);
  expect([40, 41].map((own) => verdicts(day(30, 4, { route, system: { own, all: 1000 } }))[1])).toEqual([true, false]);
});

test("a route to a regional airport qualifies while nobody else flies it", () => {
  const regional = (rivals: number) => verdicts(day(30, 2, { route: { ...TO_HUB, isRegional: true, rivals } }));
  expect([regional(0), regional(1)]).toEqual([
    [false, true],
    [false, false],
  ]);
});

test("N6: declining an offer within an hour loses the status", () => {
  for (const regime of [WASG, EU])
    expect([60, -60, 65].map((shift) => forfeitsStatus(shift, regime))).toEqual([true, true, false]);
});

test.each([
  ["transfer", "other", false, [true, false]],
  ["transfer", "new_entrant", true, [true, true]],
  ["swap", "other", false, [false, false]],
  ["swap", "new_entrant", false, [false, true]],
  ["swap", "new_entrant", true, [false, false]],
] as const)(
  "the lock on a %s of an S27 slot given as %s (nearer: %s) ends with S28",
  (kind, firstClass, comesNearer, locked) => {
    const locksIn = (...seasons: string[]) =>
      [WASG, EU].map(
        (regime) => lockOn({ kind, firstClass, firstSeason: "S27", seasons, comesNearer }, regime) !== null,
      );
    expect([locksIn("S27"), locksIn("S28", "S27"), locksIn("S29", "S28", "S27")]).toEqual([
      locked,
      locked,
      [false, false],
    ]);
  },
);
