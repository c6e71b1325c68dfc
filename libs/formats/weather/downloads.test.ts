import { readWeather, type ReadOptions } from "../index.ts";
import { errorsOf, file } from "../testing/files.ts";

const read = (text: string, options?: ReadOptions, name = "weather.csv") => readWeather(file(name, text), options);
/** Each observation as `OSL 2025-11-18T07:00 800m 20kt 2.5mm`. */
async function seen(...input: Parameters<typeof read>): Promise<string[]> {
  const part = (value: number | undefined, unit: string) =>
    value === undefined ? "" : ` ${Number(value.toFixed(1))}${unit}`;
  return (await read(...input)).observations.map(
    (each) =>
      `${each.airport} ${new Date(each.utcMs).toISOString().slice(0, 16)}` +
      part(each.visibilityMetres, "m") +
      part(each.windKnots, "kt") +
      part(each.precipitationMm, "mm"),
  );
}
const OSL = { airport: "OSL" };
const AT = "OSL 2025-11-18T07:00";
const PLACE =
  "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n60.2,11.1,204.0,7200,Europe/Oslo,GMT+2\n\n";
const LCD = "STATION,DATE,REPORT_TYPE,HourlyPrecipitation,HourlyVisibility,HourlyWindSpeed,REPORT_TYPE\n";
const ISD = "STATION,DATE,CALL_SIGN,WND,VIS,AA1\n";
const REPORT = "ENGM 180700Z 19020G31KT 0800 R01R/1100N FG VV002 02/02 Q1003 TEMPO 27045KT 0100";

describe("downloads", () => {
  test.each([
    [
      "Mesonet",
      "#DEBUG: Time Zone     -> Europe/Oslo\nstation,valid,sped,vsby,p01m\nENGM,2025-11-18 08:00,23.0,0.50,T",
      {},
      [`${AT} 804.7m 20kt 0mm`],
    ],
    [
      "Open-Meteo",
      `${PLACE}time,rain (mm),precipitation (inch),wind_speed_10m (km/h),visibility (m)\n2025-11-18T09:00,1,0.1,37.04,800`,
      { ...OSL, clock: "local" },
      [`${AT} 800m 20kt 2.5mm`],
    ],
    [
      "Open-Meteo with three tables",
      `${PLACE}time,wind_speed_10m (kn)\n2025-11-20T12:15,3\n\ntime,wind_speed_10m (kn)\n2025-11-18T09:00,20\n2025-11-18T10:00,NaN\n\ntime,rain_sum (mm),sunset\n2025-11-18,4,x`,
      OSL,
      [`${AT} 20kt`, "OSL 2025-11-18T08:00"],
    ],
    [
      "Open-Meteo with other spellings",
      `${PLACE.replace("utc_offset_seconds", "UTC Offset Seconds")}Time,Wind Speed 10m (kn)\n2025-11-18T09:00,20`,
      OSL,
      [`${AT} 20kt`],
    ],
    ["Open-Meteo in seconds", `${PLACE}time,windspeed_10m (mp/h)\n1763449200,23`, OSL, [`${AT} 20kt`]],
    [
      "Meteostat",
      "time,temp,dwpt,prcp,wdir,wspd,wpgt\n2025-11-18 07:00:00,2,2,2.5,190,37.04,57",
      OSL,
      [`${AT} 20kt 2.5mm`],
    ],
    [
      "Meteostat in bulk",
      "year,month,day,hour,rhum,prcp,prcp_source,wspd,wspd_source\n2025,11,18,7,99,2.5,metar,37.04,metar",
      OSL,
      [`${AT} 20kt 2.5mm`],
    ],
    [
      "LCD in US units and winter time",
      `${LCD}72509014739,2025-07-18T02:00:00,FM-15,0.10s,0.50V,23,FM-15\n72509014739,2025-07-18T23:59:00,SOD,,,,SOD`,
      { airport: "kbos" },
      ["BOS 2025-07-18T07:00 804.7m 20kt 2.5mm"],
    ],
    [
      "LCD in SI units",
      `${LCD}USW00014739,2025-11-18T02:00:00,FM-15,2.5,0.805,10.3,FM-15`,
      { airport: "BOS" },
      ["BOS 2025-11-18T07:00 805m 20kt 2.5mm"],
    ],
    [
      "ISD",
      `${ISD}01384099999,2025-11-18T07:00:00,99999,"190,1,N,0103,1","000800,1,9,9","01,0025,9,1"`,
      OSL,
      [`${AT} 800m 20kt 2.5mm`],
    ],
    [
      "ISD with a call sign, and values that do not count",
      `${ISD}01384099999,2025-11-18T07:00:00,ENGM ,"999,9,9,9999,9","000800,1,9,9","06,0250,9,1"\n01384099999,2025-11-18T08:00:00,99999,"190,1,N,0900,3","999999,9,9,9",`,
      {},
      [`${AT} 800m`],
    ],
    ["a column of METARs on local time", `valid,metar\n2025-11-18 08:00,${REPORT}`, {}, [`${AT} 800m 20kt`]],
    [
      "a METAR beside a measure",
      `station,valid,sknt,metar\nENGM,2025-11-18 07:00,21,${REPORT}`,
      {},
      [`${AT} 800m 21kt`],
    ],
    ["a date and a time", "airport,date,time,visibility_m\nOSL,18.11.2025,07:00,800", {}, [`${AT} 800m`]],
    ["a date and an hour", "airport,Date,Hour (local),visibility_m\nOSL,2025-11-18,8,800", {}, [`${AT} 800m`]],
    [
      "a row of units",
      "airport,time,visibility,wind\n,UTC+1,km,m/s\nOSL,2025-11-18 08:00,0.8,10.3",
      {},
      [`${AT} 800m 20kt`],
    ],
    ["a total", "airport,time,wind_kt\nOSL,2025-11-18 07:00,20\nTotal,,20", {}, [`${AT} 20kt`]],
    ["a serial time", "airport,time,wind_kt\nOSL,45979.2916666667,20", {}, [`${AT} 20kt`]],
    [
      "a title with a date",
      "Date,2025-11-19\nAll times local\nairport,time,wind_kt\nOSL,202511180800,20",
      {},
      [`${AT} 20kt`],
    ],
    [
      "a mapped column",
      "site,when,ff (m/s),rvr\nOSL,2025-11-18 07:00,10.3,9",
      {
        columns: [
          ["site", "airport"],
          ["when", "time"],
          ["ff (m/s)", "wind_kt"],
          ["rvr", "ignore"],
        ].map(([heading, field]) => ({ heading, field })),
      },
      [`${AT} 20kt`],
    ],
  ])("%s", async (_, text, options, expected) => {
    expect(await seen(text, options)).toEqual(expected);
  });

  test("an airport that the caller knows by its ICAO code keeps it", async () => {
    const { observations } = await readWeather(
      file("a.csv", "airport,time,wind_kt\nOSL,2025-11-18T07:00Z,3"),
      {},
      undefined,
      ["ENGM"],
    );
    expect(observations[0].airport).toBe("ENGM");
  });

  test("units and a clock that only the source implies are said", async () => {
    const { warnings } = await read(`${LCD}USW00014739,2025-11-18T02:00:00,FM-15,,,10.3,FM-15`, { airport: "BOS" });
    expect(warnings.map(({ message }) => message).join()).toMatch(/standard time.*read in m\/s/);
  });
});

