import { access, constants, readdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";

const CHUNK_CHARACTERS = 65_536;

export function isWorkbookName(path: string | undefined): boolean {
  return /\.xlsx$/i.test(path ?? "");
}

const CAUSES: Record<string, string> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EEXIST: "it is a file, and a folder is needed",
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

export function refuseWriting(path: string, error: NodeJS.ErrnoException): never {
  const cause = CAUSES[error.code ?? ""];
  throw cause ? new Error(`${path} cannot be written: ${cause}.`) : error;
}

/** Fails before a long solve, and not after it. */
export async function checkWritable(path: string | undefined): Promise<void> {
  if (path === undefined) return;
  const found = await stat(path).catch(() => null);
  if (found?.isDirectory()) throw new Error(`${path} is a folder, and a file name is needed.`);
  await access(found ? path : `${dirname(path)}/.`, constants.W_OK).catch((error) => refuseWriting(path, error));
}

/** A file in the folder that would be read as a part of its case. */
export async function caseFileIn(folder: string): Promise<string | undefined> {
  const names = await readdir(folder).catch(() => []);
  return names.find((name) => /^(requests|links|capacities|quotas|scenarios)\./i.test(name));
}

/** Replaces a file whole or not at all. */
export async function saveFile(path: string, content: string | Uint8Array | Iterable<string>): Promise<void> {
  await checkWritable(path);
  const found = await stat(path).catch(() => null);
  // A device or a pipe, such as /dev/stdout, can be written to but not replaced.
  if (found && (!found.isFile() || path.startsWith("/dev/"))) return writeFile(path, content);
  const target = found ? await realpath(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    await writeFile(draft, content, { mode: found?.mode });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    refuseWriting(path, error as NodeJS.ErrnoException);
  }
}

export async function saveOrPrint(path: string | undefined, content: string | Uint8Array): Promise<void> {
  if (path === undefined) process.stdout.write(content);
  else await saveFile(path, content);
}

/** Joins short texts, since a write for each is slow. */
export function* inChunks(pieces: Iterable<string>): Generator<string> {
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length < CHUNK_CHARACTERS) continue;
    yield text;
    text = "";
  }
  yield text;
}
