import {
  checkCapacityRow,
  checkLink,
  checkProblem,
  checkRequest,
  checkScenarioRow,
  findDuplicates,
  type CapacityRow,
  type Issue,
  type SlotRequest,
} from "./index.ts";

const period = { firstDate: "2027-04-01", lastDate: "2027-04-30" };
const dates = { firstDate: "2027-04-05", lastDate: "2027-04-26", days: "1" };
const arrival: SlotRequest = {
  id: "A",
  airline: "ZZ",
  flight: "101",
  airport: "LIS",
  kind: "arrival",
  timeMinutes: 540,
  ...dates,
};
const departure: SlotRequest = { ...arrival, id: "D", flight: "102", kind: "departure", timeMinutes: 600 };
const limit: CapacityRow = {
  airport: "LIS",
  kind: "total",
  windowMinutes: 60,
  stepMinutes: 5,
  fromMinutes: 0,
  toMinutes: 1435,
  limit: 0,
  ...dates,
};
const brief = (issues: Issue[]) => issues.map(({ severity, code, field }) => `${severity} ${code} ${field}`);

test.each<[Partial<SlotRequest>, string[]]>([
  [{}, []],
  [{ firstDate: "2027-03-30" }, []],
  [{ firstDate: "2027-03-29" }, ["error OUTSIDE_PERIOD firstDate"]],
  [{ lastDate: "2027-05-03" }, ["error OUTSIDE_PERIOD lastDate"]],
  [{ lastDate: "2027-02-30" }, ["error INVALID_VALUE lastDate"]],
  [{ lastDate: "2027-04-05", days: "2" }, ["error NO_OPERATING_DATE days"]],
  [{ timeMinutes: 1440, flight: "12345" }, ["error INVALID_FLIGHT_NUMBER flight", "error INVALID_VALUE timeMinutes"]],
])("a request with %j", (changes, expected) => {
  expect(brief(checkRequest({ ...arrival, ...changes }, period))).toEqual(expected);
});

test("a time off the grid gets the two nearest", () => {
  expect(checkRequest({ ...arrival, timeMinutes: 1437 }, period)).toMatchObject([{ suggestions: ["23:55", "00:00"] }]);
});

test.each<[object, Partial<SlotRequest>, string[]]>([
  [{ minMinutes: 60, maxMinutes: 60 }, {}, []],
  [{ minMinutes: 65 }, {}, ["warning LINK_GAP minMinutes"]],
  [{ minMinutes: 1505 }, { maxLaterMinutes: 0 }, ["error LINK_GAP minMinutes"]],
  [{ minMinutes: 60, maxMinutes: 55 }, {}, ["error IMPOSSIBLE_LINK maxMinutes"]],
  [{ dayOffset: 1 }, {}, ["error IMPOSSIBLE_LINK dayOffset"]],
  [{}, { airport: "OPO" }, ["error IMPOSSIBLE_LINK toId"]],
  [{}, { timeMinutes: 500 }, ["error LINK_GAP dayOffset"]],
])("a link with %j to a departure with %j", (link, changes, expected) => {
  expect(brief(checkLink({ dayOffset: 0, minMinutes: 0, ...link }, arrival, { ...departure, ...changes }))).toEqual(
    expected,
  );
});

test("the same movement twice is an error, and one flight number at two times a warning", () => {
  const later = { ...arrival, timeMinutes: 700 };
  expect(
    findDuplicates([{ ...arrival, days: "2" }, later, { ...arrival, firstDate: "2027-04-26" }], [arrival]),
  ).toMatchObject([
    { index: 1, severity: "warning", other: arrival },
    { index: 2, severity: "error", other: arrival, message: expect.stringContaining("2027-04-26") },
  ]);
});

test("limits may be a curfew, but may not run past midnight or rise", () => {
  expect(checkCapacityRow(limit, period)).toEqual([]);
  expect(brief(checkCapacityRow({ ...limit, fromMinutes: 1380, toMinutes: 360 }, period))).toEqual([
    "error INVALID_VALUE toMinutes",
  ]);
  expect(brief(checkScenarioRow({ ...limit, limit: 101, limitUnit: "percent" }, period))).toEqual([
    "error INVALID_VALUE limit",
  ]);
});

test("a whole problem is refused only for what cannot be solved", () => {
  const links = [{ fromId: "A", toId: "X", dayOffset: 0, minMinutes: 0 }];
  const requests = [arrival, { ...arrival, id: "B" }, { ...departure, id: "A" }];
  expect(brief(checkProblem({ ...period, requests, links, capacities: [limit], scenarios: [] }))).toEqual([
    "error DUPLICATE_ID id",
    "warning DUPLICATE_REQUEST flight",
    "error UNKNOWN_REQUEST toId",
  ]);
});
