import { airportClocks, momentsOf } from "./clock.ts";

async function utcOf(airport: string, local: string, zones: Record<string, string> = {}) {
  const clock = (await airportClocks([airport], new Map(Object.entries(zones)))).get(airport)!;
  const moments = momentsOf(clock, Date.parse(`${local}Z`) / 60_000);
  return moments.map((minutes) => new Date(minutes * 60_000).toISOString().slice(11, 16));
}

test("Morocco's clock follows rules that are newer than Node's", async () => {
  expect(await utcOf("CMN", "2027-06-07T10:00")).toEqual(["10:00"]);
});

test("a clock skips an hour in spring and repeats one in autumn, to the minute", async () => {
  expect(await utcOf("AMS", "2027-03-28T01:59")).toEqual(["00:59"]);
  expect(await utcOf("AMS", "2027-03-28T02:00")).toEqual([]);
  expect(await utcOf("AMS", "2027-03-28T03:00")).toEqual(["01:00"]);
  expect(await utcOf("AMS", "2027-10-31T02:00")).toEqual(["00:00", "01:00"]);
  expect(await utcOf("AMS", "2027-10-31T03:00")).toEqual(["02:00"]);
});

test("a zone that was set counts under either code, unless it is none", async () => {
  expect(await utcOf("AMS", "2027-06-07T10:00", { EHAM: "asia/tokyo" })).toEqual(["01:00"]);
  expect(await utcOf("LHR", "2027-06-07T10:00", { LHR: "BST" })).toEqual(["09:00"]);
});
