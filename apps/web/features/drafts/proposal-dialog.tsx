import { Alert, Radio, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Refusal } from "#apps/web/client/index.ts";
import type { ProblemFragment } from "#apps/web/generated/graphql.ts";
import { bringIntoView, ConfirmDialog, Warnings } from "#apps/web/ui/index.ts";

export interface Proposal<Item> {
  readonly items: readonly Item[];
  /** What they are, in a sentence. */
  readonly summary: string;
  readonly warnings: readonly ProblemFragment[];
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
  readonly action: { readonly pending: boolean; readonly refusal: Refusal | null };
  readonly aside?: ReactNode;
  readonly children: ReactNode;
  propose(): Promise<Proposal<Item> | null>;
}

/** Asks the server for limits or scenarios, shows what came, and then puts it into the draft. */
export function ProposalDialog<Item>(props: ProposalDialogProps<Item>): ReactNode {
  const { verb, inputs, hasContent, children, propose, onAccept, ...dialog } = props;
  const [made, setMade] = useState<{ inputs: readonly unknown[]; proposal: Proposal<Item> | null }>();
  const [mode, setMode] = useState("replace");
  const proposal = made?.inputs.every((input, index) => input === inputs[index]) ? made.proposal : null;

  async function confirm(): Promise<void> {
    if (!proposal) return setMade({ inputs, proposal: await propose() });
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
      {proposal && hasContent && (
        <Radio.Group aria-label="What becomes of the draft" value={mode} onChange={setMode}>
          <Stack gap={6}>
            <Radio value="replace" label="Replace what the draft holds" />
            <Radio value="add" label="Add to it" />
          </Stack>
        </Radio.Group>
      )}
      <Warnings warnings={proposal?.warnings} />
    </ConfirmDialog>
  );
}