test.each([
  ["vsby", "1/2", "804.7m"],
  ["vsby", "1 1/4", "2011.7m"],
  ["vsby", "1¼", "2011.7m"],
  ["vsby", "M1/4SM", "402.3m"],
  ["vis_m", "1/2", "804.7m"],
  ["vis_km", "10+", "10000m"],
  ["vis_km", ">10", "10000m"],
  ["vis_km", "3500 m", "3500m"],
  ["visibility", "CAVOK", "10000m"],
  ["wind", "Calm", "0kt"],
  ["wind", "19020G31KT", "20kt"],
  ["wind", "10.3 m/s", "20kt"],
  ["rain_mm", "trace", "0mm"],
])("under %s, %s is %s", async (heading, cell, value) => {
  expect(await seen(`airport,time,${heading}\nOSL,2025-11-18T07:00Z,${cell}`)).toEqual([`${AT} ${value}`]);
});

test("a bound that cannot be in metres is not taken for fog", async () => {
  const { observations, warnings } = await read("airport,time,vis_m\nOSL,2025-11-18T07:00Z,>10");
  expect(observations[0].visibilityMetres).toBeUndefined();
  expect(warnings).toMatchObject([{ line: 2, message: expect.stringContaining("cannot be in metres") }]);
});

describe("a list of METARs", () => {
  test.each([
    `2025-11\nMETAR ${REPORT}=`,
    `2025-11\n${REPORT.replaceAll(" ", "\u00a0")}`,
    `2025/11/18 07:00\n${REPORT}`,
    `# Reports\n202511180700 METAR COR ${REPORT.replace(" R01R", "\n     R01R")}=\n202511180500 TAF ENGM 180500Z 1806/1906 19030KT 9999=`,
    `ENGM,2025,11,18,07,00,METAR ${REPORT}=`,
  ])("takes its month from a date before or above (%#)", async (text) => {
    expect(await seen(text)).toEqual([`${AT} 800m 20kt`]);
  });

  test("or from the file's name", async () => {
    expect(await seen(`metar\n${REPORT}`, {}, "engm_2025-11.txt")).toEqual([`${AT} 800m 20kt`]);
  });

  test("runs over the end of a month either way, station by station", async () => {
    const days = async (month: string, ...heads: string[]) =>
      (await seen([month, ...heads.map((head) => `${head}0700Z 19020KT`)].join("\n"))).map((each) => each.slice(4, 14));
    expect(await days("2025-12", "ENGM 31", "ENGM 01", "ENBR 31")).toEqual(["2025-12-31", "2026-01-01", "2025-12-31"]);
    expect(await days("2025-12", "ENGM 01", "ENGM 30", "ENGM 02")).toEqual(["2025-12-01", "2025-11-30", "2025-12-02"]);
  });

  test.each([
    ["VRB04MPS CAVOK", "10000m 7.8kt"],
    ["19037KMH 2KM", "2000m 20kt"],
    ["190104G120KT 1/16SM", "100m 99kt"],
    ["///20KT 1 1/4SM RA RMK AO2 P0010", "2011.7m 20kt 2.5mm"],
    ["19020KT 0800 FG Q1003 RED 27045KT 9999", "800m 20kt"],
  ])("%s is %s", async (groups, values) => {
    expect(await seen(`2025-11\nENGM 180700Z ${groups}`)).toEqual([`${AT} ${values}`]);
  });
});

