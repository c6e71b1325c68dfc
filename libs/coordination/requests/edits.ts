import {
  type Call,
  type ChangeOptions,
  changePeriod,
  inInput,
  type InputIssue,
  invalid,
  type PeriodChange,
  requireCoordinator,
  withAirportsAmong,
} from "#libs/coordination/platform/index.ts";
import type { Request } from "#libs/db/index.ts";
import type { IsoDate, PriorityClass } from "#libs/domain/index.ts";
import { changeRequests } from "./change.ts";
import { withOtherEnds } from "./flight-ends.ts";
import { type Forms, givenValues, inForm, readForms, type ValuesForm } from "./forms/index.ts";
import { type ChangePreview, withPreview } from "./preview.ts";
import { planSplit } from "./split.ts";
import {
  checkRequestChanges,
  currentRequests,
  linksOf,
  periodIdOf,
  planAmendments,
  type RequestChanges,
  type RequestRef,
  valuesOf,
} from "./store/index.ts";

export interface RequestsOutcome {
  readonly dryRun: boolean;
  readonly count: number;
  /** Empty after a dry run. */
  readonly requestIds: readonly string[];
  readonly warnings: readonly InputIssue[];
  /** Only after a dry run. */
  readonly preview?: ChangePreview;
}

type EditOptions = Pick<ChangeOptions, "dryRun" | "idempotencyKey">;

interface LinkForm {
  readonly fromId: string;
  readonly toId: string;
  readonly dayOffset: number;
  readonly minMinutes: number;
  readonly maxMinutes?: number | null;
}

interface Review extends RequestRef {
  readonly priorityClass?: PriorityClass | null;
  readonly rejectionCost?: number | null;
}

/** The requests that an input names, and the field in which it names each. */
interface Named {
  readonly refs: readonly RequestRef[];
  fieldOf(index: number): string;
}

type PlanChanges = (change: PeriodChange) => RequestChanges | Promise<RequestChanges>;

function edit(
  call: Call,
  options: ChangeOptions & { periodId: string },
  plan: PlanChanges,
  namedIds: readonly string[] = [],
): Promise<RequestsOutcome> {
  const dryRun = options.dryRun ?? false;
  return changePeriod(call, { ...options, sharedUntilPublished: true }, async (change) => {
    const changes = await plan(change);
    // With no slots to decide and nothing to compare, writing would only use up ids.
    if (dryRun && namedIds.length === 0 && change.period.publishedVersionId === null) {
      const { entries, warnings } = await checkRequestChanges(change, changes);
      return { dryRun, count: entries.length, requestIds: [], warnings };
    }
    async function apply(): Promise<RequestsOutcome> {
      const { revised, warnings } = await changeRequests(change, changes);
      return {
        dryRun,
        count: revised.length,
        requestIds: dryRun ? [] : revised.map(({ after }) => after.id),
        warnings,
      };
    }
    return dryRun && namedIds.length > 0 ? withPreview(change, namedIds, apply) : apply();
  });
}

/** An edit of stored requests, which must all be in one period. */
async function editStored(
  call: Call,
  options: ChangeOptions,
  { refs, fieldOf }: Named,
  plan: (change: PeriodChange, rows: Request[]) => ReturnType<PlanChanges>,
): Promise<RequestsOutcome> {
  const periodId = await periodIdOf(call, refs, fieldOf(0));
  return edit(
    call,
    { ...options, periodId },
    async (change) => plan(change, await currentRequests(change, refs, fieldOf)),
    refs.map(({ id }) => id),
  );
}

function listed(name: string, refs: readonly RequestRef[]): Named {
  return { refs, fieldOf: (index) => `${name}.${index}.id` };
}

export function submitRequests(
  call: Call,
  periodId: string,
  forms: Forms,
  options: EditOptions = {},
): Promise<RequestsOutcome> {
  return edit(call, { ...options, action: "submitRequests", periodId, input: { periodId, forms } }, ({ period }) => {
    const changes = readForms(forms, period.airportCodes);
    if (changes.add?.length === 0) throw invalid("flights", "Give at least one flight, turnaround or movement.");
    return changes;
  });
}

