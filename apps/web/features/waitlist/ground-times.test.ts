import { groundTimes } from "./ground-times.ts";

/** The requested and offered minutes of a turnaround from 23:40 to 00:25, whose legs are offered these shifts. */
function minutes(shifts: Record<string, number>, heldTime: string | null = null) {
  const from = { id: "in", time: "23:40", heldTime: null };
  const links = [{ kind: "TURNAROUND", dayOffset: 1, from, to: { id: "out", time: "00:25", heldTime } }];
  const times = Object.entries(shifts).map(([id, shiftMinutes]) => ({ shiftMinutes, request: { id, links } }));
  return groundTimes(times).map(({ requestedMinutes, newMinutes }) => [requestedMinutes, newMinutes]);
}

test("a turnaround whose legs both move is listed once", () => {
  expect(minutes({ in: 30, out: 45 })).toEqual([[45, 60]]);
});

test("a leg that is offered nothing counts at the time that it holds, also across midnight", () => {
  expect(minutes({ in: -60 }, "23:55")).toEqual([[45, 75]]);
  expect(minutes({ in: -60 })).toEqual([[45, null]]);
});