test.each([
  [`METAR ${REPORT}=`, "names no month"],
  [`date,metar\n2025-11-03,${REPORT}`, "not that of its row"],
  [`${PLACE}time,rain_sum (mm)\n2025-11-18,4`, "Open-Meteo's daily"],
  ["2025-11\nENGM 310700Z 19020KT", "2025-11 lacks"],
  [`${PLACE}time,rain (mm)\n2025-11-18T09:00,1`, "Name the airport"],
  [
    `${ISD}01384099999,2025-11-18T07:00:00,,"190,1,N,0103,1",,\n01311099999,2025-11-18T07:00:00,,"190,1,N,0103,1",,`,
    "one file for each",
  ],
  [
    `${PLACE.trim()}\n60.3,5.2,50,7200,Europe/Oslo,GMT+2\n\nlocation_id,time,rain (mm)\n0,2025-11-18T09:00,1`,
    "several places",
  ],
  ["#DEBUG: Time Zone -> Europe/Nowhere\nstation,valid,sknt\nENGM,2025-11-18 08:00,3", "Europe/Nowhere"],
  ["airport,time,visibility_m,Mean wind (km/h)\nOSL,2025-11-18T07:00Z,800,70", "looks like wind speed"],
  ["airport,time,wind (Bft)\nOSL,2025-11-18T07:00Z,7", "unit is not known"],
  ["airport,time,wind_kt\n,,km/h\nOSL,2025-11-18T07:00Z,7", "two units"],
  ["airport,time,wind_kt\nOSL,2025-11-18T07:00Z,7 mm", "not a unit of wind"],
  ["airport,time,wind_kt\nOSL,07:00,7", "has no date"],
  ["airport,date,wind_kt\nOSL,2025-11-18,7\nOSL,2025-11-19,7", "download hourly"],
  ['{"latitude":60.2,"hourly":{"time":[]}}', "JSON"],
  ["date,tavg,tmin,tmax,prcp,wspd\n2025-11-18,2,1,3,0,9", "Meteostat's daily"],
  ["STATION,DATE,TEMP,VISIB,WDSP\n01384099999,2025-11-18,35,4,9", "daily summary"],
  ["place,when,weather\nOslo,today,fog", "Iowa Environmental Mesonet"],
])("what is not read is named (%#)", async (text, cause) => {
  expect((await errorsOf(read(text))).map(({ message }) => message).join()).toContain(cause);
});

test("no clock is assumed for weather that names a zone's abbreviation", async () => {
  const text = "airport,time (CET),visibility_m\nOSL,2025-11-18 08:00,800";
  expect(await errorsOf(read(text))).toMatchObject([{ option: "clock" }]);
  expect(await seen(text, { clock: "local" })).toEqual([`${AT} 800m`]);
});
