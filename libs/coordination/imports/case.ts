import {
  accessTo,
  audit,
  type Call,
  type Change,
  type InputIssue,
  issueOfFile,
  readingFiles,
  transact,
  withAirportsAmong,
} from "#libs/coordination/platform/index.ts";
import { publishDraft, saveDraft } from "#libs/coordination/drafts/index.ts";
import {
  insertPeriod,
  lockDesignators,
  type NewPeriod,
  requirePeriodCreator,
} from "#libs/coordination/periods/index.ts";
import { storeCaseRequests } from "#libs/coordination/requests/index.ts";
import { type Period, refreshStatistics, type Tx } from "#libs/db/index.ts";
import { counted, type DateRange, type Problem, type TraitRules } from "#libs/domain/index.ts";
import { type NamedFile, readCaseFiles, type ReadOptions } from "#libs/formats/index.ts";

type CaseFields = Pick<NewPeriod, "name" | "utcOffset" | "submissionDeadline" | "autoConfirm" | "rules">;

export interface CaseInput extends CaseFields {
  readonly files: readonly NamedFile[];
  readonly options?: ReadOptions;
}

export interface CasePreview extends DateRange {
  readonly airports: readonly string[];
  readonly requestCount: number;
  readonly linkCount: number;
  readonly scenarioCount: number;
  readonly warnings: readonly InputIssue[];
}

function periodFor(fields: CaseFields, { firstDate, lastDate, requests, capacities, quotas = [] }: Problem): NewPeriod {
  const airports = [...new Set([capacities, quotas, requests].flatMap((rows) => rows.map(({ airport }) => airport)))];
  const simulated = requests.length > 0 && requests.every(({ id }) => id.startsWith("SIM"));
  return { ...fields, firstDate, lastDate, airports, simulated };
}

/** Each new designator becomes an airline of that name, for an administrator to rename and staff. */
async function addAirlines(tx: Tx, designators: readonly string[]): Promise<void> {
  await lockDesignators(tx, designators);
  const known = new Set((await tx.airline.findMany()).map(({ designator }) => designator));
  const data = designators.filter((name) => !known.has(name)).map((name) => ({ name, kind: "airline" as const }));
  const made = await tx.organisation.createManyAndReturn({ data });
  await tx.airline.createMany({ data: made.map(({ id, name }) => ({ designator: name, organisationId: id })) });
}

/** An airport may be stored under another of its codes than the case gives. */
function inCodesOf({ airportCodes }: Period, problem: Problem): Problem {
  const recoded = <T extends { readonly airport: string }>(rows: readonly T[]): T[] =>
    rows.map((row) => withAirportsAmong(airportCodes, row));
  return {
    ...problem,
    requests: recoded(problem.requests),
    capacities: recoded(problem.capacities),
    quotas: recoded(problem.quotas ?? []),
    scenarios: problem.scenarios.map((scenario) => ({ ...scenario, rows: recoded(scenario.rows) })),
  };
}

/** Makes a period of a problem that has been checked, with its capacity and scenarios published. */
export async function insertCase(change: Change, fields: CaseFields, given: Problem & TraitRules): Promise<Period> {
  const period = await insertPeriod(change, periodFor(fields, given));
  const problem = inCodesOf(period, given);
  const { requests, capacities, quotas, scenarios } = problem;
  await addAirlines(change.tx, [...new Set(requests.map(({ airline }) => airline))]);
  await storeCaseRequests(change, period.id, problem);
  const inPeriod = { ...change, period, access: accessTo(change.actor, period) };
  await audit(inPeriod, { summary: `Imported ${counted(requests.length, "request")}.` });
  for (const [kind, content, rowCount] of [
    ["capacity", { capacities, quotas, traitTables: given.traitTables }, capacities.length + (quotas?.length ?? 0)],
    ["scenarios", scenarios, scenarios.length],
  ] as const) {
    if (rowCount === 0) continue;
    const { revision } = await saveDraft(inPeriod, kind, {}, () => content);
    await publishDraft(inPeriod, kind, revision);
  }
  return period;
}

/** Refuses what an import would refuse, and saves nothing. */
export async function previewCase(call: Call, { files, options, ...fields }: CaseInput): Promise<CasePreview> {
  requirePeriodCreator(call);
  const { problem, warnings } = await readingFiles(() => readCaseFiles(files, options));
  const { firstDate, lastDate, airportCodes } = await transact(
    call,
    { action: "previewCase", input: null, dryRun: true },
    (change) => insertPeriod(change, periodFor(fields, problem)),
  );
  return {
    firstDate,
    lastDate,
    airports: airportCodes,
    requestCount: problem.requests.length,
    linkCount: problem.links.length,
    scenarioCount: problem.scenarios.length,
    warnings: warnings.map(issueOfFile),
  };
}

export async function importCase(
  call: Call,
  input: CaseInput,
  idempotencyKey?: string | null,
  onStored?: Change["onStored"],
): Promise<{ period: Period; requestCount: number; warnings: InputIssue[] }> {
  requirePeriodCreator(call);
  const { files, options, ...fields } = input;
  const { problem, warnings } = await readingFiles(() => readCaseFiles(files, options));
  const requests = problem.requests.map((request) => ({ ...request, asWritten: true }));
  const id = await transact(
    call,
    { action: "importCase", input, idempotencyKey },
    async (change) => (await insertCase({ ...change, onStored }, fields, { ...problem, requests })).id,
  );
  await refreshStatistics(call.db.prisma, requests.length, ["Request", "RequestRevision", "Link"]);
  const period = await call.db.prisma.period.findUniqueOrThrow({ where: { id } });
  return { period, requestCount: requests.length, warnings: warnings.map(issueOfFile) };
}
