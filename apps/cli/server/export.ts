import type { ExportFlags } from "../commands/export.ts";
import { checkWritable, isWorkbookName, saveOrPrint } from "../files.ts";
import { Client } from "./client.ts";

/** Reads fields of a period, or says that there is none. */
export async function readPeriod<Fields>(client: Client, id: string, fields: string): Promise<Fields> {
  const { period } = await client.query<{ period: Fields | null }>(
    `query Period($id: ID!) { period(id: $id) { ${fields} } }`,
    { id },
  );
  if (!period) throw new Error(`There is no period "${id}" that this key may see.`);
  return period;
}

export async function readVersion<Fields>(
  client: Client,
  periodId: string,
  number: number,
  fields: string,
): Promise<Fields> {
  const { version } = await readPeriod<{ version: Fields | null }>(
    client,
    periodId,
    `version(number: ${number}) { ${fields} }`,
  );
  if (!version) throw new Error(`The period has no version ${number} that this key may see.`);
  return version;
}

export async function exportVersion({ server, period, version, out }: ExportFlags): Promise<void> {
  await checkWritable(out);
  const fields = `file: export(what: ALLOCATION, format: ${isWorkbookName(out) ? "XLSX" : "CSV"}) { content }`;
  const { file } = await readVersion<{ file: { content: string } }>(new Client(server), period, version, fields);
  await saveOrPrint(out, Buffer.from(file.content, "base64"));
}
