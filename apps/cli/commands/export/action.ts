import { checkWritable } from "../../output/files.ts";
import { Client } from "../../server/client.ts";
import { saveVersion } from "../../server/periods.ts";

export interface ExportFlags {
  readonly server: string;
  readonly period: string;
  readonly version: number;
  readonly out?: string;
}

export async function exportVersion({ server, period, version, out }: ExportFlags): Promise<void> {
  await checkWritable(out);
  await saveVersion(new Client(server), period, version, out);
}
