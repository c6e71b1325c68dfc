import { readWeather, type ReadOptions } from "../index.ts";
import { errorsOf, file } from "../testing/files.ts";

const read = (text: string, options?: ReadOptions) => readWeather(file("weather.csv", text), options);
const hours = async (text: string) =>
  (await read(text)).observations.map(({ utcMs }) => new Date(utcMs).toISOString().slice(11, 16));

test.each([
  "airport,time,visibility_m,wind_kt,precipitation_mm\nJFK,2013-01-01T06:00Z,1609.344,10,2.54",
  "Station;Time (UTC);Visibility (km);Wind (km/h);Rain (cm)\njfk;01.01.2013 06:00;1,609344;18,52;0,254",
  "origin,hour,wind_speed,precip,visib,time_hour\nJFK,1,11.5078,0.1,1,2013-01-01T01:00:00-05:00",
  "station,valid,vsby,sknt,p01i\nJFK,2013-01-01 06:00,1,10,0.1",
])("units and clocks are converted (%#)", async (text) => {
  expect((await read(text)).observations).toEqual([
    {
      airport: "JFK",
      utcMs: Date.UTC(2013, 0, 1, 6),
      visibilityMetres: expect.closeTo(1609.344),
      windKnots: expect.closeTo(10),
      precipitationMm: expect.closeTo(2.54),
    },
  ]);
});

test("a missing value is absent, and an impossible one too, with a warning", async () => {
  const { observations, warnings } = await read("airport,time,visibility_m,wind_kt\nEWR,2013-02-12T08:00Z,NA,911");
  expect(Object.keys(observations[0])).toEqual(["airport", "utcMs"]);
  expect(warnings).toMatchObject([{ line: 2, field: "wind_kt" }]);
});

test("a heading with no unit asks for one", async () => {
  const text = "airport,time,wind\nLIS,2027-04-05T06:00Z,37.04";
  expect(await errorsOf(read(text))).toMatchObject([{ line: 1, field: "wind", option: "weatherUnits" }]);
  expect((await read(text, { weatherUnits: "metric" })).observations[0].windKnots).toBeCloseTo(20);
});

test("the table's decimal mark settles a thousands mark", async () => {
  const text = "airport;time;visibility_m;wind_kt\nLIS;2027-04-05T06:00Z;10.000;4,5";
  expect((await read(text)).observations[0].visibilityMetres).toBe(10_000);
  expect(await errorsOf(read(text.replace("4,5", "4")))).toMatchObject([
    { message: expect.stringContaining("ambiguous") },
  ]);
});

test("a local hour that repeats is two hours, and one that is skipped is refused", async () => {
  const header = "airport,local time,wind_kt\n";
  expect(await hours(header + "JFK,2013-11-03 01:00,5\n".repeat(2))).toEqual(["05:00", "06:00"]);
  expect(await errorsOf(read(`${header}JFK,2013-03-10 02:00,5`))).toMatchObject([{ line: 2, column: 2 }]);
});
