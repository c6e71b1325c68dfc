import {
  type Call,
  changePeriod,
  type InputIssue,
  issueOfFile,
  type PeriodChange,
  readCoordinatedPeriod,
  readingFiles,
} from "#libs/coordination/platform/index.ts";
import { knownZones } from "#libs/coordination/periods/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import type { FileIssue, LimitScope, NamedFile, ReadOptions } from "#libs/formats/index.ts";
import { discardDraft, type DraftContent, type DraftKind, publishDraft, saveDraft } from "./store.ts";

export interface DraftForm {
  readonly periodId: string;
  readonly expectedRevision?: number | null;
  readonly note?: string | null;
}

interface DraftDefinition<Kind extends DraftKind, Form, Read> {
  readonly kind: Kind;
  /** The mutations' names, for the audit log and idempotency keys. */
  readonly actions: Readonly<Record<"save" | "publish" | "discard", string>>;
  /** Refuses a form with errors. */
  readonly contentOf: (form: Form, period: Period, tx: Tx) => DraftContent[Kind] | Promise<DraftContent[Kind]>;
  readonly read: (
    file: NamedFile,
    scope: LimitScope,
    options: ReadOptions,
  ) => Promise<Read & { warnings: readonly FileIssue[] }>;
  /** It runs in the publishing transaction, so a refusal undoes the publication. */
  readonly onPublish?: (change: PeriodChange, published: { id: string; number: number }) => Promise<void>;
}

/** What a file holds, for the coordinator to look at before saving it. */
export type FileProposal<Read> = Omit<Read, "warnings"> & { readonly warnings: InputIssue[] };

/** The use cases of one kind. Saving and publishing give the draft's id. */
export interface Drafts<Kind extends DraftKind, Form, Read> {
  readonly kind: Kind;
  save(call: Call, input: Form, idempotencyKey?: string | null): Promise<string>;
  publish(call: Call, periodId: string, expectedRevision: number, idempotencyKey?: string | null): Promise<string>;
  discard(call: Call, periodId: string, expectedRevision: number): Promise<void>;
  readFile(call: Call, periodId: string, file: NamedFile, options: ReadOptions): Promise<FileProposal<Read>>;
}

/** Reads a file for a period that the caller coordinates. */
export async function proposeFile<Read>(
  call: Call,
  periodId: string,
  read: (scope: LimitScope) => Promise<Read & { warnings: readonly FileIssue[] }>,
): Promise<FileProposal<Read>> {
  const period = await readCoordinatedPeriod(call, periodId);
  const scope = { ...period, airports: period.airportCodes, zones: await knownZones(call.db.prisma) };
  const found = await readingFiles(() => read(scope));
  return { ...found, warnings: found.warnings.map(issueOfFile) };
}

export function defineDrafts<Kind extends DraftKind, Form extends DraftForm, Read>(
  definition: DraftDefinition<Kind, Form, Read>,
): Drafts<Kind, Form, Read> {
  const { kind, actions, contentOf, read, onPublish } = definition;
  return {
    kind,
    save(call, input, idempotencyKey) {
      const options = { action: actions.save, periodId: input.periodId, input, idempotencyKey };
      return changePeriod(call, options, async (change) => {
        const { id } = await saveDraft(change, kind, input, () => contentOf(input, change.period, change.tx));
        return id;
      });
    },
    publish(call, periodId, expectedRevision, idempotencyKey) {
      const options = { action: actions.publish, periodId, input: { periodId, expectedRevision }, idempotencyKey };
      return changePeriod(call, options, async (change) => {
        const published = await publishDraft(change, kind, expectedRevision);
        await onPublish?.(change, published);
        return published.id;
      });
    },
    discard(call, periodId, expectedRevision) {
      const options = { action: actions.discard, periodId, input: expectedRevision };
      return changePeriod(call, options, (change) => discardDraft(change, kind, expectedRevision));
    },
    readFile: (call, periodId, file, options) => proposeFile(call, periodId, (scope) => read(file, scope, options)),
  };
}
