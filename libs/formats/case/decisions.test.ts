import { departure, pinsOf } from "#libs/evaluation/testing/builders.ts";
import { readDecisions } from "./decisions.ts";

const requests = [departure("A", "08:00"), departure("B", "23:50"), departure("C", "12:00"), departure("D", "12:00")];
const read = (purpose: "pins" | "published", ...rows: string[]) =>
  readDecisions(
    { name: "pins.csv", bytes: Buffer.from(["id,status,time,shift_minutes", ...rows].join("\n")) },
    requests,
    purpose,
  );

test("a pin is a time, a shift or a rejection, for any of the requests", async () => {
  expect(await read("pins", "A,,,-15", "B,,00:10,", "C,rejected,,")).toEqual(pinsOf({ A: -15, B: 20, C: null }));
});

test("every bad pin is listed by row and field", async () => {
  const failure = await read("pins", "Z,,08:00,", "A,,08:10,5", "B,,,", "C,,12:03,", "D,,,5", "D,,,10").catch(
    (error) => error,
  );
  expect(failure.issues.map(({ line, field }: { line: number; field: string }) => `${line} ${field}`)).toEqual([
    "2 id",
    "3 time",
    "4 time",
    "5 time",
    "7 id",
  ]);
});

test("a published time holds though its request has changed since, and withdrawn requests are skipped", async () => {
  expect(await read("published", "A,allocated,07:30,5", "GONE,allocated,09:00,0", "C,allocated,02:00,840")).toEqual(
    pinsOf({ A: -30, C: 840 }),
  );
  await expect(read("published", "GONE,allocated,09:00,0")).rejects.toThrow("No row names a request");
});
