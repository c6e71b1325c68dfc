import iconv from "iconv-lite";
import writeXlsxFile from "write-excel-file/node";
import { errorsOf, movements, warningsOf } from "../testing/files.ts";

const HEADER = "flight,from,to,departure,arrival,first_date,last_date,days";
const sheet = (...rows: string[]) => [HEADER, ...rows].join("\n");
const EXPECTED = [
  "ZZ101 LIS dep 2027-04-05 07:45",
  "ZZ101 MAD arr 2027-04-05 13:05",
  "ZZ101 LIS dep 2027-04-07 07:45",
  "ZZ101 MAD arr 2027-04-07 13:05",
];

test.each([
  sheet("ZZ101,LIS,MAD,07:45,13:05,2027-04-05,2027-04-08,135"),
  sheet("zz 0101,lis,mad,745,1:05 PM,05APR27,08APR27,1.3.5.."),
  "Summer plan\n\nDays;STA;STD;Dest;Orig;Flt No;Carrier;From;To;Note\n;;\n1030500;1305;0745;MAD;LIS;101;ZZ;5.4.2027;8.4.2027;x",
  "Flight\tDEP\tARR\tSTD\tSTA\tDates\tDays\nZZ101\tLIS\tMAD\t07:45:00\t13:05:00\t05APR27-08APR27\tMon Wed",
  "flight,from,to,dep,arr,period,days\nZZ101,LIS,MAD,0745Z,1305Z,2027-04-05 to 2027-04-08,13",
  "flight,from,to,dep,arr,date\nZZ101,LIS,MAD,0745,1305,2027-04-05\nZZ101,LIS,MAD,0745,1305,2027-04-07",
  "flight,from,to,STD (local),STA (local),dates,days\nZZ101,LIS,MAD,0845,1505,05APR2708APR27,13",
  "flight,from,to,std_local,std_utc,sta_local,sta_utc,dates,days\nZZ101,LIS,MAD,0845,0745,1505,1305,05APR27 08APR27,13",
  "flight,from,to,dep,arr,dates,days,aircraft\nZZ101,LIS,MAD,0745,1305,05APR27-08APR27,13,Airbus A320neo",
  `All times local\n${sheet("ZZ101,LIS,MAD,08:45,15:05,2027-04-05,2027-04-08,135")}`,
  iconv.encode(
    "航班号,起飞机场,到达机场,起飞时间,到达时间,开始日期,结束日期,班期\nZZ101,LIS,MAD,07:45,13:05,2027年4月5日,2027/4/8,135",
    "gbk",
  ),
])("one flight, however it is written (%#)", async (content) => {
  expect(await movements(content)).toEqual(EXPECTED);
});

test("a workbook's own times, dates and numbers", async () => {
  const time = (minutes: number) => ({ value: minutes / 1440, type: Number, format: "hh:mm" });
  const date = (iso: string) => ({ value: new Date(iso), type: Date, format: "dd/mm/yyyy" });
  const row = ["ZZ101", "LIS", "MAD", time(465), time(785), date("2027-04-05"), date("2027-04-08"), 1030500];
  expect(await movements(await writeXlsxFile([HEADER.split(","), row]).toBuffer())).toEqual(EXPECTED);
});

test("an overnight flight lands on the next day, or on the day that it states", async () => {
  const rows = ["ZZ1,LIS,GRU,23:50,08:10,2027-04-05,2027-04-05,1", "ZZ2,LIS,SYD,08:00,09:00+1,2027-04-05,2027-04-05,1"];
  expect((await movements(sheet(...rows))).filter((line) => line.includes("arr"))).toEqual([
    "ZZ1 GRU arr 2027-04-06 08:10",
    "ZZ2 SYD arr 2027-04-06 09:00",
  ]);
});

test("a row with one time gives that movement on its own dates", async () => {
  expect(await movements(sheet("ZZ1,GRU,LIS,,00:10,2027-04-05,2027-04-05,1"))).toEqual([
    "ZZ1 LIS arr 2027-04-05 00:10",
  ]);
});

