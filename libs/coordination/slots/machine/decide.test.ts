import { decide } from "./decide.ts";
import { MemoryPeriod } from "./testing/period.ts";

const statuses = ({ offers }) => offers.map(({ status }) => status);
const kinds = ({ events }) => events.map(({ kind }) => kind);
const accept = (period, id, keepWaitingIds = []) => period.run({ kind: "accept", requestIds: [id], keepWaitingIds });

/** a has 08:00, b is offered 08:15 for 08:00, and c is rejected. */
function published() {
  return new MemoryPeriod().publish({
    a: { time: "08:00" },
    b: { time: "08:00", shift: 15 },
    c: { time: "08:00", shift: null },
  });
}

describe("a publication", () => {
  test("confirms, offers and rejects", () => {
    const period = published();
    expect(["a", "b", "c"].map((id) => period.describe(id))).toEqual([
      "confirmed 08:00",
      "offered 08:15",
      "rejected, waiting",
    ]);
    expect(period.offers).toMatchObject([{ requestId: "b", timeMinutes: 495, shiftMinutes: 15, status: "open" }]);
  });

  test("keeps an acceptance of the same time, and replaces one of another", () => {
    const period = published();
    accept(period, "b");
    expect(period.publish({ b: { shift: 15 } }).describe("b")).toBe("accepted 08:15");
    expect(period.publish({ b: { shift: 30 } }).describe("b")).toBe("offered 08:30");
    expect(statuses(period)).toEqual(["superseded", "open"]);
  });
});

describe("an answer", () => {
  test("that accepts changes no slot, and may go on waiting", () => {
    const period = published();
    expect(accept(period, "b", ["b"]).slots).toEqual([]);
    expect(period.describe("b")).toBe("accepted 08:15, waiting");
    expect(statuses(period)).toEqual(["accepted"]);
  });

  test("that declines hands back the slots of linked requests too", () => {
    const links = [{ fromId: "in", toId: "out", dayOffset: 0, minMinutes: 30 }];
    const period = new MemoryPeriod().publish({
      in: { time: "07:00", kind: "arrival", links },
      out: { time: "08:00", shift: 15 },
    });
    const revised = [period.store("out", { maxLaterMinutes: 10 }, "declined")];
    period.run({ kind: "decline", requestIds: ["out", "in"], revised });
    expect([period.describe("in"), period.describe("out")]).toEqual(["declined, waiting", "declined, waiting"]);
    expect(period.allocation.shifts).toEqual([null, null]);
    expect(statuses(period)).toEqual(["declined"]);
  });

  test.each([
    [false, "countered 08:15, waiting"],
    [true, "confirmed 09:00"],
  ])("that counters, with auto-confirm %s, leaves it %s", (autoConfirm, expected) => {
    const period = Object.assign(published(), { autoConfirm });
    period.run({ kind: "counter", requestIds: ["b"], revised: [period.store("b", { time: "09:00" }, "countered")] });
    expect(period.describe("b")).toBe(expected);
    expect(period.offers).toMatchObject([{ status: "countered", counterTimeMinutes: 540 }]);
  });
});

describe("a change", () => {
  test.each([
    ["fewer dates", { days: "135" }],
    ["other seats", { seats: 180 }],
  ])("to %s keeps the slot and its offer", (_, details) => {
    const period = published();
    period.revise({ b: details });
    expect(period.describe("b")).toBe("offered 08:15");
    expect(statuses(period)).toEqual(["open"]);
    expect(period.allocation.problem.requests[1]).toMatchObject(details);
  });

  test("to the time held confirms it", () => {
    const period = published();
    period.revise({ b: { time: "08:15" } });
    expect(period.describe("b")).toBe("confirmed 08:15");
  });

  test("that needs room waits, and holds its old slot", () => {
    const period = published();
    const { slots, events } = period.revise({ a: { time: "08:15" } });
    expect(period.describe("a")).toBe("waitlisted 08:00, waiting");
    expect(slots).toEqual([]);
    expect(events).toMatchObject([{ kind: "waitlisted", check: { fits: false } }]);
  });

  test("that is given up brings an acceptance back", () => {
    const period = published();
    accept(period, "b");
    period.revise({ b: { time: "10:00" } });
    period.revise({ b: { time: "08:00" } });
    expect(period.describe("b")).toBe("accepted 08:15");
  });

  test.each([
    ["08:25", "waitlisted, waiting"],
    ["08:30", "confirmed 08:30"],
  ])("under auto-confirm, asking for %s, is %s", (time, expected) => {
    const period = Object.assign(published(), { autoConfirm: true });
    period.revise({ d: { time } });
    expect(period.describe("d")).toBe(expected);
  });

  test("swaps two times in one call", () => {
    const period = new MemoryPeriod().publish({ a: { time: "08:00" }, b: { time: "09:00" } });
    period.autoConfirm = true;
    period.revise({ a: { time: "09:00" }, b: { time: "08:00" } });
    expect([period.describe("a"), period.describe("b")]).toEqual(["confirmed 09:00", "confirmed 08:00"]);
  });

  test("that withdraws frees room, and names who now fits", () => {
    const period = published();
    const { events } = period.revise({ a: {} }, "withdrawn");
    expect(period.describe("a")).toBe("withdrawn");
    expect(events).toMatchObject([{ kind: "room_freed", groups: [[{ id: "c" }]] }]);
    expect(kinds(period.revise({ b: {} }, "withdrawn"))).toEqual([]);
  });

  test("that splits gives both parts the offer", () => {
    const period = published();
    const first = period.store("b", { lastDate: "2027-03-31" }, "split");
    const second = {
      ...period.store("b2", { time: "08:00", firstDate: "2027-04-01" }, "split"),
      splitFrom: first.before,
    };
    period.run({ kind: "revise", revised: [first, second] });
    expect([period.describe("b"), period.describe("b2")]).toEqual(["offered 08:15", "offered 08:15"]);
    expect(statuses(period)).toEqual(["open", "open"]);
  });
});

