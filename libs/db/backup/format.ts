import type { Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { z } from "zod";
import { OperatorError } from "#libs/runtime/index.ts";

/**
 * A backup is gzipped text: a manifest in one line of JSON, and then each table's rows as PostgreSQL's COPY writes
 * them, closed by END_OF_TABLE.
 */
export const FORMAT = { format: "slotwright-backup", formatVersion: 1 } as const;
export const END_OF_TABLE = "\\.";

const manifestShape = z.object({
  createdAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), sha: z.string() })),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()), rowCount: z.number() })),
});

export type Manifest = z.infer<typeof manifestShape>;

export interface BackupReader {
  readonly manifest: Manifest;
  /** The next table's rows. */
  rows(): AsyncGenerator<string>;
  /** Reads to the end, where gzip keeps its checksum. */
  finish(): Promise<void>;
}

const BATCH_CHARACTERS = 256 * 1024;

export function damaged(reason: string): OperatorError {
  return new OperatorError(`The backup is damaged (${reason}). Nothing was changed.`);
}

async function* readLines(source: Readable): AsyncGenerator<string> {
  const text = createGunzip().setEncoding("utf8");
  source.on("error", (error) => text.destroy(error)).pipe(text);
  let rest = "";
  try {
    for await (const chunk of text as AsyncIterable<string>) {
      const lines = chunk.split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? "";
      yield* lines;
    }
  } catch (error) {
    throw damaged((error as Error).message);
  }
}

async function readManifest(lines: AsyncGenerator<string>): Promise<Manifest> {
  const found = await lines
    .next()
    .then(({ value }) => JSON.parse(value))
    .catch(() => null);
  if (found?.format !== FORMAT.format) throw new OperatorError("This is not a Slotwright backup, or it is damaged.");
  if (found.formatVersion > FORMAT.formatVersion)
    throw new OperatorError("The backup is from a newer release: upgrade Slotwright.");
  const { data } = manifestShape.safeParse(found);
  if (!data) throw damaged("its manifest is incomplete");
  return data;
}

export async function openBackup(source: Readable): Promise<BackupReader> {
  const lines = readLines(source);
  return {
    manifest: await readManifest(lines),
    async *rows() {
      let batch = "";
      for (let line = await lines.next(); line.value !== END_OF_TABLE; line = await lines.next()) {
        if (line.done) throw damaged("it ends early");
        batch += `${line.value}\n`;
        if (batch.length < BATCH_CHARACTERS) continue;
        yield batch;
        batch = "";
      }
      if (batch) yield batch;
    },
    async finish() {
      if (!(await lines.next()).done) throw damaged("it goes on after its last table");
    },
  };
}
