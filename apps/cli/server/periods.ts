import { isWorkbookName, saveOrPrint } from "../output/files.ts";
import type { Client } from "./client.ts";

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

/** To standard output without a path. */
export async function saveVersion(client: Client, periodId: string, number: number, path?: string): Promise<void> {
  const fields = `file: export(what: ALLOCATION, format: ${isWorkbookName(path) ? "XLSX" : "CSV"}) { content }`;
  const { file } = await readVersion<{ file: { content: string } }>(client, periodId, number, fields);
  await saveOrPrint(path, Buffer.from(file.content, "base64"));
}
