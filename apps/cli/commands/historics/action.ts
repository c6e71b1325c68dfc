import { loadFile } from "#libs/formats/index.ts";
import { checkWritable, saveOrPrint } from "../../output/files.ts";
import { warn } from "../../output/terminal.ts";
import { Client, describeServerIssue, ISSUE_FIELDS, ON_REFUSAL, type ServerIssue } from "../../server/client.ts";
import { ServerPeriod } from "../../server/period.ts";
import { fileInput, readOptionsInput, type UploadFlags } from "../../server/uploads.ts";

export interface HistoricsFlags extends UploadFlags {
  readonly server: string;
  readonly period: string;
  readonly out?: string;
  readonly import?: string;
  readonly dryRun?: boolean;
}

const IMPORT = `mutation ImportHistorics($periodId: ID!, $file: FileInput!, $options: ReadOptionsInput, $dryRun: Boolean) {
  result: importHistorics(periodId: $periodId, file: $file, options: $options, dryRun: $dryRun) {
    ... on HistoricsChanged { added changed removed warnings { ${ISSUE_FIELDS} } }
    ${ON_REFUSAL}
  }
}`;

type Changed = Record<"added" | "changed" | "removed", number> & { readonly warnings: readonly ServerIssue[] };

export async function historics(flags: HistoricsFlags): Promise<void> {
  const { period: periodId, out, dryRun } = flags;
  const client = new Client(flags.server);
  if (flags.import === undefined) {
    await checkWritable(out);
    const { shl } = await new ServerPeriod(client, periodId).read<{ shl: { content: string } | null }>(
      "shl { content }",
    );
    if (!shl) throw new Error("The period has no historics that this key may see.");
    return saveOrPrint(out, Buffer.from(shl.content, "base64"));
  }
  if (out !== undefined) throw new Error("Give --import or --out, and not both.");
  const variables = {
    periodId,
    file: fileInput(await loadFile(flags.import)),
    options: readOptionsInput(flags),
    dryRun,
  };
  const { added, changed, removed, warnings } = await client.mutate<Changed>(IMPORT, variables);
  warn(warnings.map(describeServerIssue), dryRun ? Infinity : undefined);
  console.log(`Series: ${added} new, ${changed} changed, ${removed} removed.${dryRun ? " Nothing is saved." : ""}`);
}
