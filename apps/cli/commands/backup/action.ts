import { existsSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { openBackup, restoreBackup, writeBackup, type Manifest } from "#libs/db/backup/index.ts";
import { locatePostgres } from "#libs/db/index.ts";
import { OperatorError, readSettings, type SettingFlags } from "#libs/runtime/index.ts";

export interface BackupFlags extends SettingFlags {
  readonly replace?: boolean;
}

const STANDARD_STREAM = "-";
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
};

function cannot(verb: string, file: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    throw new OperatorError(`Cannot ${verb} ${file}: ${CAUSES[error.code ?? ""] ?? error.message}.`);
  };
}

function describe({ tables, createdAt }: Manifest): string {
  const rowCount = tables.reduce((sum, table) => sum + table.rowCount, 0);
  return `${rowCount} rows of ${tables.length} tables, as of ${createdAt}`;
}

/** The file gets its name only once all of it is on the disk. */
async function writeFile(url: string, file: string): Promise<Manifest> {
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

export async function backup(file: string, flags: BackupFlags): Promise<void> {
  if (!flags.replace && existsSync(file)) throw new OperatorError(`${file} exists. Add --replace to write over it.`);
  const { url, stop } = await locatePostgres(readSettings(flags), "use");
  const written = file === STANDARD_STREAM ? writeBackup(url, process.stdout) : writeFile(url, file);
  console.error(`Backed up ${describe(await written.finally(stop))}.`);
}

export async function restore(file: string, flags: BackupFlags): Promise<void> {
  const settings = readSettings(flags);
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
