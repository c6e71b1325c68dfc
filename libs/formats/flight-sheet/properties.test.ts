import fc from "fast-check";
import { FileError } from "../index.ts";
import { movements } from "../testing/files.ts";

/** Each column's headings, and then its cells. */
const COLUMNS = [
  [
    ["Flight", "Flt No", "FLIGHT_NUMBER"],
    ["QQ144", "QQ145"],
  ],
  [
    ["From", "Dep Stn", "depapt"],
    ["OPO", "BCN"],
  ],
  [
    ["To", "Arvl Arp", "Destino"],
    ["BCN", "OPO"],
  ],
  [
    ["STD", "Dept Time", "CRS_DEP_TIME"],
    ["0710", "2305"],
  ],
  [
    ["STA", "Arrv Time", "schedArr"],
    ["0940", "0115"],
  ],
  [
    ["Start", "Eff Date", "Valid From"],
    ["2027-05-03", "2027-06-01"],
  ],
  [
    ["End", "Till", "effto"],
    ["2027-05-16", "2027-06-20"],
  ],
  [
    ["Days", "Op Days", "Freq"],
    ["24", "1...5.7"],
  ],
];
const PADDING = [
  [["First"], ["0", "8"]],
  [["Remarks"], ["new route", ""]],
  [["Actual Dep"], ["0722", "2311"]],
  [["Distance"], ["1130", "1130"]],
  [[""], ["", ""]],
];
const sheet = (columns: string[][]) => [0, 1, 2].map((row) => columns.map((cells) => cells[row]).join()).join("\n");

test("shuffled, renamed and padded columns give the clean result, or an error that names an unknown heading", async () => {
  const clean = await movements(sheet(COLUMNS.map(([[heading], cells]) => [heading, ...cells])));
  const renamed = COLUMNS.map(([headings, cells], index) =>
    fc
      .oneof(
        { arbitrary: fc.constantFrom(...headings), weight: 7 },
        { arbitrary: fc.constant(`Xq${"abcdefgh"[index]}`), weight: 1 },
      )
      .map((heading) => [heading, ...cells]),
  );
  const sheets = fc
    .tuple(fc.tuple(...renamed), fc.subarray(PADDING.map((column) => column.flat())))
    .chain((parts) => fc.shuffledSubarray(parts.flat(), { minLength: parts.flat().length }));
  await fc.assert(
    fc.asyncProperty(
      sheets,
      fc.constantFrom("", "Summer plan\n\n"),
      fc.constantFrom("", "\nSubject to approval"),
      async (columns, title, note) => {
        const result = await movements(title + sheet(columns) + note, { season: "S27" }).catch((error) => error);
        if (!(result instanceof FileError)) return expect(result).toEqual(clean);
        expect(result.message).toMatch(/"Xq[a-h]"/);
        expect(result.issues.every(({ settledBy }) => settledBy === "columns")).toBe(true);
      },
    ),
    { seed: 2027, numRuns: 300 },
  );
});