export function amendRequests(
  call: Call,
  amendments: readonly (RequestRef & ValuesForm)[],
  options: EditOptions = {},
): Promise<RequestsOutcome> {
  return editStored(
    call,
    { ...options, action: "amendRequests", input: amendments },
    listed("amendments", amendments),
    (change, rows) =>
      planAmendments(
        change,
        rows.map((current, index) => ({
          current,
          changes: withAirportsAmong(
            [...change.period.airportCodes, current.otherAirport ?? ""],
            givenValues(amendments[index]),
          ),
          locate: inForm(`amendments.${index}`),
        })),
      ),
  );
}

export function splitRequests(
  call: Call,
  refs: readonly RequestRef[],
  fromDate: IsoDate,
  options: EditOptions = {},
): Promise<RequestsOutcome> {
  return editStored(
    call,
    { ...options, action: "splitRequests", input: { refs, fromDate } },
    listed("requests", refs),
    (change, rows) => planSplit(change, rows, fromDate),
  );
}

export function withdrawRequests(
  call: Call,
  refs: readonly RequestRef[],
  options: EditOptions = {},
): Promise<RequestsOutcome> {
  return editStored(
    call,
    { ...options, action: "withdrawRequests", input: refs },
    listed("requests", refs),
    async ({ tx }, rows) => ({
      withdraw: await withOtherEnds(tx, rows),
    }),
  );
}

export function linkRequests(
  call: Call,
  links: readonly LinkForm[],
  options: EditOptions = {},
): Promise<RequestsOutcome> {
  const ends = {
    refs: links.flatMap(({ fromId, toId }) => [{ id: fromId }, { id: toId }]),
    fieldOf: (index: number) => `links.${Math.floor(index / 2)}.${index % 2 === 0 ? "fromId" : "toId"}`,
  };
  return editStored(call, { ...options, action: "linkRequests", input: links }, ends, (_change, rows) => ({
    link: links.map(({ fromId, toId, maxMinutes, ...values }, index) => {
      if (rows[2 * index].airline !== rows[2 * index + 1].airline) {
        throw invalid(`links.${index}.toId`, "A link joins two requests of one airline.");
      }
      const locate = inInput(`links.${index}`);
      return { ...values, from: fromId, to: toId, maxMinutes: maxMinutes ?? undefined, strict: true, locate };
    }),
  }));
}

export function unlinkRequests(
  call: Call,
  fromId: string,
  toId: string,
  options: EditOptions = {},
): Promise<RequestsOutcome> {
  const ends = { refs: [{ id: fromId }, { id: toId }], fieldOf: (index: number) => ["fromId", "toId"][index] };
  return editStored(call, { ...options, action: "unlinkRequests", input: ends.refs }, ends, async ({ tx }) => {
    const unlink = (await linksOf(tx, [fromId])).filter((link) => link.fromId === fromId && link.toId === toId);
    if (unlink.length === 0) throw invalid("toId", "These two requests are not linked.");
    return { unlink };
  });
}

export function reviewRequests(
  call: Call,
  reviews: readonly Review[],
  options: EditOptions = {},
): Promise<RequestsOutcome> {
  return editStored(
    call,
    { ...options, action: "reviewRequests", input: reviews },
    listed("reviews", reviews),
    ({ access }, rows) => {
      requireCoordinator(access);
      return {
        revise: rows.map((current, index) => {
          const { priorityClass, rejectionCost } = reviews[index];
          return {
            current,
            values: { ...valuesOf(current), priorityClass: priorityClass ?? current.priorityClass },
            action: "reviewed",
            ruling: { priorityConfirmed: priorityClass ? true : undefined, rejectionCost },
            locate: inInput(`reviews.${index}`),
          };
        }),
      };
    },
  );
}
