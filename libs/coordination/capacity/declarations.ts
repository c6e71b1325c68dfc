import { concernsViewer } from "#libs/coordination/analysis/index.ts";
import {
  accessTo,
  type Call,
  type InputIssue,
  inInput,
  invalid,
  IssueList,
  notify,
  type PeriodAccess,
  type PeriodChange,
  requireCoordinator,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import {
  defineDrafts,
  type DraftForm,
  type FileProposal,
  findContents,
  findHeaders,
  proposeFile,
  type StoredCapacity,
} from "#libs/coordination/drafts/index.ts";
import { latestSnapshot, traitsUnder } from "#libs/coordination/versions/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import {
  asDeclared,
  counted,
  type DeclaredCapacity,
  quotaAgreementCheck,
  sortDeclared,
  unmatchedCheck,
} from "#libs/domain/index.ts";
import {
  layOutCapacity,
  type NamedFile,
  readCapacities,
  readDeclaration,
  type ReadOptions,
} from "#libs/formats/index.ts";
import { breachUnder, type CapacityBreach } from "./breach.ts";
import {
  checkDeclared,
  type DeclaredForm,
  declaredOf,
  laidOut,
  localClocksOf,
  type RunwayForm,
  validDeclaration,
} from "./form.ts";
import { isHardRunway, withRunwayLimits } from "./runway-limits.ts";
import { type TraitTablesForm, validTraitTables } from "./trait-tables.ts";

/** One of the two: a whole declaration, or only its hard runway windows. */
interface LimitsForm {
  readonly limits?: readonly RunwayForm[] | null;
  readonly declared?: DeclaredForm | null;
  /** With either, or alone. */
  readonly traitTables?: TraitTablesForm | null;
}

function declaredIn(stored: StoredCapacity): DeclaredCapacity {
  return stored.declared ?? asDeclared(stored);
}

/** Without the limits on other airlines. */
export function readableLimits(access: PeriodAccess, stored: StoredCapacity): DeclaredCapacity {
  const { windows, bands, quotas } = declaredIn(stored);
  return sortDeclared([...windows, ...bands, ...quotas].filter((limit) => concernsViewer(access, limit)));
}

/** The draft, or else the latest that is published. */
export async function newestContent(tx: Tx, period: Period): Promise<StoredCapacity> {
  const newest = (await findHeaders(tx, "capacity", "periodId", [period.id])).slice(0, 1).map(({ id }) => id);
  return (await findContents(tx, "capacity", newest)).at(0)?.content ?? { capacities: [] };
}

/** The content, with these hard runway windows in place of its own. */
async function withLimits(
  tx: Tx,
  period: Period,
  content: StoredCapacity,
  limits: readonly RunwayForm[],
): Promise<StoredCapacity> {
  const [given, clocks] = [declaredOf({ windows: limits }, period), await localClocksOf(tx, period)];
  checkDeclared(given, period, clocks, () => "limits");
  const declared = withRunwayLimits(
    declaredIn(content),
    given.windows,
    (entry) => layOutCapacity(sortDeclared([entry]), period, clocks).capacities,
  );
  return laidOut(declared, period, clocks, "limits");
}

function validLimits(
  { limits, declared }: LimitsForm,
  before: StoredCapacity,
  period: Period,
  tx: Tx,
): Promise<StoredCapacity> {
  if (limits && !declared) return withLimits(tx, period, before, limits);
  if (declared && !limits) return validDeclaration(tx, period, declared);
  throw invalid("declared", "Give either declared or limits.");
}

/** What the form leaves out, its limits or its tables, stays as it is. */
async function validContent(form: LimitsForm, period: Period, tx: Tx): Promise<StoredCapacity> {
  const before = await newestContent(tx, period);
  const content =
    form.traitTables && !form.limits && !form.declared ? before : await validLimits(form, before, period, tx);
  const traitTables = form.traitTables
    ? validTraitTables(form.traitTables, period, before.traitTables)
    : before.traitTables;
  return { ...content, traitTables };
}

