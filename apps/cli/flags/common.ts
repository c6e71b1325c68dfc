import { InvalidArgumentError, Option, type Command } from "commander";
import type { ReadOptions } from "#libs/formats/index.ts";
import { columnMapping } from "./values.ts";

export type ReadFlags = Pick<ReadOptions, "dateOrder" | "encoding" | "sheet" | "columns" | "roundTimes" | "airport">;

export interface JsonFlag {
  readonly json?: boolean;
}

export function jsonOption(): Option {
  return new Option("--json", "print one JSON object");
}

export function addReadFlags(command: Command): Command {
  return command
    .optionsGroup("Reading files:")
    .addOption(new Option("--date-order <order>", "how to read a date such as 03/04/2027").choices(["dmy", "mdy"]))
    .option("--encoding <name>", "the code page of files that are not Unicode, such as gbk or windows-1252")
    .option("--sheet <name>", "the worksheet to read, where several fit")
    .option(
      "--columns <mapping>",
      'which column is which, by heading or position: "Off=departure_time,@7=days,Note=ignore"',
      columnMapping,
    )
    .option("--round-times", "move requested times to the nearest 5 minutes")
    .option("--airport <code>", "the airport of a file that names none");
}

export function clockOption(): Option {
  return new Option("--clock <clock>", "the clock of a table whose headings name none").choices([
    "utc",
    "local",
    "period",
  ]);
}

export function serverOption(): Option {
  return new Option("--server <url>", "a Slotwright server; the API key is read from SLOTWRIGHT_API_KEY").argParser(
    (text) => {
      if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
      throw new InvalidArgumentError("It must be an address such as http://127.0.0.1:3000.");
    },
  );
}

export function dataDirOption(): Option {
  return new Option(
    "--data-dir <folder>",
    "where the embedded database lives, unless DATABASE_URL is set (default: .slotwright)",
  );
}

export function hostOption(): Option {
  return new Option("--host <address>", "the address to listen on (default: 127.0.0.1, this machine only)");
}
