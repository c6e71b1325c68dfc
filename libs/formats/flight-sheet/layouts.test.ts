import { previewColumns, readSchedule, type ReadOptions } from "../index.ts";
import { errorsOf, file, movements, S27, warningsOf } from "../testing/files.ts";

const leg = (date: string, from = "07:10", to = "09:40") => [
  `QQ44 OPO dep ${date} ${from}`,
  `QQ44 BCN arr ${date} ${to}`,
];
const TUESDAY = leg("2027-05-04");
const TWO_DAYS = [...TUESDAY, ...leg("2027-05-06")];
const messages = async (text: string, options?: ReadOptions) =>
  (await warningsOf(text, options)).map(({ message }) => message).join("\n");
const DATED = "Flight,From,To,STD,STA,Date";
const ROW = "QQ44,OPO,BCN,0710,0940,2027-05-04";
const SERIES = "Flight,From,To,STD,STA,Start,End";
const WEEK = "QQ44,OPO,BCN,0710,0940,2027-05-03,2027-05-09";

test.each([
  "Carrier,Flight,Orig,Dest,Dept Time,Arr Time,Validity From,Expiry Date,Op Days\nQQ,44,OPO,BCN,0710,0940,2027-05-03,2027-05-09,.2.4...",
  `${SERIES},Mon,Tue,Wed,Thu,Fri,Sat,Sun\n${WEEK},,✓,,✓,,,`,
  `${SERIES},S,M,T,W,T,F,S\n${WEEK},,,X,,X,,`,
  `${SERIES},OP.D.1,OP.D.2,OP.D.3,OP.D.4,OP.D.5,OP.D.6,OP/D/7\n${WEEK},0,2,0,4,0,0,0`,
  `${SERIES},Frequency,Pattern\n${WEEK},2,.2.4...`,
  `${SERIES},Days,Pattern\n${WEEK},2,.2.4...`,
  `${SERIES},Freq,Rhythm\n${WEEK},2/7,.2.4...`,
  ...["Tue and Thu", "TuTh", "X 13567", "Daily except Mon Wed Fri-Sun"].map(
    (days) => `${SERIES},Days\n${WEEK},${days}`,
  ),
  "Mkt Al,Op Al,Orig,Dest,Flight,Stops,Equip,Seats,First,Business,Dep Time,Arr Time,Arr Flag,Eff Date,Disc Date,Op Days\nQQ,QQ,OPO,BCN,44,0,319,140,0,8,0710,0940,0,2027-05-03,2027-05-09,.2.4...\n\nTravel period,May 2027\nOrigin,OPO",
  "Flt Desg,Eff Date,Dis Date,Freq,Dept Arp,Dept Time,Arvl Arp,Arrv Time,Subfleet,Service Type\nQQ   44,3-may-27,9-may-27,_2_4___,OPO,07:10,BCN,09:40,QQ  319,J",
  "carrier,fltno,depapt,arrapt,deptim,arrtim,arrday,days,efffrom,effto\nQQ,44,OPO,BCN,710,940,, 2 4,20270503,20270509",
  "Carrier Code,Flight No,Dep Airport Code,Arr Airport Code,Local Dep Time,Local Arr Time,Local Arr Day,Local Days Of Op,Effective From,Effective To\nQQ,44,OPO,BCN,0810,1140,0, 2 4,2027-05-03,2027-05-09",
  "Importante: Horários em UTC\nCód. Empresa;Empresa;Nº Voo;Seg;Ter;Qua;Qui;Sex;Sáb;Dom;Início Operação;Fim Operação;Cód. Origem;Arpt Origem;Cód Destino;Horário Partida;Horário Chegada\nQQ;Quick Air;0044;0;2;0;4;0;0;0;2027-05-03;2027-05-09;LPPR;Porto;LEBL;07:10;09:40",
  "AL;FNR;DEP;ARR;STD;DDC;STA;ADC;Mo;Tu;We;Th;Fr;Sa;Su;Start_Op;End_Op\nQQ;QQ0044;OPO;BCN;07:10;0;09:40;0;;2;;4;;;;03MAY27;09MAY27",
  "Flight,Departure,,Arrival,,Validity,,Days\n,Airport,Time,Airport,Time,From,To,\nQQ44,OPO,0710,BCN,0940,2027-05-03,2027-05-09,24",
])("a series in another layout (%#)", async (text) => {
  expect(await movements(text, { season: "S27" })).toEqual(TWO_DAYS);
});