async function notifyAffected({ tx, period }: PeriodChange, number: number): Promise<void> {
  const periodId = period.id;
  const affected = await tx.organisation.findMany({
    where: {
      OR: [
        { airlines: { some: { requests: { some: { periodId } } } } },
        { operatedAirports: { some: { code: { in: period.airportCodes } } } },
      ],
    },
  });
  const message = `Capacity declaration ${number} is published.`;
  await notify(
    tx,
    affected.map((each) => ({ organisationId: each.id, periodId, kind: "capacity_published", message })),
  );
}

async function notifyOfBreach({ tx, period }: PeriodChange, number: number, rows: StoredCapacity): Promise<void> {
  const breach = await breachUnder(tx, period, rows);
  if (!breach) return;
  const message = `Capacity declaration ${number} needs a replan. ${breach.summary}`;
  await notify(tx, [
    { organisationId: period.coordinatorId, periodId: period.id, kind: "capacity_published", message },
  ]);
}

/** What publishing these limits would do to the slots in force. It saves nothing. */
export async function previewBreach(call: Call, period: Period, form: LimitsForm): Promise<CapacityBreach | null> {
  requireCoordinator(accessTo(call.actor, period));
  return breachUnder(call.db.prisma, period, await validContent(form, period, call.db.prisma));
}

/** What is doubtful in a declaration, given the requests as they stand. Only for those who may see them all. */
export async function declarationWarnings(call: Call, period: Period, stored: StoredCapacity): Promise<InputIssue[]> {
  if (!accessTo(call.actor, period).readsDrafts) return [];
  const { problem } = await latestSnapshot(call.db.prisma, period.id);
  const [unmatched, disagreeing] = [
    unmatchedCheck(problem.requests.map(traitsUnder(stored).complete)),
    quotaAgreementCheck(),
  ];
  const declared = declaredIn(stored);
  const issueList = new IssueList();
  for (const list of ["windows", "bands", "quotas"] as const) {
    declared[list].forEach((entry, index) => issueList.add(unmatched(entry), inInput(`declared.${list}.${index}`)));
  }
  declared.quotas.forEach((entry, index) => issueList.add(disagreeing(entry), inInput(`declared.quotas.${index}`)));
  return issueList.refuseErrors();
}

/** The same of limits that are not saved. */
export async function previewWarnings(call: Call, period: Period, declared: DeclaredForm): Promise<InputIssue[]> {
  requireCoordinator(accessTo(call.actor, period));
  return declarationWarnings(call, period, await validContent({ declared }, period, call.db.prisma));
}

export function readDeclarationFile(
  call: Call,
  periodId: string,
  file: NamedFile,
  options: ReadOptions,
): Promise<FileProposal<{ declared: DeclaredCapacity }>> {
  return proposeFile(call, periodId, async (scope) => {
    const { problem } = await latestSnapshot(call.db.prisma, periodId);
    const requests = problem.requests.map(traitsUnder(problem).complete);
    return readDeclaration(file, { ...scope, requests }, options);
  });
}

export const capacityDrafts = defineDrafts({
  kind: "capacity",
  actions: { save: "saveCapacityDraft", publish: "publishCapacity", discard: "discardCapacityDraft" },
  contentOf: (form: DraftForm & LimitsForm, period, tx) => validContent(form, period, tx),
  async read(file, scope, options) {
    const { capacities: all, warnings } = await readCapacities(file, scope, options);
    const capacities = all.filter(isHardRunway);
    const message = `Left out: ${counted(all.length - capacities.length, "row")} of other limits than hard runway ones. readDeclarationFile reads them all.`;
    if (capacities.length < all.length) warnings.push({ file: file.name, severity: "warning", message });
    return { capacities, warnings };
  },
  async onPublish(change, { id, number }) {
    const [{ content }] = await findContents(change.tx, "capacity", [id]);
    if (content.capacities.length === 0 && !content.quotas?.length)
      throw wrongState("The draft has no limits. Add one first.");
    await notifyAffected(change, number);
    await notifyOfBreach(change, number, content);
  },
});
