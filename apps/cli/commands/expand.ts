import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { Option, type Command } from "commander";
import type { DatedMovement, ReadOptions } from "#libs/formats/index.ts";

const CHUNK_CHARACTERS = 65_536;

/** Every cell is letters, digits, dashes and colons, so none needs quoting. */
function* csvOf(movements: Iterable<DatedMovement>): Generator<string> {
  let chunk = "airline,flight,airport,kind,date,time\n";
  for (const { airline, flight, airport, kind, date, time } of movements) {
    chunk += `${airline},${flight},${airport},${kind},${date},${time}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

async function expand(path: string, options: ReadOptions): Promise<void> {
  const { describeIssue, expandFile, loadFile } = await import("#libs/formats/index.ts");
  const { movements, warnings } = await expandFile(await loadFile(path), options);
  for (const warning of warnings) console.error(`warning: ${describeIssue(warning)}`);
  await pipeline(Readable.from(csvOf(movements)), process.stdout, { end: false });
}

export function register(program: Command): void {
  program
    .command("expand")
    .description("print each dated movement of an SSIM file or a flight sheet as CSV, in UTC")
    .argument("<file>", "an SSIM message or schedule, or a flight sheet in CSV, TSV or xlsx")
    .option("--season <code>", "the season, such as S27, of open-ended periods and of dates with no year")
    .addOption(
      new Option("--clock <clock>", "the clock of a sheet that names none (default: utc)").choices(["utc", "local"]),
    )
    .option("--airline <code>", "the airline of a sheet that names none")
    .addOption(new Option("--date-order <order>", "whether 03/04/2027 is day or month first").choices(["dmy", "mdy"]))
    .option("--encoding <name>", "the code page of a file that is not Unicode, such as gbk")
    .option("--sheet <name>", "the worksheet to read, where several fit")
    .action(expand);
}
