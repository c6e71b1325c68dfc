import { parseTaus } from "./tau.ts";

test("values and ranges are read in any order, each once", () => {
  expect(parseTaus(" 10, 0 2.5; 9 .. 11,")).toEqual([0, 2.5, 9, 10, 11]);
});

test("a range from a fraction reaches its end, with the values as they would be typed", () => {
  expect(parseTaus("0.3..2.3")).toEqual([0.3, 1.3, 2.3]);
  expect(parseTaus("0.14..2, 1.14")).toEqual([0.14, 1.14]);
});

test.each(["", "five", "-1", "5..2", "0..", "0..99999999"])("%j is not a list of taus", (text) => {
  expect(parseTaus(text)).toBeNull();
});