test("a sheet that names no clock is told so", async () => {
  expect(await warningsOf(sheet("ZZ1,LIS,MAD,08:00,09:00,2027-04-05,2027-04-05,1"))).toMatchObject([
    { option: "clock" },
  ]);
});

describe("what a sheet leaves open", () => {
  test.each([
    ["ZZ1,LIS,MAD,0800,0900,03/04/2027,03/04/2027,1234567", "dateOrder", { dateOrder: "mdy" as const }, "2027-03-04"],
    ["ZZ1,LIS,MAD,0800,0900,05APR,05APR,1234567", "season", { season: "S27" }, "2027-04-05"],
    ["ZZ1,LIS,MAD,0800,0900,,,7", "season", { season: "S27" }, "2027-03-28"],
    ["1,LIS,MAD,0800,0900,2027-04-05,2027-04-05,1", "airline", { airline: "zz" }, "2027-04-05"],
  ])("%s asks for %s", async (row, option, options, date) => {
    expect(await errorsOf(movements(sheet(row, row)))).toMatchObject([{ line: 2, option }]);
    expect((await movements(sheet(row), options))[0]).toBe(`ZZ1 LIS dep ${date} 08:00`);
  });

  test("another date settles the order", async () => {
    expect((await movements(sheet("ZZ1,LIS,MAD,0800,0900,03/04/2027,13/04/2027,1234567")))[0]).toContain("2027-04-03");
  });

  test("blank weekdays among stated ones are refused", async () => {
    const rows = ["135", ""].map((days) => `ZZ1,LIS,MAD,0800,0900,2027-04-05,2027-04-26,${days}`);
    expect(await errorsOf(movements(sheet(...rows)))).toMatchObject([{ line: 3, column: 8 }]);
  });
});

describe("local times", () => {
  const local = (row: string) => movements(sheet(row), { clock: "local" });

  test("are split where either airport's clock changes", async () => {
    expect(await local("ZZ1,LHR,JFK,10:00,13:00,2027-03-08,2027-03-29,1")).toEqual([
      ...["ZZ1 LHR dep 2027-03-08 10:00", "ZZ1 JFK arr 2027-03-08 18:00"],
      ...["ZZ1 LHR dep 2027-03-15 10:00", "ZZ1 JFK arr 2027-03-15 17:00"],
      ...["ZZ1 LHR dep 2027-03-22 10:00", "ZZ1 JFK arr 2027-03-22 17:00"],
      ...["ZZ1 LHR dep 2027-03-29 09:00", "ZZ1 JFK arr 2027-03-29 17:00"],
    ]);
  });

  test("cross the date line, and keep Beijing time in the west of China", async () => {
    expect(await local("ZZ1,AKL,HNL,00:30,11:00,2027-06-07,2027-06-07,1")).toEqual([
      "ZZ1 AKL dep 2027-06-06 12:30",
      "ZZ1 HNL arr 2027-06-06 21:00",
    ]);
    expect((await local("ZZ1,PEK,URC,08:00,12:00,2027-06-07,2027-06-07,1"))[1]).toBe("ZZ1 URC arr 2027-06-07 04:00");
  });

  test.each([
    ["ZZ1,LIS,MAD,01:30,05:00,2027-03-21,2027-04-04,7", 4, "01:30 on 2027-03-28 does not exist at LIS"],
    ["ZZ1,LIS,MAD,23:50,02:30,2027-03-27,2027-03-27,6", 5, "02:30 on 2027-03-28 does not exist at MAD"],
    ["ZZ1,LIS,QQ9,08:00,09:00,2027-03-27,2027-03-27,6", 3, "time zone of QQ9"],
  ])("%s is refused", async (row, column, cause) => {
    expect(await errorsOf(local(row))).toMatchObject([{ line: 2, column, message: expect.stringContaining(cause) }]);
  });

  test("that occur twice are the first, with a warning", async () => {
    const row = "ZZ1,LIS,MAD,01:30,05:00,2027-10-31,2027-10-31,7";
    expect((await local(row))[0]).toBe("ZZ1 LIS dep 2027-10-31 00:30");
    expect(await warningsOf(sheet(row), { clock: "local" })).toMatchObject([
      { message: expect.stringContaining("occurs twice") },
    ]);
  });
});
