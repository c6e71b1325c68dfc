import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";

/** Release 0.1.0. */
export const BASELINE_COMMIT = "933392e";

/** Gives `work` a checkout of the baseline: the one that is named, or else a temporary one from the git history. */
export async function withBaseline<T>(folder: string | undefined, work: (root: string) => Promise<T>): Promise<T> {
  if (folder) return work(resolve(process.env.INIT_CWD ?? "", folder));
  const root = mkdtempSync(join(tmpdir(), "slotwright-baseline-"));
  try {
    const archive = join(root, "source.tar");
    try {
      execFileSync("git", ["archive", "--output", archive, BASELINE_COMMIT], { cwd: PACKAGE_ROOT, stdio: "pipe" });
    } catch (cause) {
      const remedy = "Run `git fetch --unshallow`, or name a checkout of it with --baseline.";
      throw new Error(`The git history here lacks commit ${BASELINE_COMMIT}. ${remedy}`, { cause });
    }
    execFileSync("tar", ["-xf", archive], { cwd: root });
    return await work(root);
  } finally {
    rmSync(root, { recursive: true });
  }
}
