// An organisation's next schedule with the same headings is read with the mapping of its last.
import { createHash } from "node:crypto";
import { type Actor, type Call, type PeriodChange, requireActor } from "#libs/coordination/platform/index.ts";
import type { ColumnMapping, Period } from "#libs/db/index.ts";
import {
  type ColumnChoice,
  type ColumnPreview,
  IGNORED_COLUMN,
  type NamedFile,
  previewColumns,
  type PreviewedColumn,
  type ReadOptions,
} from "#libs/formats/index.ts";
import { periodToSubmitIn } from "./submitter.ts";

interface ScheduleFiles {
  readonly files: readonly NamedFile[];
  readonly options: ReadOptions;
}

type Mapping = Pick<ColumnMapping, "headingsHash" | "fields">;

export interface ScheduleColumns extends ColumnPreview {
  readonly file: string;
  readonly isRemembered: boolean;
}

/** Of requests with their links, the table of requests: it has more columns that a schedule has. */
async function tableOf({ files, options }: ScheduleFiles): Promise<(ColumnPreview & { file: string }) | undefined> {
  const tables = [];
  for (const file of files) {
    const table = await previewColumns(file, options);
    if (table) tables.push({ ...table, file: file.name });
  }
  const readCount = ({ columns }: ColumnPreview): number => columns.filter(({ field }) => field !== null).length;
  return tables.sort((a, b) => readCount(b) - readCount(a))[0];
}

/** The same for the same headings in any order. A blank or repeated heading counts with its position. */
function layoutOf({ columns }: ColumnPreview): { headingsHash: string; sorted: PreviewedColumn[] } {
  const plain = columns.map(({ heading }) => heading.toLowerCase().replace(/\s+/g, " "));
  const labelled = columns.map((column, at) => {
    const isOwn = plain[at] !== "" && plain.indexOf(plain[at]) === plain.lastIndexOf(plain[at]);
    return { column, label: JSON.stringify([plain[at], isOwn ? null : at]) };
  });
  labelled.sort((a, b) => (a.label < b.label ? -1 : 1));
  const labels = labelled.map(({ label }) => label).join();
  return {
    headingsHash: createHash("sha256").update(labels).digest("base64url"),
    sorted: labelled.map(({ column }) => column),
  };
}

/** The caller's airlines, and the period's coordinator if the caller acts for it. */
function organisationsOf({ memberships, isAdministrator }: Actor, { coordinatorId }: Period): string[] {
  const own = memberships
    .filter(
      ({ kind, role, organisationId }) => role === "member" && (kind === "airline" || organisationId === coordinatorId),
    )
    .map(({ organisationId }) => organisationId);
  return isAdministrator ? [...own, coordinatorId] : own;
}

/** Undefined where the caller gives a mapping, even an empty one, or none is remembered. */
export async function rememberedColumns(
  call: Call,
  period: Period,
  input: ScheduleFiles,
): Promise<ColumnChoice[] | undefined> {
  if (input.options.columns) return undefined;
  const { columnMapping } = call.db.prisma;
  const organisationId = { in: organisationsOf(requireActor(call), period) };
  // Opening a large file once more is costly.
  if ((await columnMapping.count({ where: { organisationId } })) === 0) return undefined;
  const table = await tableOf(input);
  if (!table) return undefined;
  const { headingsHash, sorted } = layoutOf(table);
  const stored = await columnMapping.findFirst({
    where: { organisationId, headingsHash },
    orderBy: { updatedAt: "desc" },
  });
  return stored?.fields.flatMap((field, at) => (field ? { position: sorted[at].position, field } : []));
}

/** What to remember of the mapping that the caller gave, if any. */
export async function mappingToRemember(input: ScheduleFiles): Promise<Mapping | undefined> {
  const table = input.options.columns && (await tableOf(input));
  if (!table) return undefined;
  const { headingsHash, sorted } = layoutOf(table);
  const fields = sorted.map(({ field, reason }) => (reason === "mapping" ? (field ?? IGNORED_COLUMN) : ""));
  return { headingsHash, fields };
}

/** For the caller's airlines that the file is about, or else for the coordinator. An empty mapping forgets. */
export async function rememberMapping(
  { tx, actor, period, access }: PeriodChange,
  { headingsHash, fields }: Mapping,
  airlines: ReadonlySet<string>,
): Promise<void> {
  const own = actor.memberships
    .filter(({ role, designators }) => role === "member" && designators.some((each) => airlines.has(each)))
    .map(({ organisationId }) => organisationId);
  for (const organisationId of own.length === 0 && access.coordinates ? [period.coordinatorId] : own) {
    const key = { organisationId, headingsHash };
    if (fields.some(Boolean)) {
      await tx.columnMapping.upsert({
        where: { organisationId_headingsHash: key },
        create: { ...key, fields },
        update: { fields },
      });
    } else await tx.columnMapping.deleteMany({ where: key });
  }
}

/** What each column of a schedule is taken for, also where reading it fails. SSIM has no table. */
export async function previewScheduleColumns(
  call: Call,
  input: ScheduleFiles & { readonly periodId: string },
): Promise<{ table: ScheduleColumns | null }> {
  const { period } = await periodToSubmitIn(call, input.periodId);
  const remembered = await rememberedColumns(call, period, input);
  const table = await tableOf({
    ...input,
    options: { ...input.options, columns: remembered ?? input.options.columns },
  });
  return { table: table ? { ...table, isRemembered: remembered !== undefined } : null };
}
