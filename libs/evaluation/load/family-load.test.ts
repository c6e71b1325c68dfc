import { limitFamilies, STEPS_PER_DAY } from "#libs/domain/index.ts";
import { capacity, departure, FIRST_DATE, problemOf } from "../testing/builders.ts";
import { IndexedFamily } from "./families.ts";
import { FamilyLoad } from "./family-load.ts";

// Not the runway's rule: an operation adds 100, to the windows from one step before it to one after.
const rule = {
  amountOf: () => 100,
  firstStart: (step: number) => step - 1,
  lastStart: (step: number) => step + 1,
  endOf: (start: number) => start + 2,
};
const problem = problemOf([], { capacities: [capacity(250)] });
const family = new IndexedFamily(problem, { ...limitFamilies(problem)[0], rule });
const movement = (step: number) => ({ traits: departure("A", "00:00"), days: [0], step });

function loadOf(...steps: number[]) {
  const load = new FamilyLoad(family);
  for (const step of steps) load.add(movement(step), 1);
  return load;
}

test("counting all at once and one by one agree, up to the period's ends", () => {
  const steps = [0, 1, 1, 100, STEPS_PER_DAY - 1];
  const amounts = new Int32Array(STEPS_PER_DAY);
  for (const step of steps) amounts[step] += 100;
  const { loads } = FamilyLoad.of(family, amounts);
  expect([...loads.slice(0, 4)]).toEqual([300, 300, 200, 0]);
  expect(loads).toEqual(loadOf(...steps).loads);
});

test("an added operation makes as many conflicts as it puts over a lowered limit", () => {
  const lowered = { ...family.declared, reducedBy: () => new Map([[10, 130]]) };
  const load = new FamilyLoad(new IndexedFamily({ ...problem, scenarios: [{ name: "fog", rows: [] }] }, lowered));
  const conflicts = [0];
  const sums = [9, 10, 11].map((step) => {
    load.addWithConflicts(movement(step), conflicts);
    return conflicts[0];
  });
  expect(sums).toEqual([0, 70, 170]);
});

test("room is what the family's rule makes of its limit", () => {
  const load = loadOf(10, 12);
  const room = new Array<number>(STEPS_PER_DAY).fill(Infinity);
  load.limitRoom(room, movement(0));
  expect(room.slice(7, 16)).toEqual([2, 1, 1, 0, 0, 0, 1, 1, 2]);
  expect([9, 10, 12, 13].map((step) => load.lastFullStart(step, 100))).toEqual([-1, 11, 11, -1]);
  expect(load.fullWindows(movement(10))).toMatchObject([
    { startMinutes: 55, dates: [FIRST_DATE], load: 200, limit: 250 },
  ]);
});
