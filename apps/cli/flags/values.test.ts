import { columnMapping, decimal, tauList, utcOffset, wholeNumber } from "./values.ts";

test.each([
  ["5", [5]],
  ["0..3", [0, 1, 2, 3]],
  ["0..12:5", [0, 5, 10]],
  ["0..0.3:0.1", [0, 0.1, 0.2, 0.3]],
  ["0, 2.5,10..11", [0, 2.5, 10, 11]],
])("--tau %s", (text, taus) => {
  expect(tauList(text)).toEqual(taus);
});

test.each(["", "3..1", "0..5:0", "-1", "0-30", "1,,2", "0..1e9", "x"])("--tau %p is refused", (text) => {
  expect(() => tauList(text)).toThrow();
});

test.each(["", " ", "5x", "0x10", "1,5", "Infinity", "1e999", "-1"])("%p is no number of 0 or more", (text) => {
  expect(() => decimal(0)(text)).toThrow("It must be a number of 0 or more.");
});

test("numbers and offsets are read within their limits", () => {
  expect([decimal(0, 1)("1e-3"), wholeNumber(1, 9)("9"), utcOffset("-03:30")]).toEqual([0.001, 9, -210]);
  expect(() => wholeNumber(1, 9)("1.5")).toThrow("a whole number from 1 to 9");
  expect(() => utcOffset("Beijing")).toThrow("+08:00");
});

test("a mapping names columns by heading or position, over several flags", () => {
  expect(columnMapping("Dep, local=departure_time, @7=days", columnMapping("1=monday"))).toEqual([
    { heading: "1", field: "monday" },
    { heading: "Dep, local", field: "departure_time" },
    { position: 7, field: "days" },
  ]);
  for (const text of ["", "Off", "Off=", "=days", "Off=days,On"]) expect(() => columnMapping(text)).toThrow(/pairs/);
});
