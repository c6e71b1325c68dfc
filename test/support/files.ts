import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A new folder that goes when the Jest run ends, along with any PostgreSQL still running on it. */
export function scratchFolder(): string {
  return mkdtempSync(join(process.env.SLOTWRIGHT_TEST_DIR!, "scratch-"));
}

/** A scratch folder with these texts, by their paths in it. */
export function folderWith(files: Record<string, string>): string {
  const folder = scratchFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}
