import { existsSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import type { Command } from "commander";
import type { Manifest } from "#libs/db/backup/index.ts";
import { OperatorError, readSettings, type SettingFlags } from "#libs/runtime/index.ts";
import { dataDirOption } from "../operations/flags.ts";

interface BackupFlags extends SettingFlags {
  readonly replace?: boolean;
}

const STANDARD_STREAM = "-";
const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
};

function cannot(verb: string, file: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    throw new OperatorError(`Cannot ${verb} ${file}: ${FILE_FAULTS[error.code ?? ""] ?? error.message}.`);
  };
}

function describe({ tables, createdAt }: Manifest): string {
  const rowCount = tables.reduce((sum, table) => sum + table.rowCount, 0);
  return `${rowCount} rows of ${tables.length} tables, as of ${createdAt}`;
}

/** The file gets its name only once all of it is on the disk. */
async function writeFile(url: string, file: string): Promise<Manifest> {
  const { writeBackup } = await import("#libs/db/backup/index.ts");
  const draft = `${file}.${process.pid}.part`;
  const handle = await open(draft, "w", 0o600).catch(cannot("write", file));
  try {
    const manifest = await writeBackup(url, handle.createWriteStream({ flush: true }));
    await rename(draft, file).catch(cannot("write", file));
    return manifest;
  } finally {
    await handle.close();
    await rm(draft, { force: true });
  }
}

async function backup(file: string, flags: BackupFlags): Promise<void> {
  if (!flags.replace && existsSync(file)) throw new OperatorError(`${file} exists. Add --replace to write over it.`);
  const { locatePostgres } = await import("#libs/db/index.ts");
  const { writeBackup } = await import("#libs/db/backup/index.ts");
  const { url, stop } = await locatePostgres(readSettings(flags), "use");
  const written = file === STANDARD_STREAM ? writeBackup(url, process.stdout) : writeFile(url, file);
  console.error(`Backed up ${describe(await written.finally(stop))}.`);
}

async function restore(file: string, flags: BackupFlags): Promise<void> {
  const settings = readSettings(flags);
  const { locatePostgres } = await import("#libs/db/index.ts");
  const { openBackup, restoreBackup } = await import("#libs/db/backup/index.ts");
  const source =
    file === STANDARD_STREAM ? process.stdin : (await open(file).catch(cannot("read", file))).createReadStream();
  try {
    const reader = await openBackup(source);
    const { url, stop } = await locatePostgres(settings, "create");
    await restoreBackup(url, reader, { replace: flags.replace ?? false }).finally(stop);
    console.error(`Restored ${describe(reader.manifest)}.`);
  } finally {
    source.destroy();
  }
}

export function register(program: Command): void {
  program
    .command("backup")
    .description("write the whole database to one file; works while `serve` runs")
    .argument("<file>", "where to write it, or - for standard output")
    .option("--replace", "write over the file if it exists")
    .addOption(dataDirOption())
    .action(backup);
  program
    .command("restore")
    .description("load a backup, all or nothing; works while `serve` runs")
    .argument("<file>", "what `backup` wrote, or - for standard input")
    .option("--replace", "replace all that the database holds, if it is in use")
    .addOption(dataDirOption())
    .action(restore);
}
