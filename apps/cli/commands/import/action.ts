import { basename, resolve } from "node:path";
import { counted, formatUtcOffset } from "#libs/domain/index.ts";
import { loadCaseFolder } from "#libs/formats/index.ts";
import type { JsonFlag, ReadFlags } from "../../flags/common.ts";
import { printJson, warn } from "../../output/terminal.ts";
import { Client, describeServerIssue, ISSUE_FIELDS, ON_REFUSAL, type ServerIssue } from "../../server/client.ts";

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
const IMPORT_CASE = `mutation ImportCase($input: ImportCaseInput!, $key: String) {
  result: importCase(input: $input, idempotencyKey: $key) { ... on Period { id name } ${ON_REFUSAL} }
}`;
const DATE_ORDERS = { dmy: "DAY_FIRST", mdy: "MONTH_FIRST" };

type Preview = Record<"requests" | "links" | "scenarios", number> & { readonly warnings: readonly ServerIssue[] };

export async function importCase(folder: string, flags: ImportFlags): Promise<void> {
  const client = new Client(flags.server);
  const files = await loadCaseFolder(folder);
  const input = {
    name: flags.name ?? basename(resolve(folder)),
    utcOffset: formatUtcOffset(flags.utcOffset ?? 0),
    files: files.map(({ name, bytes }) => ({ name, content: Buffer.from(bytes).toString("base64") })),
    options: {
      dateOrder: flags.dateOrder && DATE_ORDERS[flags.dateOrder],
      encoding: flags.encoding,
      sheet: flags.sheet,
      columns: flags.columns,
      roundTimes: flags.roundTimes,
      airport: flags.airport,
    },
  };
  const { warnings, ...size } = await client.mutate<Preview>(PREVIEW_CASE, { input });
  warn(warnings.map(describeServerIssue), flags.dryRun ? Infinity : undefined);
  if (flags.dryRun) {
    if (flags.json) return printJson({ ...size, warnings });
    return console.log(
      `It would import ${counted(size.requests, "request")}, ${counted(size.links, "link")} and ${counted(size.scenarios, "scenario")}.`,
    );
  }
  const period = await client.mutate<{ id: string; name: string }>(IMPORT_CASE, { input });
  if (flags.json) printJson({ periodId: period.id });
  else console.log(`Imported "${period.name}" as the period ${period.id}`);
}
