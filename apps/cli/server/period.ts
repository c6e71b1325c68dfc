import { mkdir } from "node:fs/promises";
import { basename, join } from "node:path";
import { caseFileIn, isWorkbookName, refuseWriting, saveFile, saveOrPrint } from "../output/files.ts";
import type { Client } from "./client.ts";

/** A period on a server. Reading one, or a version, that the key may not see is an error. */
export class ServerPeriod {
  constructor(
    private readonly client: Client,
    private readonly id: string,
  ) {}

  async read<Fields>(fields: string): Promise<Fields> {
    const query = `query Period($id: ID!) { period(id: $id) { ${fields} } }`;
    const { period } = await this.client.query<{ period: Fields | null }>(query, { id: this.id });
    if (!period) throw new Error(`There is no period "${this.id}" that this key may see.`);
    return period;
  }

  async readVersion<Fields>(number: number, fields: string): Promise<Fields> {
    const { version } = await this.read<{ version: Fields | null }>(`version(number: ${number}) { ${fields} }`);
    if (!version) throw new Error(`The period has no version ${number} that this key may see.`);
    return version;
  }

  /** What a solve would read now, into a folder that holds no case yet. */
  async saveCase(folder: string): Promise<void> {
    const present = await caseFileIn(folder);
    if (present) throw new Error(`${folder} already has ${present}. Choose another folder.`);
    type Files = { caseFiles: { name: string; content: string }[] | null };
    const { caseFiles } = await this.read<Files>("caseFiles { name content }");
    if (!caseFiles) throw new Error("Only the period's coordinator may fetch its case.");
    await mkdir(folder, { recursive: true }).catch((error) => refuseWriting(folder, error));
    for (const { name, content } of caseFiles)
      await saveFile(join(folder, basename(name)), Buffer.from(content, "base64"));
  }

  /** To standard output without a path. */
  async saveVersion(number: number, path?: string): Promise<void> {
    const fields = `file: export(what: ALLOCATION, format: ${isWorkbookName(path) ? "XLSX" : "CSV"}) { content }`;
    const { file } = await this.readVersion<{ file: { content: string } }>(number, fields);
    await saveOrPrint(path, Buffer.from(file.content, "base64"));
  }
}
