import { blankRow, faultsOf, rowDifferences, rowsFromApi, rowsToApi, type TraitRow, withPasted } from "./rows.ts";

const row = (table, ...cells: string[]): TraitRow => ({ table, cells });

test("typed rows are sent as codes, lists and numbers, and read back as the same rows", () => {
  const typed = [row("markets", "", "CTA", "gb, ie"), blankRow("markets"), row("noise", "a20n", "", "0,25", ".5")];
  const tables = rowsToApi(typed);
  expect(tables).toEqual({
    terminals: [],
    markets: [{ market: "cta", places: ["GB", "IE"] }],
    noise: [{ aircraftType: "A20N", arrivalPoints: 0.25, departurePoints: 0.5 }],
    aircraft: [],
  });
  expect(rowDifferences(rowsFromApi(tables), typed)).toEqual([]);
  expect(rowDifferences(typed, typed.slice(1))).toEqual([
    { kind: "removed", text: "Markets: market cta, flights from or to GB IE" },
  ]);
});

test("a fault is told at its row and field, whatever blank rows are above it", () => {
  const rows = [blankRow("noise"), row("noise", "320", "", "0.3", "one"), row("terminals", "OPO", "", "", "")];
  const faults = faultsOf(rows, ["LIS"]);
  expect(rows.map((each) => [...(faults.get(each)?.keys() ?? [])].sort())).toEqual([
    [],
    ["arrivalPoints", "departurePoints"],
    ["airport", "terminal"],
  ]);
});

test("a paste skips its headings, adds rows, and is refused whole if it is too wide", () => {
  const rows = [row("noise", "320", "TP", "1", "1")];
  const block = [
    ["Arrival", "departure"],
    ["0.5", "2"],
    ["4", "8"],
  ];
  expect(withPasted(rows, { row: 0, column: 2 }, block)).toEqual([
    row("noise", "320", "TP", "0.5", "2"),
    row("noise", "", "", "4", "8"),
  ]);
  expect(withPasted(rows, { row: 0, column: 3 }, block.slice(1))).toBeNull();
});
