import { Alert, Radio, Stack } from "@mantine/core";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { Refusal } from "#apps/web/client/index.ts";
import type { ProblemFragment } from "#apps/web/generated/graphql.ts";
import { bringIntoView, ConfirmDialog, Warnings } from "#apps/web/ui/index.ts";

export interface Proposal<Item> {
  readonly items: readonly Item[];
  /** What they are, in a sentence. */
  readonly summary: string;
  readonly warnings: readonly ProblemFragment[];
  /** What they would replace, where that is not all of the draft; false for nothing. */
  readonly replaces?: string | false;
}

export interface DraftTarget<Item> {
  /** Whether the draft holds anything to replace. */
  readonly hasContent: boolean;
  onAccept(items: readonly Item[], replace: boolean): void;
  onClose(): void;
}

interface ProposalDialogProps<Item> extends DraftTarget<Item> {
  readonly title: string;
  /** The words on the button that asks for a proposal. */
  readonly verb: string;
  /** A proposal stands until one of these changes. */
  readonly inputs: readonly unknown[];
  readonly disabled?: boolean;
  /** Asks as it opens. */
  readonly atOnce?: boolean;
  readonly action: { readonly pending: boolean; readonly refusal: Refusal | null };
  readonly aside?: ReactNode;
  readonly children: ReactNode;
  propose(): Promise<Proposal<Item> | null>;
}

/** Asks the server for limits or scenarios, shows what came, and then puts it into the draft. */
export function ProposalDialog<Item>(props: ProposalDialogProps<Item>): ReactNode {
  const { verb, inputs, hasContent, atOnce, children, propose, onAccept, ...dialog } = props;
  const [made, setMade] = useState<{ inputs: readonly unknown[]; proposal: Proposal<Item> | null }>();
  const [mode, setMode] = useState("replace");
  const proposal = made?.inputs.every((input, index) => input === inputs[index]) ? made.proposal : null;

  const ask = async (): Promise<void> => setMade({ inputs, proposal: await propose() });
  const askAtOnce = useEffectEvent(() => void (atOnce && ask()));
  useEffect(() => askAtOnce(), []);

  async function confirm(): Promise<void> {
    if (!proposal) return ask();
    onAccept(proposal.items, mode === "replace");
    props.onClose();
  }
  return (
    <ConfirmDialog
      {...dialog}
      size="lg"
      confirm={proposal ? "Put in the draft" : verb}
      disabled={dialog.disabled || proposal?.items.length === 0}
      onConfirm={confirm}
    >
      {children}
      {proposal && (
        <Alert color={proposal.items.length > 0 ? "green" : "yellow"} ref={bringIntoView}>
          {proposal.summary}
        </Alert>
      )}
      {proposal && hasContent && proposal.replaces !== false && (
        <Radio.Group aria-label="What becomes of the draft" value={mode} onChange={setMode}>
          <Stack gap={6}>
            <Radio value="replace" label={`Replace ${proposal.replaces ?? "what the draft holds"}`} />
            <Radio value="add" label="Add to the draft" />
          </Stack>
        </Radio.Group>
      )}
      <Warnings warnings={proposal?.warnings} />
    </ConfirmDialog>
  );
}