test.each([
  "FL_DATE,OP_CARRIER,OP_CARRIER_FL_NUM,ORIGIN,DEST,DEP_TIME,CRS_DEP_TIME,ARR_TIME,CRS_ARR_TIME\n2027-05-04,QQ,44,OPO,BCN,,710,,940",
  "year,month,day,dep_time,sched_dep_time,arr_time,sched_arr_time,carrier,flight,origin,dest\n2027,5,4,733,710,1001,940,QQ,44,OPO,BCN",
  "Flight,From,To,ETD,ETA,Sched Dep,Sched Arr,Date\nQQ44,OPO,BCN,0733,1001,0710,0940,2027-05-04",
  "Flight,From,To,STD (GMT+5:30),STA (UTC-3),Date\nQQ44,OPO,BCN,1240,0640,2027-05-04",
  `All times UTC+2\n${DATED}\nQQ44,OPO,BCN,0910,1140,2027-05-04`,
  `${DATED}\nQuick Air\nQQ44,OPO,BCN,0810,1140,2027-05-04\nTotal,1,,,,\nAll times local`,
  "Flight,Sector,STD,STA,Date\nQQ44,OPO / BCN,7:10a,940A,2027-05-04",
  "Flight,From,To,STD,STA\nQQ44,Porto (OPO),LEBL,2027-05-04T07:10:00Z,2027-05-04 11:40+02:00",
  `Airline,${DATED},Seats,Onward Flight\nQuick Air,${ROW},tbd,QQ45/1`,
])("one flight in another layout (%#)", async (text) => {
  expect(await movements(text)).toEqual(TUESDAY);
});

test.each([
  ["Flight,From,To,STD,STA,Alpha,Omega,Days", `${WEEK},24`, "Alpha"],
  ["Flight,From,To,STD,STA,Start,Omega,Days", `${WEEK},24`, "Omega"],
  [`${SERIES},Rhythm`, `${WEEK},24`, "Rhythm"],
  ...["Leg Date", "Actual Date", "Day/Month/Year"].map((heading) => [
    `Flight,From,To,STD,STA,${heading}`,
    ROW,
    heading,
  ]),
  ...["4 mai 2027", "04-ago-27", "May 2027"].map((date) => [
    "Flight,From,To,STD,STA,Quando",
    ROW.replace("2027-05-04", date),
    "Quando",
  ]),
  ...["Di Do", "Mar y Jue", "-M-J---"].map((days) => [`${SERIES},Rhythm`, `${WEEK},${days}`, "Rhythm"]),
  ["Flight,From,To,STD,STA,Month,Day", "QQ44,OPO,BCN,0710,0940,5,4", "Month"],
  [`${DATED},AM/PM`, `${ROW},PM`, "AM/PM"],
  [`${SERIES},Leg Days`, `${WEEK},.2.4...`, "Leg Days"],
  [`${SERIES},Sat,Sun`, `${WEEK},X,`, "Sat"],
  ["Flight,From,To,Off,STA,Date", ROW, "Off"],
  ["Flight,Here,To,STD,STA,Date", ROW, "Here"],
])("%s stops, and names the column", async (header, row, heading) => {
  const [error] = await errorsOf(movements(`${header}\n${row}`, { season: "S27" }));
  expect(error).toMatchObject({ line: 1, settledBy: "columns", message: expect.stringContaining(`"${heading}"`) });
});

