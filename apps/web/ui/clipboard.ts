/** A spreadsheet copies with tabs between cells, and ends the last line too. */
export function cellsIn(clipboard: string): string[][] {
  const lines = clipboard.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/);
  return lines.map((line) => line.split("\t"));
}
