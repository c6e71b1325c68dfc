import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { refuse, type NamedFile } from "./issues.ts";

const MEGABYTE = 1024 * 1024;

export const FILE_LIMITS = {
  bytes: 64 * MEGABYTE,
  /** Of a workbook or a gzip file. */
  unpackedBytes: 200 * MEGABYTE,
  rows: 2_000_000,
  /** Of a text file, or of one worksheet from A1 to its furthest cell. */
  cells: 20_000_000,
  /** Of a schedule that is imported, and so held in memory with the stored requests. */
  scheduleRows: 400_000,
  scheduleRequests: 200_000,
} as const;

function checkSize(file: string, size: number): void {
  if (size <= FILE_LIMITS.bytes) return;
  refuse({ file }, `The file is ${Math.ceil(size / MEGABYTE)} MB. The limit is ${FILE_LIMITS.bytes / MEGABYTE} MB.`);
}

export function refuseUnpacked(file: string): never {
  refuse({ file }, `The file unpacks to more than the limit of ${FILE_LIMITS.unpackedBytes / MEGABYTE} MB.`);
}

/** Reads a file from disk, refusing one past the size limit before loading it. */
export async function loadFile(path: string): Promise<NamedFile> {
  const found = await stat(path).catch(() => refuse({ file: path }, "There is no such file."));
  if (found.isDirectory()) refuse({ file: path }, "This is a folder, and a file is needed.");
  checkSize(basename(path), found.size);
  return { name: basename(path), bytes: await readFile(path) };
}

export function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, i) => bytes[i] === byte);
}

/** A file's content within the size limits, unpacked if it is gzip. */
export function contentOf({ name, bytes }: NamedFile): Buffer {
  checkSize(name, bytes.length);
  if (!startsWith(bytes, 0x1f, 0x8b)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    return gunzipSync(bytes, { maxOutputLength: FILE_LIMITS.unpackedBytes });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") refuseUnpacked(name);
    refuse({ file: name }, "The gzip file is damaged or cut short.");
  }
}
