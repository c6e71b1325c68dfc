import { checkWritable } from "../../output/files.ts";
import { Client } from "../../server/client.ts";
import { ServerPeriod } from "../../server/period.ts";

export interface ExportFlags {
  readonly server: string;
  readonly period: string;
  readonly version: number;
  readonly out?: string;
}

export async function exportVersion({ server, period, version, out }: ExportFlags): Promise<void> {
  await checkWritable(out);
  await new ServerPeriod(new Client(server), period).saveVersion(version, out);
}