describe("a mapping", () => {
  const text = `Nr,A,B,,,Alpha,Omega,Rhythm,Date\n${WEEK},24,2026-01-01`;
  const fields = "flight origin destination departure_time arrival_time first_date last_date days ignore".split(" ");
  const columns = fields.map((field, index) => ({ position: index + 1, field }));

  test("reads an unknown layout, and is shown", async () => {
    expect(await movements(text, { columns })).toEqual(TWO_DAYS);
    const preview = await previewColumns(file("plan.csv", text), {
      columns: [{ heading: "alpha", field: "first_date" }],
    });
    expect(preview?.columns[5]).toEqual({ position: 6, heading: "Alpha", field: "first_date", reason: "mapping" });
    expect(preview?.rows[0][0]).toBe("QQ44");
  });

  test.each([
    [{ heading: "Beta", field: "seats" }, "Beta"],
    [{ heading: "Date", field: "colour" }, "colour"],
  ])("%j is refused", async (choice, cause) => {
    const errors = await errorsOf(movements(text, { columns: [...columns.slice(0, -1), choice] }));
    expect(errors).toMatchObject([{ line: 1, settledBy: "columns", message: expect.stringContaining(cause) }]);
  });
});

test("a local date goes with the local time, and an unmarked one is asked about", async () => {
  const text = (date: string) =>
    `Flight,From,To,${date},Std-LT,Std-UTC,Sta-LT,Sta-UTC\nQQ8,HKG,MNL,2027-05-04,0700,2300,0910,0110`;
  const right = ["QQ8 HKG dep 2027-05-03 23:00", "QQ8 MNL arr 2027-05-04 01:10"];
  expect(await movements(text("Date-LT"))).toEqual(right);
  expect(await errorsOf(movements(text("Date")))).toMatchObject([{ line: 2, option: "clock" }]);
  expect(await movements(text("Date"), { clock: "local" })).toEqual(right);
});

test("trucks, code shares and through rows are left out, and a wet lease is kept", async () => {
  const rows = [
    "QQ44,OPO,BCN,0710,0940,2027-05-04,QQ,0,319",
    "QQ44,OPO,NCE,0710,1200,2027-05-04,QQ,1,319",
    "WW9044,OPO,BCN,0710,0940,2027-05-04,QQ,0,319",
    "QQ900,OPO,LIS,2000,2330,2027-05-04,QQ,0,RFC",
    "QQ46,OPO,BCN,1500,,2027-05-04,VV,0,319",
  ];
  const text = [`${DATED},Operating Carrier,Stops,Equipment`, ...rows].join("\n");
  expect(await movements(text)).toEqual([...TUESDAY, "QQ46 OPO dep 2027-05-04 15:00"]);
  for (const word of ["Through", "Code shares", "Surface", "wet lease"]) expect(await messages(text)).toContain(word);
});

test.each([
  `${DATED},Type\n${ROW},Jet\nQQ900,OPO,LIS,2000,2330,2027-05-04,Truck`,
  `${DATED},Via\n${ROW},\nQQ44,OPO,NCE,0710,1200,2027-05-04,BCN`,
  `Europe/Asia flights via IST\n${DATED},Remarks,Hub\n${ROW},Train,IST`,
  `Printed 2026-10-01 09:30 CEST\n${DATED},Created\n${ROW},2026-09-01`,
])("only the flight is read (%#)", async (text) => {
  expect(await movements(text)).toEqual(TUESDAY);
});

test.each([
  ["CET", "Flight,From,To,STD (CET),STA (CET),Date", ""],
  ["Lisbon time", "Flight,From,To,STD (Lisbon time),STA,Date", ""],
  ["Europe/Lisbon", `Time zone: Europe/Lisbon\n${DATED}`, ""],
  ["UTC+1", `Summer (UTC+1)\n${DATED}`, ""],
  ["+01:00", `${DATED},UTC Offset`, ",+01:00"],
])("no clock is assumed beside %s", async (zone, header, more) => {
  const text = `${header}\nQQ44,OPO,BCN,0810,1140,2027-05-04${more}`;
  expect(await errorsOf(movements(text))).toMatchObject([{ option: "clock", message: expect.stringContaining(zone) }]);
  expect(await movements(text, { clock: "local" })).toEqual(TUESDAY);
});

test.each([
  [`${SERIES},Days (1=Sun)\n${WEEK},35`, "Days (1=Sun)"],
  [`${SERIES},Days (SMTWTFS)\n${WEEK},NNYNYNN`, "Days (SMTWTFS)"],
  [`${DATED}\n${ROW}\nQQ45,BCN,OPO,1030,1300,`, "Date"],
])("weekdays from Sunday, and a blank among single dates, are refused (%#)", async (text, field) => {
  expect(await errorsOf(movements(text, { season: "S27" }))).toMatchObject([{ field }]);
});