describe("a grant", () => {
  test("gives a waiting request its time", () => {
    const period = published();
    period.revise({ a: { time: "10:00" } });
    expect(kinds(period.run({ kind: "grant", requestIds: ["a"] }))).toEqual(["room_freed", "granted"]);
    expect(period.describe("a")).toBe("confirmed 10:00");
  });

  test("is refused where there is no room", () => {
    expect(() => published().run({ kind: "grant", requestIds: ["c"] })).toThrow(/^c does not fit: LIS/);
  });
});

test("deciding changes nothing that another decision reads", () => {
  const period = Object.assign(published(), { autoConfirm: true });
  const [d, e] = ["d", "e"].map((id) => ({ kind: "revise", revised: [period.store(id, { time: "12:00" })] }));
  const { state } = period;
  const first = decide(state, d);
  expect(decide(state, e).requests).toMatchObject([{ state: { id: "e", status: "confirmed" } }]);
  expect(decide(state, d)).toEqual(first);
  expect(state.inForce.changes()).toEqual([]);
  expect(state.inForce.slot("d")).toBeUndefined();
});

describe("under auto-confirm", () => {
  function automatic(requests) {
    return Object.assign(new MemoryPeriod().publish(requests), { autoConfirm: true });
  }
  const statusesOf = (period, ids) => [...ids].map((id) => period.describe(id).split(",")[0]);

  test("freed room goes to the waitlist by class, and then by time of asking", () => {
    const period = automatic({ a: { time: "08:00" }, b: { time: "09:00" } });
    period.revise({ c: { time: "08:00" }, e: { time: "09:00" } });
    period.revise({ d: { time: "08:00", priorityClass: "new_entrant" }, f: { time: "09:00" } });
    period.revise({ a: {}, b: {} }, "withdrawn");
    expect(statusesOf(period, "cdef")).toEqual(["waitlisted", "confirmed 08:00", "confirmed 09:00", "waitlisted"]);
  });

  test("what one from the waitlist gives up passes on to the next", () => {
    const period = automatic({ a: { time: "08:00" }, b: { time: "10:00" } });
    period.revise({ c: { time: "10:00" } });
    period.revise({ b: { time: "08:00" } });
    period.revise({ a: {} }, "withdrawn");
    expect(statusesOf(period, "bc")).toEqual(["confirmed 08:00", "confirmed 10:00"]);
  });

  test("the waitlist goes before a newcomer in the very call that frees the room", () => {
    const period = automatic({ a: { time: "08:00" } });
    period.revise({ b: { time: "08:00" } });
    period.revise({ a: { time: "12:00" }, c: { time: "08:00" } });
    expect(statusesOf(period, "abc")).toEqual(["confirmed 12:00", "confirmed 08:00", "waitlisted"]);
  });

  test("one that waits though it fits is left alone, until a newcomer would take its room", () => {
    const period = automatic({ a: { time: "08:00", shift: null } });
    period.revise({ b: { time: "08:15" } });
    expect(statusesOf(period, "ab")).toEqual(["rejected", "confirmed 08:15"]);
    period.revise({ c: { time: "07:55" } });
    expect(statusesOf(period, "ac")).toEqual(["confirmed 08:00", "waitlisted"]);
  });

  test.each(["12:00", "08:00", "09:00"])(
    "a swap is confirmed beside a third change, to %s, that does not fit",
    (time) => {
      const period = automatic({
        c: { time: "10:00" },
        a: { time: "08:00" },
        b: { time: "09:00" },
        d: { time: "12:00" },
      });
      period.revise({ c: { time }, a: { time: "09:00" }, b: { time: "08:00" } });
      expect(statusesOf(period, "abc")).toEqual(["confirmed 09:00", "confirmed 08:00", "waitlisted 10:00"]);
    },
  );
});

test.each([
  [["out"], ["rejected, waiting", "rejected, waiting"], ["lapsed", "lapsed"]],
  [[], ["offered 07:15", "accepted 08:15"], ["open", "accepted"]],
])("an overdue offer lapses with its chain, or stands alone (lapsing: %j)", (lapsingIds, expected, offers) => {
  const links = [{ fromId: "in", toId: "out", dayOffset: 0, minMinutes: 30 }];
  const period = new MemoryPeriod().publish({
    in: { time: "07:00", kind: "arrival", links, shift: 15 },
    out: { time: "08:00", shift: 15 },
  });
  period.run({ kind: "expire", requestIds: ["out"], lapsingIds: new Set(lapsingIds) });
  expect([period.describe("in"), period.describe("out")]).toEqual(expected);
  expect(statuses(period)).toEqual(offers);
});
