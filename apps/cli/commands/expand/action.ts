import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { describeIssue, expandFile, loadFile, type DatedMovement, type ReadOptions } from "#libs/formats/index.ts";
import { inChunks } from "../../output/files.ts";
import { warn } from "../../output/terminal.ts";

/** Every cell is letters, digits, dashes and colons, so none needs quoting. */
function* csvOf(movements: Iterable<DatedMovement>): Generator<string> {
  yield "airline,flight,airport,kind,date,time\n";
  for (const { airline, flight, airport, kind, date, time } of movements) {
    yield `${airline},${flight},${airport},${kind},${date},${time}\n`;
  }
}

export async function expand(path: string, options: ReadOptions): Promise<void> {
  const { movements, warnings } = await expandFile(await loadFile(path), options);
  warn(warnings.map(describeIssue), Infinity);
  await pipeline(Readable.from(inChunks(csvOf(movements))), process.stdout, { end: false });
}
