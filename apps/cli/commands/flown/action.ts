import { counted, isIsoDate } from "#libs/domain/index.ts";
import { loadFile } from "#libs/formats/index.ts";
import type { JsonFlag } from "../../flags/common.ts";
import { printJson, warn } from "../../output/terminal.ts";
import { Client, describeServerIssue, ISSUE_FIELDS, ON_REFUSAL, type ServerIssue } from "../../server/client.ts";
import { fileInput, readOptionsInput, type UploadFlags } from "../../server/uploads.ts";

export interface FlownFlags extends UploadFlags, JsonFlag {
  readonly server: string;
  readonly period: string;
  readonly from?: string;
  readonly to?: string;
  readonly dryRun?: boolean;
}

const UPLOAD = `mutation UploadFlown($input: UploadFlownInput!, $dryRun: Boolean) {
  result: uploadFlown(input: $input, dryRun: $dryRun) {
    ... on FlownUpload {
      added corrected unchanged findingCounts { finding count } errors { ${ISSUE_FIELDS} } warnings { ${ISSUE_FIELDS} }
    }
    ${ON_REFUSAL}
  }
}`;

interface Upload extends Record<"added" | "corrected" | "unchanged", number> {
  readonly findingCounts: readonly { readonly finding: string; readonly count: number }[];
  readonly errors: readonly ServerIssue[];
  readonly warnings: readonly ServerIssue[];
}

export async function uploadFlown(path: string, flags: FlownFlags): Promise<void> {
  const { from: firstDate, to: lastDate, dryRun } = flags;
  if ((firstDate ?? lastDate) && ![firstDate, lastDate].every((date) => isIsoDate(date ?? "")))
    throw new Error("Give both --from and --to, as YYYY-MM-DD.");
  const client = new Client(flags.server);
  const input = {
    periodId: flags.period,
    file: fileInput(await loadFile(path)),
    covers: firstDate && { firstDate, lastDate },
    options: readOptionsInput(flags),
  };
  const { errors, ...upload } = await client.mutate<Upload>(UPLOAD, { input, dryRun });
  warn(upload.warnings.map(describeServerIssue), dryRun ? Infinity : undefined);
  if (errors.length > 0) throw new Error(errors.map(describeServerIssue).join("\n"));
  if (flags.json) return printJson(upload);
  const { added, corrected, unchanged, findingCounts } = upload;
  console.log(
    `${counted(added, "new movement")}, ${corrected} corrected and ${unchanged} known already.${dryRun ? " Nothing is saved." : ""}`,
  );
  for (const { finding, count } of findingCounts) console.log(`${finding.toLowerCase().replace("_", " ")}: ${count}`);
}