test.each(["Frequency", "Days/Week"])("%s may be a count, and gets a warning", async (heading) => {
  expect(await messages(`${SERIES},${heading}\n${WEEK},3`)).toContain("flights per week");
});

test.each(["UFN", "00XXX00", "2099-12-31", "9999-12-31"])("%s is the season's end", async (end) => {
  const text = `${SERIES},Days\nQQ44,OPO,BCN,0710,09:40 +1 day,25OCT27,${end},Ex Sun`;
  expect((await movements(text)).at(-1)).toBe("QQ44 BCN arr 2027-10-31 09:40");
  expect(await messages(text)).toContain("runs to 2027-10-30");
});

test.each(["QQ45,,,,,", ",OPO,,,,", "Extra,,,0800,,", "QQ45;OPO;BCN;0710;0940"])("%s is no note", async (row) => {
  expect((await errorsOf(movements(`${DATED}\n${ROW}\n${row}`)))[0]).toMatchObject({ line: 3 });
});

test.each([
  "Airl.Desig,FltNo,ArrDep,Date LT,Time LT,ORIGDEST,PREVNEXT\nQQ,43,A,04-May-2027,2330,FCO,BCN\nQQ,44,D,05-May-2027,0810,BCN,BCN",
  "A.FLT,STA,ORIG,D.FLT,STD,DEST,FROM,TILL\nQQ43,22:30,BCN,QQ44,07:10,BCN,2027-05-04,2027-05-04",
  "Flight,Origin,STA,STD,Destination,Date\nQQ43/44,BCN,22:30,07:10,BCN,2027-05-04",
])("an airport's own sheet is read at that airport (%#)", async (text) => {
  expect(await movements(text, { airport: "lppr" })).toEqual([
    "QQ43 OPO arr 2027-05-04 22:30",
    "QQ44 OPO dep 2027-05-05 07:10",
  ]);
});

test.each([
  "Flight,ArrDep,Date,Time,ORIGDEST\nQQ43,A,2027-05-04,0900,BCN",
  "A.FLT,STA,ORIG,D.FLT,STD,DEST,Date\nQQ43,0900,BCN,QQ44,1000,BCN,2027-05-04",
  "Flight,Origin,STA,STD,Destination,Date\nQQ43,BCN,0900,1000,NCE,2027-05-04",
])("without its airport it asks for one (%#)", async (text) => {
  expect(await errorsOf(movements(text))).toMatchObject([{ line: 1, settledBy: "airport" }]);
});

test("a sheet gives cabins, classes, historic times and turnarounds, at a period's own codes", async () => {
  const text =
    "A.FLT,STA,ORIG,D.FLT,STD,DEST,Date,Seats,priority_class,historic_departure_time,times_may_differ\nQQ43,0900,BCN,QQ44,1000,BCN,2027-05-04,J8Y132,changed,0945,yes";
  const { requests, links } = await readSchedule(
    [file("a.csv", text)],
    { ...S27, airports: ["LPPR"] },
    { airport: "OPO", clock: "local" },
  );
  const shared = { airport: "LPPR", seats: 140, priorityClass: "changed_historic", timesMayDiffer: true };
  expect(requests.map(({ request }) => request)).toMatchObject([
    shared,
    { ...shared, timeMinutes: 540, historicTimeMinutes: 525 },
  ]);
  expect(links).toMatchObject([{ link: { minMinutes: 60 } }]);
});

test.each(["Tuesday", "4 May 2027"])("a section title %s is not skipped where the rows depend on it", async (title) => {
  const text = `Flight,From,To,STD,STA\n${title}\nQQ44,OPO,BCN,0710,0940`;
  expect(await errorsOf(movements(text, { season: "S27" }))).toMatchObject([
    { line: 2, message: expect.stringContaining(title) },
  ]);
});

test("a column of seasons gives the dates of a sheet that has no others", async () => {
  const text = "Flight,From,To,STD,STA,Season,Days\nQQ44,OPO,BCN,0710,0940,W27,2";
  expect((await movements(text, { season: "S27" }))[0]).toBe("QQ44 OPO dep 2027-11-02 07:10");
});
