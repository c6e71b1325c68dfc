import { type Call, readPeriod, today } from "#libs/coordination/platform/index.ts";
import { latestSnapshot } from "#libs/coordination/versions/index.ts";
import { templateGrid, writeCaseFiles } from "#libs/formats/index.ts";
import { csvDownload, type Download, tableDownload, type TableFormat } from "./download.ts";

/** What a solve would read now, as a case folder. Null for those who may not see every airline's requests. */
export async function exportCase(call: Call, periodId: string): Promise<Download[] | null> {
  const { access } = await readPeriod(call, periodId);
  if (!access.readsDrafts) return null;
  return writeCaseFiles((await latestSnapshot(call.db.prisma, periodId)).problem).map(csvDownload);
}

export function template(kind: Parameters<typeof templateGrid>[0], format: TableFormat): Promise<Download> {
  return tableDownload(kind, kind, templateGrid(kind, today()), format);
}
