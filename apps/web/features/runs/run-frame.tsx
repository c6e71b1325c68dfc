import { Button } from "@mantine/core";
import { IconPlayerStop, IconRepeat } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant, usePeriod } from "#apps/web/shell/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import { LinkButton, Page, RefusalAlert, StatusBadge } from "#apps/web/ui/index.ts";
import { isActive, type Run } from "./run.ts";
import { describeTaus } from "./tau.ts";

const REPEAT = graphql(`
  mutation RunRepeat($id: ID!, $idempotencyKey: String) {
    repeatRun(id: $id, idempotencyKey: $idempotencyKey) {
      ...RunOutcome
    }
  }
`);

const CANCEL = graphql(`
  mutation RunCancel($id: ID!, $keepBest: Boolean!) {
    cancelRun(id: $id, keepBest: $keepBest) {
      ...RunOutcome
    }
  }
`);

export function RunFrame({ run, children }: { run: Run; children: ReactNode }): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const cancel = useAction(CANCEL);
  const stop = useAction(CANCEL, { success: "Stopping, with the best so far." });
  const repeat = useAction(REPEAT);
  const { id, progress } = run;
  const hasBest = run.kind === "SWEEP" ? Boolean(progress?.pointsDone) : progress?.objective != null;
  const runAgain = (): void =>
    void repeat.run({ id }).then((next) => next && router.push(period.path(`runs/${next.id}`)));
  const actions = (
    <>
      {isActive(run) && run.viewerCanCancel && (
        <>
          <Button variant="default" loading={cancel.pending} onClick={() => void cancel.run({ id, keepBest: false })}>
            Cancel
          </Button>
          <Button
            variant="default"
            leftSection={<IconPlayerStop size={15} />}
            disabled={!hasBest}
            loading={stop.pending}
            onClick={() => void stop.run({ id, keepBest: true })}
          >
            Stop and keep the best
          </Button>
        </>
      )}
      {!isActive(run) && period.editable && (
        <Button variant="default" leftSection={<IconRepeat size={15} />} loading={repeat.pending} onClick={runAgain}>
          Repeat
        </Button>
      )}
      {run.version && (
        <LinkButton href={period.path(`versions/${run.version.number}`)}>Open version {run.version.number}</LinkButton>
      )}
    </>
  );
  const badge = (
    <span role="status">
      <StatusBadge status={run.status} />
    </span>
  );
  const started = (
    <>
      Started by {run.authorName}, <Instant value={run.createdAt} />
    </>
  );
  return (
    <Page
      title={`${inWords(run.kind)}, ${describeTaus(run.taus)}`}
      badges={badge}
      description={started}
      actions={actions}
    >
      <RefusalAlert refusal={cancel.refusal ?? stop.refusal ?? repeat.refusal} />
      {children}
    </Page>
  );
}
