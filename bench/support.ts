import { existsSync } from "node:fs";
import { join } from "node:path";

export interface BenchOptions {
  /** A folder of case folders. Without one, benchmarks use generated cases of the same size. */
  readonly casesDir?: string;
  /** A folder with the public timetable and weather history that the weather benchmark names. */
  readonly timetablesDir?: string;
  /** A checkout of the commit that the load benchmark compares with. Without one, it makes its own. */
  readonly baselineDir?: string;
  /** A Node script that scores an allocation independently, for the networks and Edinburgh benchmarks. */
  readonly checker?: string;
  /** The long form: more seeds, the largest cases and higher caps. */
  readonly full: boolean;
}

export function findCase({ casesDir }: BenchOptions, name: string): string | null {
  return casesDir && existsSync(join(casesDir, name)) ? join(casesDir, name) : null;
}

export function printTable(title: string, rows: readonly Record<string, string | number>[]): void {
  const columns = Object.keys(rows[0] ?? {});
  const lines = [columns, columns.map(() => "---"), ...rows.map((row) => columns.map((name) => row[name]))];
  console.log(`\n### ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

/** The value below which `share` of the samples lie. */
export function percentile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * samples.length) - 1)];
}

export async function timed<T>(work: () => T | Promise<T>): Promise<{ value: T; seconds: number }> {
  const startMs = performance.now();
  const value = await work();
  return { value, seconds: (performance.now() - startMs) / 1000 };
}
