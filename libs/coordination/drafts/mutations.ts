import { type Call, changePeriod, type PeriodChange } from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import { discardDraft, type DraftKind, publishDraft, saveDraft } from "./drafts.ts";

export interface DraftForm {
  readonly periodId: string;
  readonly expectedRevision?: number | null;
  readonly note?: string | null;
}

interface DraftRules<Form> {
  readonly kind: DraftKind;
  /** The mutations' names, for the audit log and idempotency keys. */
  readonly actions: Readonly<Record<"save" | "publish" | "discard", string>>;
  /** Refuses a form with faults. */
  readonly contentOf: (form: Form, period: Period) => readonly object[];
  /** It runs in the publishing transaction, so a refusal undoes the publication. */
  readonly onPublish?: (change: PeriodChange, published: { id: string; number: number }) => Promise<void>;
}

/** Saving and publishing give the draft's id. */
interface DraftMutations<Form> {
  save(call: Call, input: Form, idempotencyKey?: string | null): Promise<string>;
  publish(call: Call, periodId: string, expectedRevision: number, idempotencyKey?: string | null): Promise<string>;
  discard(call: Call, periodId: string, expectedRevision: number): Promise<void>;
}

export function draftMutations<Form extends DraftForm>(rules: DraftRules<Form>): DraftMutations<Form> {
  const { kind, actions, contentOf, onPublish } = rules;
  return {
    save(call, input, idempotencyKey) {
      const options = { action: actions.save, periodId: input.periodId, input, idempotencyKey };
      return changePeriod(call, options, async (change) => {
        const { id } = await saveDraft(change, kind, input, () => contentOf(input, change.period));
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
  };
}
