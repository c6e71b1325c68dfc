import { amendmentOf } from "./amendment.ts";
import { blankValues, checkForm, REQUIRED, spanBetween, submissionOf, toSeries } from "./values.ts";

const blank = blankValues({ firstDate: "2027-03-28", lastDate: "2027-10-30" }, "ZZ", "LIS");
const flight = {
  ...blank,
  flight: "1",
  origin: " lis",
  destination: "opo",
  departureTime: "23:30",
  arrivalTime: "00:30",
};

test("only the fields of the chosen shape must be filled in", () => {
  expect(checkForm(flight, REQUIRED.flight)).toEqual({});
  expect(Object.keys(checkForm(flight, REQUIRED.turnaround))).toEqual(["arrivalFlight", "departureFlight"]);
  expect(checkForm({ ...flight, time: "nonsense" }, REQUIRED.flight)).toEqual({});
});

test("what the API's scalars would not take is stopped at its field", () => {
  const dates = { ...blank.dates, firstDate: "", lastDate: "2027-02-30", days: "" };
  expect(Object.keys(checkForm({ ...flight, arrivalTime: "24:00", dates }, REQUIRED.flight))).toEqual([
    "arrivalTime",
    "dates.firstDate",
    "dates.lastDate",
    "dates.days",
  ]);
});

test("a second time that is not the later one falls on the next day, unless the days are given", () => {
  expect(spanBetween("23:30", "00:30")).toEqual({ days: 1, minutes: 60 });
  expect(spanBetween("08:00", "08:00")).toEqual({ days: 1, minutes: 1440 });
  expect(spanBetween("08:00", "09:00", 2)).toEqual({ days: 2, minutes: 2940 });
  expect(spanBetween("08:00", "9")).toBeNull();
});

test("room for an overnight arrival is sought on the next day's dates", () => {
  expect(toSeries({ ...blank.dates, days: "17" }, 1)).toMatchObject({ firstDate: "2027-03-29", days: "12" });
  expect(toSeries({ ...blank.dates, firstDate: "" }, 1).firstDate).toBe("");
});

test("a zero is sent as zero, and a blank as nothing", () => {
  const values = { ...flight, dayOffset: 0, details: { ...blank.details, maxEarlierMinutes: 0 } };
  expect(submissionOf("flight", values).flights).toMatchObject([
    { origin: "LIS", arrivalDayOffset: 0, minMinutes: null, details: { maxEarlierMinutes: 0, maxLaterMinutes: null } },
  ]);
});

test("each end of a flight sends its own terminal, and not one that was typed for a single movement", () => {
  const details = { ...blank.details, terminal: "9" };
  const values = { ...flight, details, arrivalDetails: { ...blank.arrivalDetails, terminal: " 2 " } };
  expect(submissionOf("flight", values).flights).toMatchObject([
    { departureDetails: { terminal: null }, arrivalDetails: { terminal: "2" } },
  ]);
});

test("a historic time goes only with a changed historic", () => {
  const typed = { ...flight, time: "08:00", historicTime: "07:00" };
  const changed = { ...typed, details: { ...blank.details, priorityClass: "CHANGED_HISTORIC" } };
  expect(submissionOf("movement", typed).movements[0].historicTime).toBeNull();
  expect(submissionOf("movement", changed).movements[0].historicTime).toBe("07:00");
});

test("an amendment holds only what was changed, and null for what was cleared", () => {
  const before = { ...flight, time: "08:00", otherAirport: "OPO", details: { ...blank.details, seats: 180 } };
  const after = { ...before, time: "08:30", otherAirport: "opo", details: { ...before.details, seats: "" } };
  expect(amendmentOf(before, after)).toEqual({ time: "08:30", details: { seats: null } });
});
