import { levelOf, nearestFreeSteps, stepAt, stepsAround } from "./free-capacity.ts";

test("an over-subscribed time is as full as one with nothing left", () => {
  expect([null, 3, 2, 1, 0, -4].map(levelOf)).toEqual(["unlimited", "free", "tight", "tight", "full", "full"]);
});

test("the nearest room may be where no limit applies, and may exist on one side only", () => {
  expect(nearestFreeSteps([5, 1, 0, -1, 0, null], 3)).toEqual([1, 5]);
  expect(nearestFreeSteps([0, 0, 2], 1)).toEqual([2]);
  expect(nearestFreeSteps([0, 0], 0)).toEqual([]);
});

test("steps stay inside the day", () => {
  expect([-3, 482, 483, 1439].map(stepAt)).toEqual([0, 96, 97, 287]);
  expect([0, 10, 287].map((step) => stepsAround(step, 3))).toEqual([
    [0, 1, 2],
    [9, 10, 11],
    [285, 286, 287],
  ]);
});
