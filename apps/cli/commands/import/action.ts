import { basename, resolve } from "node:path";
import { counted, formatUtcOffset } from "#libs/domain/index.ts";
import { loadCaseFolder } from "#libs/formats/index.ts";
import type { JsonFlag, ReadFlags } from "../../flags/common.ts";
import { withBar } from "../../output/progress.ts";
import { printJson, warn } from "../../output/terminal.ts";
import {
  Client,
  describeServerIssue,
  ISSUE_FIELDS,
  ON_REFUSAL,
  type Refusal,
  type ServerIssue,
  successOf,
} from "../../server/client.ts";
import { fileInput, readOptionsInput } from "../../server/uploads.ts";

export interface ImportFlags extends ReadFlags, JsonFlag {
  readonly server: string;
  readonly name?: string;
  readonly dryRun?: boolean;
  readonly utcOffset?: number;
}

const PREVIEW_CASE = `mutation PreviewCase($input: ImportCaseInput!) {
  result: previewCase(input: $input) {
    ... on CasePreview { requests: requestCount links: linkCount scenarios: scenarioCount warnings { ${ISSUE_FIELDS} } }
    ${ON_REFUSAL}
  }
}`;
const START_IMPORT = `mutation StartCaseImport($input: ImportCaseInput!, $key: String) {
  result: startCaseImport(input: $input, idempotencyKey: $key) { ... on ImportJob { id } ${ON_REFUSAL} }
}`;
const JOB = `query ImportJob($id: ID!) {
  job: importJob(id: $id) {
    stage storedCount requestCount
    result { ... on ImportSummary { period { id name } warnings { ${ISSUE_FIELDS} } } ${ON_REFUSAL} }
  }
}`;

type Preview = Record<"requests" | "links" | "scenarios", number> & { readonly warnings: readonly ServerIssue[] };

interface Summary {
  readonly period: { readonly id: string; readonly name: string };
  readonly warnings: readonly ServerIssue[];
}

interface Job {
  readonly stage: "QUEUED" | "CHECKING" | "STORING" | "ENDED";
  readonly storedCount: number;
  readonly requestCount: number | null;
  readonly result: Summary | Refusal | null;
}

async function runJob(client: Client, input: object, show: (share: number, status: string) => void): Promise<Summary> {
  show(0, "sending the files");
  const { id } = await client.mutate<{ id: string }>(START_IMPORT, { input });
  const answers = client.poll<{ job: Job | null }>(JOB, { id });
  for (;;) {
    const { job } = (await answers.next()).value;
    if (!job) throw new Error("This key may no longer see the import.");
    const { stage, storedCount, requestCount, result } = job;
    if (result) return successOf(result);
    if (stage === "STORING" && requestCount) {
      show(
        storedCount / requestCount,
        `stored ${storedCount.toLocaleString("en")} of ${counted(requestCount, "request")}`,
      );
    } else show(0, stage === "QUEUED" ? "waiting for a worker" : "checking the files");
  }
}

export async function importCase(folder: string, flags: ImportFlags): Promise<void> {
  const client = new Client(flags.server);
  const files = await loadCaseFolder(folder);
  const input = {
    name: flags.name ?? basename(resolve(folder)),
    utcOffset: formatUtcOffset(flags.utcOffset ?? 0),
    files: files.map(fileInput),
    options: readOptionsInput(flags),
  };
  if (flags.dryRun) {
    const { warnings, ...size } = await client.mutate<Preview>(PREVIEW_CASE, { input });
    warn(warnings.map(describeServerIssue), Infinity);
    if (flags.json) return printJson({ ...size, warnings });
    return console.log(
      `It would import ${counted(size.requests, "request")}, ${counted(size.links, "link")} and ${counted(size.scenarios, "scenario")}.`,
    );
  }
  const { period, warnings } = await withBar((show) => runJob(client, input, show));
  warn(warnings.map(describeServerIssue));
  if (flags.json) printJson({ periodId: period.id });
  else console.log(`Imported "${period.name}" as the period ${period.id}`);
}
