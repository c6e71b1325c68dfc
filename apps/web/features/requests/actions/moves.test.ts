import { moveAlong } from "./moves.ts";

const departure = { id: "r", revision: 3, time: "23:00", firstDate: "2027-04-05", lastDate: "2027-04-11", days: "17" };

test("within the day, a request keeps its dates", () => {
  expect(moveAlong(departure, "22:00", "20:30")).toEqual({ id: "r", expectedRevision: 3, time: "21:30" });
});

test("across midnight, its dates and weekdays go along", () => {
  expect(moveAlong(departure, "22:00", "23:30")).toMatchObject({
    time: "00:30",
    dates: { firstDate: "2027-04-06", lastDate: "2027-04-12", days: "12" },
  });
});
