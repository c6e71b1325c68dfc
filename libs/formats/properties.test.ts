import fc from "fast-check";
import {
  addDays,
  dayNumber,
  isError,
  operatingDays,
  shiftSeries,
  type Link,
  type SlotRequest,
} from "#libs/domain/index.ts";
import {
  expandFile,
  FileError,
  foldDays,
  legsOfRequests,
  linesOfRequests,
  messagesBySeason,
  readCaseFiles,
  readSchedule,
  readSlotMessages,
  readWeather,
  requestsOfLine,
  writeCaseFiles,
  writeSlotMessages,
  writeSsimSchedule,
  writeXlsx,
  type FileIssue,
} from "./index.ts";
import { dated, datedLinks } from "./testing/dated.ts";
import { CASE, caseFiles, file, record, S27, scr, ssim } from "./testing/files.ts";

const settings = (numRuns: number) => ({ seed: 2027, numRuns });
const YEAR = { firstDate: "2027-01-01", lastDate: "2028-06-30" };
const steps = (min: number, max: number) => fc.integer({ min, max }).map((step) => step * 5);
const offsets = fc.constantFrom(0, 480, -180, 330);

/** A flight from MAD to LIS, and the turnaround that follows it there. Some cross a season's end. */
const rotation = fc.record({
  airline: fc.constantFrom("ZZ", "U2", "3O", "EZY"),
  suffix: fc.constantFrom("", "A"),
  start: fc.integer({ min: 0, max: 230 }),
  length: fc.integer({ min: 6, max: 60 }),
  days: fc.subarray([..."1234567"], { minLength: 1 }).map((days) => days.join("")),
  everyWeeks: fc.constantFrom(undefined, 2),
  time: steps(0, 287),
  flightMinutes: steps(1, 200),
  groundMinutes: steps(1, 700),
  seats: fc.integer({ min: 0, max: 999 }),
});

const schedules = fc.array(rotation, { minLength: 1, maxLength: 4 }).map((rotations) => {
  const requests: SlotRequest[] = [];
  const links: Link[] = [];
  rotations.forEach(
    ({ airline, suffix, start, length, days, everyWeeks, time, flightMinutes, groundMinutes, seats }, index) => {
      const firstDate = addDays("2027-03-20", start);
      const dates = { firstDate, lastDate: addDays(firstDate, length), days, everyWeeks };
      const ends = [
        { minutes: time, airport: "MAD", kind: "departure", otherAirport: "LIS", number: 1 },
        { minutes: time + flightMinutes, airport: "LIS", kind: "arrival", otherAirport: "MAD", number: 1 },
        {
          minutes: time + flightMinutes + groundMinutes,
          airport: "LIS",
          kind: "departure",
          otherAirport: "GRU",
          number: 2,
        },
      ] as const;
      ends.forEach(({ minutes, number, ...end }, at) => {
        const [id, day] = [`R${index}-${at}`, Math.floor(minutes / 1440)];
        const details = { seats, aircraftType: "73H", serviceType: "C", flight: `${index * 1000 + number}${suffix}` };
        requests.push({ id, airline, ...end, ...details, timeMinutes: minutes % 1440, ...shiftSeries(dates, day) });
        if (at > 0)
          links.push({
            fromId: `R${index}-${at - 1}`,
            toId: id,
            dayOffset: day - Math.floor(ends[at - 1].minutes / 1440),
            minMinutes: 0,
          });
      });
    },
  );
  return { requests, links };
});

describe("writing and then reading gives the same series", () => {
  test("of any dates", () => {
    const anyDays = fc.uniqueArray(fc.integer({ min: 0, max: 60 }), { size: "large" });
    fc.assert(
      fc.property(anyDays, (picked) => {
        const days = picked.map((day) => day + dayNumber("2027-04-01")).sort();
        expect(foldDays(days).flatMap((series) => operatingDays(series))).toEqual(days);
      }),
      settings(300),
    );
  });

  test("in an SSIM schedule, with its links", async () => {
    await fc.assert(
      fc.asyncProperty(schedules, offsets, async ({ requests, links }, utcOffsetMinutes) => {
        const heading = { ...YEAR, title: "Été", createdDate: "2026-12-01" };
        const text = await writeSsimSchedule(legsOfRequests(requests, links, utcOffsetMinutes), heading);
        expect(
          new Set(
            text
              .trimEnd()
              .split("\n")
              .map((line) => line.length),
          ),
        ).toEqual(new Set([200]));
        const read = await readSchedule([file("out.ssim", text)], { ...S27, ...YEAR, utcOffsetMinutes });
        const back = read.requests.map(({ request }) => request);
        expect(read.issues.filter(({ message }) => !message.includes("gives only its other end"))).toEqual([]);
        expect(dated(back)).toEqual(dated(requests));
        expect(
          datedLinks(
            back,
            read.links.map(({ link }) => link),
          ),
        ).toEqual(datedLinks(requests, links));
      }),
      settings(60),
    );
  });

  test("in SSIM messages", async () => {
    await fc.assert(
      fc.asyncProperty(schedules, offsets, async ({ requests, links }, offset) => {
        const here = requests
          .filter(({ airport }) => airport === "LIS")
          .map((request) => ({ ...request, action: "N" }));
        const text = writeSlotMessages(
          messagesBySeason("SCR", "LIS", linesOfRequests(here, links, offset), "2026-12-01"),
        );
        const { messages, issues } = await readSlotMessages("out.txt", text);
        const lines = messages
          .flatMap((message) => message.lines)
          .map((line) => requestsOfLine("out.txt", line, "LIS", offset));
        expect(issues.filter(isError)).toEqual([]);
        expect(lines.filter(({ turnaround }) => !turnaround)).toEqual([]);
        expect(dated(lines.flatMap(({ ends }) => ends))).toEqual(dated(here));
      }),
      settings(100),
    );
  });

  test("in a case folder", async () => {
    const { capacities, scenarios } = (await readCaseFiles(caseFiles())).problem;
    await fc.assert(
      fc.asyncProperty(schedules, async (schedule) => {
        const problem = { ...YEAR, ...schedule, capacities: capacities.map((row) => ({ ...row, ...YEAR })), scenarios };
        expect((await readCaseFiles(writeCaseFiles(problem))).problem).toEqual(problem);
      }),
      settings(60),
    );
  });
});

