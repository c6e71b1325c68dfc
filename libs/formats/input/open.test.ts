import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { FILE_LIMITS, writeCsv, writeXlsx } from "../index.ts";
import { errorsOf, file } from "../testing/files.ts";
import { openFile } from "./open.ts";

const faultOf = async (content: Uint8Array) => (await errorsOf(openFile(file("input", content), {})))[0].message;
const workbook = () => writeXlsx([{ name: "A", grid: [["text"], ["=1+1"]] }]);

test("a file past the limit is refused", async () => {
  expect(await faultOf(Buffer.allocUnsafe(FILE_LIMITS.bytes + 1))).toContain("The limit is 64 MB");
});

test("so is a gzip file that unpacks past it", async () => {
  const member = gzipSync(Buffer.alloc(FILE_LIMITS.unpackedBytes / 100, "a"));
  expect(await faultOf(Buffer.concat(Array(101).fill(member)))).toContain("unpacks to more");
});

test.each([
  ["declares it", FILE_LIMITS.unpackedBytes * 1.01, /unpacks to more/],
  ["hides it", 1000, /unpacks to more|damaged/],
])("so is a workbook that unpacks past it and %s", async (_, declaredBytes, cause) => {
  const block = deflateRawSync(Buffer.alloc(FILE_LIMITS.unpackedBytes / 100), { finishFlush: constants.Z_SYNC_FLUSH });
  const zip = Buffer.from(zipSync({ "xl/workbook.xml": Buffer.concat(Array(101).fill(block)) }, { level: 0 }));
  // Both of the part's headers now say that it is deflated, and how large it is.
  for (const method of [8, zip.lastIndexOf("PK\x01\x02") + 10]) {
    zip.writeUInt16LE(8, method);
    zip.writeUInt32LE(declaredBytes, method + 14);
  }
  expect(await faultOf(zip)).toMatch(cause);
});

test("a workbook with a changed byte is not misread", async () => {
  const zip = Buffer.from(zipSync(unzipSync(await workbook()), { level: 0 }));
  zip.write("2", zip.indexOf("1+1"));
  expect(await faultOf(zip)).toContain("damaged");
});

test("so is a worksheet with one cell very far away", async () => {
  const parts = unzipSync(await workbook());
  const sheet = "xl/worksheets/sheet1.xml";
  parts[sheet] = Buffer.from(Buffer.from(parts[sheet]).toString().replace('r="A2"', 'r="XFD1048576"'));
  expect(await faultOf(zipSync(parts))).toContain("cells");
});

test("an old, a cut or a binary file is named for what it is", async () => {
  expect(await faultOf(Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 1]))).toContain(".xls");
  expect(await faultOf((await workbook()).subarray(0, 500))).toContain("damaged");
  expect(await faultOf(Buffer.from("%PDF-1.7 with a \0 in it"))).toContain("binary");
});

test("exports never hold a formula", async () => {
  expect(writeCsv([["=1+1", "+A1", "-2", "@x", "a;=b", -5]])).toBe(`'=1+1,'+A1,'-2,'@x,"a;=b",-5\n`);
  const bytes = await workbook();
  expect(Buffer.from(unzipSync(bytes)["xl/worksheets/sheet1.xml"]).toString()).not.toContain("<f>");
  expect(await openFile(file("a.xlsx", bytes), {})).toMatchObject({ sheets: [{ rows: [{}, { cells: ["=1+1"] }] }] });
});
