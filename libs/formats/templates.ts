import { addDays, EVERY_DAY, seasonOf, type IsoDate } from "#libs/domain/index.ts";
import { CAPACITY_COLUMNS, QUOTA_COLUMNS, scenarioGrid } from "./case/limits.ts";
import { LINK_COLUMNS, REQUEST_COLUMNS } from "./case/requests.ts";
import { gridOf, type Grid } from "./table/write.ts";

export type TemplateKind = "flights" | "requests" | "links" | "capacities" | "scenarios" | "weather";

/** A table with its header and example rows, dated in the season after `today`'s. */
export function templateGrid(kind: TemplateKind | "declaration" | "quotas", today: IsoDate): Grid {
  const { firstDate, lastDate } = seasonOf(addDays(seasonOf(today).lastDate, 1));
  const season = { firstDate, lastDate, days: EVERY_DAY };
  const series = {
    airline: "ZZ",
    airport: "LIS",
    otherAirport: "MAD",
    ...season,
    days: "135",
    seats: 180,
    aircraftType: "320",
    serviceType: "J",
    passengers: 160,
    terminal: "1",
    maxEarlierMinutes: 30,
    maxLaterMinutes: 60,
  };
  const hours = { airport: "LIS", ...season, fromMinutes: 360, toMinutes: 1435 };
  switch (kind) {
    case "flights":
      return [
        "flight,from,to,departure,arrival,clock,first_date,last_date,days,aircraft_type,seats,onward_flight,priority_class,historic_departure_time,historic_arrival_time,passengers,departure_terminal,arrival_terminal".split(
          ",",
        ),
        [
          "ZZ101",
          "MAD",
          "LIS",
          "08:45",
          "09:05",
          "local",
          firstDate,
          lastDate,
          "135",
          "320",
          180,
          "ZZ102",
          "historic",
          null,
          null,
          160,
          "4",
          "1",
        ],
        [
          "ZZ102",
          "LIS",
          "MAD",
          "10:00",
          "12:20",
          "local",
          firstDate,
          lastDate,
          "135",
          "320",
          180,
          null,
          "changed_historic",
          "09:50",
          "12:10",
          160,
          "1",
          "4",
        ],
      ];
    case "requests":
      return gridOf(REQUEST_COLUMNS, [
        { ...series, id: "R1", flight: "101", kind: "arrival", timeMinutes: 485, priorityClass: "historic" },
        {
          ...series,
          id: "R2",
          flight: "102",
          kind: "departure",
          timeMinutes: 540,
          priorityClass: "changed_historic",
          historicTimeMinutes: 530,
        },
      ]);
    case "links":
      return gridOf(LINK_COLUMNS, [{ fromId: "R1", toId: "R2", dayOffset: 0, minMinutes: 45, maxMinutes: 180 }]);
    case "capacities":
      return gridOf(CAPACITY_COLUMNS, [
        { ...hours, kind: "total", windowMinutes: 60, stepMinutes: 5, limit: 38 },
        { ...hours, kind: "departure", windowMinutes: 15, stepMinutes: 5, limit: 8 },
      ]);
    case "declaration":
      return [
        ["Hour (local)", "Arrivals", "Departures", "Total (rolling 60 min)", "T1 departing passengers (85%)", "Stands"],
        ["00:00-06:00", "closed", "closed", "closed", null, 30],
        ["06:00-22:00", 24, 26, 38, 3200, 30],
        ["22:00-24:00", 12, 12, 20, 3200, 30],
        [],
        ["Name", "From", "Until", "Per", "Limit", "Counts"],
        ["Late movements", "22:00", "24:00", "week", 91, "movements"],
        ["Night noise", "22:00", "07:00", "season", 2500, "noise"],
      ];
    case "quotas":
      return gridOf(QUOTA_COLUMNS, [
        { ...hours, name: "Night", kind: "total", fromMinutes: 1410, toMinutes: 355, per: "week", limit: 91 },
      ]);
    case "scenarios":
      return scenarioGrid([
        { name: "Morning fog", rows: [{ ...hours, toMinutes: 600, limit: 70, limitUnit: "percent" }] },
      ]);
    case "weather":
      return [
        ["airport", "time", "visibility_m", "wind_kt", "precipitation_mm"],
        ["LIS", `${today}T06:00Z`, 800, 4, 0],
        ["LIS", `${today}T07:00Z`, 5000, 12, 1.5],
      ];
  }
}