describe("a mutated file is read or gets a located error", () => {
  const edits = fc.array(
    fc.record({
      at: fc.nat(),
      remove: fc.oneof(fc.nat(2), fc.nat(60)),
      insert: fc.oneof(
        fc.uint8Array({ maxLength: 2 }),
        fc.stringMatching(/^[0-9A-Z ,;:./"\n+-]{0,3}$/).map((text) => Buffer.from(text)),
      ),
      overwrite: fc.boolean(),
    }),
    { minLength: 1, maxLength: 3 },
  );
  const leg = record("3 ZZ  1010101J05APR2726APR271 3 5   LIS08000800+0100  MAD10151015+0200  320", {
    138: "ZZ  102",
    173: "Y180",
  });
  const sheet = "flight,from,to,std local,sta local,dates,days\nZZ1,LIS,MAD,08:00,10:15+0,05APR27-26APR27,135\n";
  const expand = async (bytes: Uint8Array) => [...(await expandFile(file("input", bytes))).movements];
  const schedule = async (bytes: Uint8Array) => {
    const { issues } = await readSchedule([file("input", bytes)], S27);
    if (issues.some(isError)) throw new FileError(issues);
  };
  const part = (name: string) => (bytes: Uint8Array) => readCaseFiles(caseFiles({ [name]: bytes }));
  const ofWholeFile = /empty|no rows|Nothing in|workbook|gzip|unpacks|not a schedule|days\. The limit/;
  const isLocated = ({ line, message }: FileIssue) => line !== undefined || ofWholeFile.test(message);

  test.each<[string, string | (() => Promise<Uint8Array>), (bytes: Uint8Array) => Promise<unknown>]>([
    ["an SCR", scr("NZZ101 ZZ102 05APR26APR 1030500 180320 LHR2200 06001MADBCN JJ2", "/ MT.045/", "GI BYE"), expand],
    ["an SSIM schedule, expanded", ssim("L", leg).replace(/ +\n/g, "\n"), expand],
    ["an SSIM schedule, imported", ssim("L", leg).replace(/ +\n/g, "\n"), schedule],
    ["a flight sheet", sheet, schedule],
    ["a workbook", () => writeXlsx([{ name: "A", grid: sheet.split("\n").map((line) => line.split(",")) }]), schedule],
    ["a table of requests", CASE["requests.csv"], schedule],
    ["weather", "airport,time,wind_kt\nLIS,2027-04-05T06:00+01:00,4.5\n", (bytes) => readWeather(file("input", bytes))],
    ...Object.entries(CASE).map(([name, text]): [string, string, ReturnType<typeof part>] => [name, text, part(name)]),
  ])("%s", async (_, source, read) => {
    const original = Buffer.from(typeof source === "string" ? source : await source());
    await read(original);
    let refused = 0;
    await fc.assert(
      fc.asyncProperty(edits, async (changes) => {
        const bytes = changes.reduce((mutated, { at, remove, insert, overwrite }) => {
          const start = at % (mutated.length + 1);
          return Buffer.concat([
            mutated.subarray(0, start),
            insert,
            mutated.subarray(start + (overwrite ? insert.length : remove)),
          ]);
        }, original);
        await read(bytes).catch((error) => {
          if (!(error instanceof FileError)) throw error;
          expect(error.issues.filter(isError).filter((issue) => !isLocated(issue))).toEqual([]);
          refused++;
        });
      }),
      { ...settings(typeof source === "string" ? 200 : 60), unbiased: true },
    );
    expect(refused).toBeGreaterThan(0);
  });
});
