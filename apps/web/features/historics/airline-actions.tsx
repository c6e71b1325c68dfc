import { Alert, Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { ReasonDialog } from "#apps/web/features/monitoring/reason-dialog.tsx";
import type { RevisionRef } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { DialogButton, LinkButton } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { totalsOf, useHistoricList } from "./historic-list.ts";

const ANSWER = graphql(`
  mutation AnswerHistorics($periodId: ID!, $historics: [RevisionRef!], $disputeReason: String) {
    answerHistorics(periodId: $periodId, historics: $historics, disputeReason: $disputeReason) {
      ... on Done {
        count
      }
      ...Refused
    }
  }
`);

const SUBMIT = graphql(`
  mutation SubmitHistorics($periodId: ID!, $idempotencyKey: String) {
    submitHistorics(periodId: $periodId, idempotencyKey: $idempotencyKey) {
      ... on RequestsChanged {
        count
      }
      ...Refused
    }
  }
`);

export interface RowActionProps {
  readonly historics: RevisionRef[];
  onDone(): void;
}

/** Without `historics`, all that are unanswered. */
export function AgreeButton({ historics, onDone }: Partial<RowActionProps>): ReactNode {
  const { id: periodId } = usePeriod();
  const agree = useAction(ANSWER, {
    toastRefusal: true,
    success: ({ count }) => `Agreed ${counted(count, "series", "series")}.`,
  });
  return (
    <Button
      variant="default"
      loading={agree.pending}
      onClick={() => void agree.run({ periodId, historics }).then((done) => done && onDone?.())}
    >
      {historics ? "Agree" : "Agree all unanswered"}
    </Button>
  );
}

export function DisputeButton({ historics, onDone }: RowActionProps): ReactNode {
  const { id: periodId } = usePeriod();
  const dispute = useAction(ANSWER, { success: "The coordinator has your dispute." });
  const dialog = (close: () => void): ReactNode => (
    <ReasonDialog
      title={`Dispute ${counted(historics.length, "series", "series")}`}
      confirm="Dispute"
      reader="coordinator"
      action={dispute}
      onReason={(disputeReason) => dispute.run({ periodId, historics, disputeReason })}
      onDone={onDone}
      onClose={close}
    />
  );
  return <DialogButton label="Dispute" dialog={dialog} />;
}

export function SubmitAllButton(): ReactNode {
  const { id: periodId } = usePeriod();
  const submit = useAction(SUBMIT, {
    toastRefusal: true,
    success: ({ count }) => `Submitted ${counted(count, "request")}.`,
  });
  return (
    <Button loading={submit.pending} onClick={() => void submit.run({ periodId })}>
      Submit all my historics, unchanged
    </Button>
  );
}

/** For an airline's Overview, until it has asked for its historics or slots are allocated. */
export function UnrequestedHistorics(): ReactNode {
  const period = usePeriod();
  const list = useHistoricList().data?.period;
  const count = list ? totalsOf(list).unrequested : 0;
  if (count === 0 || !period.viewerCanSubmit || period.publishedVersion) return null;
  return (
    <Alert color="blue">
      <Group justify="space-between" gap="xs">
        You have {counted(count, "historic series", "historic series")} that you have not asked for yet.
        <LinkButton variant="default" href={period.path("historics")}>
          See your historics
        </LinkButton>
      </Group>
    </Alert>
  );
}
