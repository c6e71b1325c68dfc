import { zoneOffsets } from "#libs/formats/zones/rules.ts";
import { createClock, normaliseTime } from "./clock.ts";

const zones = (...names: string[]) =>
  names.map((name) => ({
    name,
    offsets: zoneOffsets(name, Date.UTC(2026, 0), Date.UTC(2029, 0)).map(({ fromUtcMs, offsetMinutes }) => ({
      from: new Date(fromUtcMs).toISOString(),
      offsetMinutes,
    })),
  }));
const america = {
  timeZones: zones("America/New_York", "America/Los_Angeles"),
  firstDate: "2027-01-04",
  utcOffset: "+00:00",
  airports: [
    { code: "JFK", timeZone: "America/New_York" },
    { code: "LAX", timeZone: "America/Los_Angeles" },
    { code: "XXA", timeZone: null },
  ],
};
const china = {
  timeZones: zones("Asia/Shanghai"),
  firstDate: "2027-03-29",
  utcOffset: "+08:00",
  airports: [{ code: "CAN", timeZone: "Asia/Shanghai" }],
};

describe("a time of day", () => {
  test("follows the airport's summer time by its date", () => {
    const clock = createClock("airport", america);
    expect(clock.format("14:00", "JFK")).toBe("09:00 LT");
    expect(clock.format("14:00", "JFK", "2027-07-01")).toBe("10:00 LT");
  });

  test("changes its offset at the hour of the change, not at midnight", () => {
    const clock = createClock("airport", america);
    expect(clock.format("06:55", "JFK", "2027-03-14")).toBe("01:55 LT");
    expect(clock.format("07:00", "JFK", "2027-03-14")).toBe("03:00 LT");
  });

  test("says when it falls on another date than on the period's clock", () => {
    expect(createClock("utc", china).read("06:00", "CAN")).toMatchObject({
      text: "22:00",
      label: "UTC",
      dayOffset: -1,
    });
    expect(createClock("airport", china).read("06:00", "CAN")).toMatchObject({ text: "06:00", dayOffset: 0 });
  });

  test("follows the server's rules, not the runtime's", () => {
    const airports = [{ code: "CMN", timeZone: "Africa/Casablanca" }];
    const clock = createClock("airport", { ...america, airports, timeZones: zones("Africa/Casablanca") });
    expect(clock.format("10:00", "CMN", "2027-06-07")).toBe("10:00 LT");
  });

  test("takes its date along", () => {
    expect(createClock("airport", america).formatDated("01:45", "JFK", "2027-01-04")).toBe("Sun 3 Jan, 20:45 LT");
  });

  test("stays in UTC, and says so, at an airport whose zone is unknown", () => {
    expect(createClock("airport", america).format("14:00", "XXA")).toBe("14:00 UTC");
  });
});

test("an instant is in airport time only where the airports agree", () => {
  const instant = "2027-03-29T20:30:00Z";
  expect(createClock("airport", china).readInstant(instant)).toEqual({
    date: "2027-03-30",
    text: "04:30",
    label: "LT",
  });
  expect(createClock("airport", america).readInstant(instant)).toEqual({
    date: "2027-03-29",
    text: "20:30",
    label: "UTC",
  });
});

describe("a sentence", () => {
  const clock = createClock("airport", america);

  test("has its times at the airport that it last named", () => {
    expect(clock.reword("It fits at 15:00, but LAX is full in 20:00-20:15 on 2027-01-05.", "JFK")).toBe(
      "It fits at 10:00 LT, but LAX is full in 12:00–12:15 LT on 5 Jan 2027.",
    );
  });

  test("does not carry an airport over into the next one", () => {
    expect(clock.reword("LAX is full. It fits at 15:00.", "JFK")).toBe("LAX is full. It fits at 10:00 LT.");
  });

  test("takes the offset of the series that it is about", () => {
    expect(clock.reword("It fits at 15:00.", "JFK", "2027-07-01")).toBe("It fits at 11:00 LT.");
  });

  test("marks a time that crosses midnight", () => {
    expect(clock.reword("JFK is full at 02:00.")).toBe("JFK is full at 21:00 LT (−1 day).");
  });

  test("keeps offsets, and times that name their clock", () => {
    const sentence = "The clock is UTC+08:00 or -03:00, and it ends at 18:00 UTC.";
    expect(clock.reword(sentence, "JFK")).toBe(sentence);
  });
});

test.each([
  ["745", "07:45"],
  ["0745", "07:45"],
  [" 7:45", "07:45"],
  ["7.45", "07:45"],
  ["7", "07:00"],
  ["7:4", "7:4"],
  ["", ""],
])("typed %j becomes %j", (typed, tidy) => {
  expect(normaliseTime(typed)).toBe(tidy);
});
