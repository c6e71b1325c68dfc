import type { Progress } from "#libs/solver/index.ts";
import { priorityOrderOf } from "../../flags/model.ts";
import { checkWritable } from "../../output/files.ts";
import { withProgress } from "../../output/progress.ts";
import { printSolveReport } from "../../output/report.ts";
import { warn } from "../../output/terminal.ts";
import { Client, ON_REFUSAL } from "../../server/client.ts";
import { ServerPeriod } from "../../server/period.ts";
import type { SolveFlags } from "./flags.ts";
import { versionReport } from "./server-report.ts";

const QUEUED_NOTICE_MS = 30_000;
const EXIT_INTERRUPTED = 130;

const SOLVE = `mutation Solve($input: SolveInput!, $key: String) {
  result: solve(input: $input, idempotencyKey: $key) { ... on Run { id } ${ON_REFUSAL} }
}`;
const RUN = `query Run($id: ID!) {
  run(id: $id) { status failure version { number } progress { phase seconds objective lowerBound gap } }
}`;
const CANCEL = "mutation Cancel($id: ID!) { cancelRun(id: $id) { __typename } }";

interface Run {
  readonly status: "QUEUED" | "RUNNING" | "SUCCEEDED" | "FAILED" | "CANCELLED";
  readonly failure: string | null;
  readonly version: { readonly number: number } | null;
  readonly progress: Progress | null;
}

async function replanOptions(period: ServerPeriod, { replan, moveCost }: SolveFlags): Promise<object> {
  if (replan === undefined) return {};
  if (!/^\d{1,9}$/.test(replan))
    throw new Error(`With --server, --replan takes a version's number, and not "${replan}".`);
  const { id } = await period.readVersion<{ id: string }>(Number(replan), "id");
  return { baseVersionId: id, moveCost };
}

/** Waits for a run's version. */
async function follow(client: Client, id: string, show: (progress: Progress) => void): Promise<number> {
  let noticeAtMs = Date.now() + QUEUED_NOTICE_MS;
  const answers = client.poll<{ run: Run | null }>(RUN, { id });
  for (;;) {
    const { run } = (await answers.next()).value;
    if (!run) throw new Error("This key may no longer see the run.");
    if (run.version) return run.version.number;
    if (run.status === "CANCELLED") throw new Error("The run was cancelled.");
    if (run.status === "FAILED") throw new Error(`The run failed: ${run.failure}`);
    if (run.progress) show(run.progress);
    if (run.status === "QUEUED" && Date.now() > noticeAtMs) {
      warn(["The run is still queued: the server's workers are busy, or it has none."]);
      noticeAtMs = Infinity;
    }
  }
}

async function writePeriodModel(period: ServerPeriod, path: string, flags: SolveFlags): Promise<void> {
  if (flags.replan !== undefined) throw new Error("With --server, --write-model does not take --replan.");
  type Files = { rules: string; caseFiles: { name: string; content: string }[] | null };
  const { rules, caseFiles } = await period.read<Files>("rules caseFiles { name content }");
  if (!caseFiles) throw new Error("Only the period's coordinator may write its model.");
  const { readCaseFiles } = await import("#libs/formats/index.ts");
  const { readRules } = await import("../../case/read.ts");
  const { saveModel } = await import("../../case/write.ts");
  const { problem } = await readCaseFiles(
    caseFiles.map(({ name, content }) => ({ name, bytes: Buffer.from(content, "base64") })),
  );
  const periodRules = rules === "GUIDELINES" ? "guidelines" : "paper";
  await saveModel(path, problem, flags, await readRules(problem, { ...flags, rules: flags.rules ?? periodRules }));
}

export async function solveOnServer(server: string, periodId: string, flags: SolveFlags): Promise<void> {
  const { tau, rejectionCost, durationCost, gap, seed, out, writeModel } = flags;
  if (flags.pins !== undefined)
    throw new Error("With --server, the pins are the period's own, so --pins has no place.");
  await checkWritable(out);
  const client = new Client(server);
  const period = new ServerPeriod(client, periodId);
  if (writeModel !== undefined) {
    await writePeriodModel(period, writeModel, flags);
    if (out === undefined && !flags.json) return console.log(`Wrote ${writeModel}.`);
  }
  const options = {
    ...{ rejectionCost, durationCost, gap, seed, timeLimitSeconds: flags.timeLimit },
    rules: flags.rules?.toUpperCase(),
    maxGroundTimeGrowthMinutes: flags.maxGroundTimeGrowth,
    priorityOrder: priorityOrderOf(flags)?.toUpperCase(),
    maxShiftMinutes: flags.maxShift,
    fairnessFactor: flags.fairness,
    ...(await replanOptions(period, flags)),
  };
  const { id } = await client.mutate<{ id: string }>(SOLVE, { input: { periodId, tau, options } });
  process.once("SIGINT", () => {
    const exit = (): never => process.exit(EXIT_INTERRUPTED);
    client.query(CANCEL, { id }).then(exit, exit);
  });
  const version = await withProgress(flags, (show) => follow(client, id, show));
  if (out !== undefined) await period.saveVersion(version, out);
  printSolveReport(await versionReport(period, version), flags.json);
}
