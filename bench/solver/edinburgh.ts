import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { DEFAULT_WEIGHTS } from "#libs/domain/index.ts";

/** The benchmark rejects nothing, and has no weather. */
export const EDINBURGH_OPTIONS = { ...DEFAULT_WEIGHTS, tau: 0, rejectionCost: 1000, gap: 0, timeLimitSeconds: 60 };

interface Season {
  readonly name: string;
  readonly publishedMinutes: number;
  /** Ours in steps. It differs from the published minutes only where those are a misprint. */
  readonly objective: number;
}

/** The seasons of published.csv in which a passenger limit binds, or those in which none does. */
export async function edinburghSeasons(folder: string, terminalBinds: "yes" | "no"): Promise<Season[]> {
  const rows = parse<Record<string, string>>(await readFile(join(folder, "published.csv")), { columns: true });
  return rows
    .filter((row) => row.terminal_binds === terminalBinds)
    .map((row) => ({
      name: row.case,
      publishedMinutes: Number(row.published_minutes),
      objective: Number(row.objective),
    }));
}
