import { parseTaus } from "./tau.ts";

test("values and ranges are read in any order, each once", () => {
  expect(parseTaus(" 10, 0 2.5; 9 .. 11,")).toEqual([0, 2.5, 9, 10, 11]);
});

test.each(["", "five", "-1", "5..2", "0..", "0..99999999"])("%j is not a list of taus", (text) => {
  expect(parseTaus(text)).toBeNull();
});
