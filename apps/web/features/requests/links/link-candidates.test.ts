import { rankCandidates } from "./link-candidates.ts";

const on = (date, time) => ({ firstDate: date, lastDate: date, days: "1234567", time });

test("the next departure of a late arrival may be on the next date, and another week's comes last", () => {
  const departures = [on("2027-04-12", "23:10"), on("2027-04-06", "06:00"), on("2027-04-05", "23:45")];
  expect(rankCandidates(on("2027-04-05", "23:00"), true, departures)).toMatchObject([
    { days: 0, minutes: 45 },
    { days: 1, minutes: 420 },
    { other: departures[0] },
  ]);
});

test("the arrival before an early departure is sought on the date before", () => {
  const arrivals = [on("2027-04-06", "23:30"), on("2027-04-05", "22:00")];
  expect(rankCandidates(on("2027-04-06", "06:00"), false, arrivals)[0]).toMatchObject({ other: arrivals[1], days: 1 });
});
