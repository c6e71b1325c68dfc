import { readdirSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { describeExports } from "./describe-exports.ts";
import { exportBreaks } from "./export-breaks.ts";
import { describeFlags, flagBreaks } from "./flags.ts";
import { describeSchema, schemaBreaks } from "./schema.ts";

export const RELEASED_DIR = "test/ops/released";

/** Something that a release promises to keep. */
interface Promised {
  /** How its fixtures' names end. */
  readonly file: string;
  describe(packageDir: string): string | Promise<string>;
  breaks(released: string, current: string): string[];
}

export async function formatJson(text: string): Promise<string> {
  return format(text, { ...(await resolveConfig(import.meta.filename)), parser: "json" });
}

export const PROMISES: Record<string, Promised> = {
  graphql: { file: "schema.graphql", describe: describeSchema, breaks: schemaBreaks },
  exports: { file: "exports.d.ts", describe: describeExports, breaks: exportBreaks },
  flags: { file: "flags.json", describe: (packageDir) => formatJson(describeFlags(packageDir)), breaks: flagBreaks },
};

export function fixtureName(version: string, file: string): string {
  // The first release's schema has no version in its name.
  return version === "0.1.0" && file === PROMISES.graphql.file ? file : `${version}.${file}`;
}

/** The paths of every release's fixture. */
export function fixturesOf({ file }: Promised): string[] {
  const names = readdirSync(RELEASED_DIR).filter((name) => name.endsWith(file));
  if (names.length === 0) throw new Error(`${RELEASED_DIR} has no ${file} to compare with.`);
  return names.map((name) => join(RELEASED_DIR, name));
}
