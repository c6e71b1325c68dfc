import type { OperationVariables, TypedDocumentNode } from "@apollo/client";
import { Progress, Stack, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactNode, useEffect, useRef, useState } from "react";
import {
  describeFailure,
  type FormBinding,
  placeProblems,
  type Refusal,
  requestRefresh,
  useAction,
  useFetch,
} from "#apps/web/client/index.ts";
import type { ImportJobFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { formatNumber } from "#apps/web/ui/format.ts";
import { counted } from "#libs/domain/index.ts";

graphql(`
  fragment ImportJob on ImportJob {
    id
    stage
    storedCount
    requestCount
    result {
      ...Refused
      ... on ImportSummary {
        period {
          id
        }
        added
        changed
        withdrawn
      }
    }
  }
`);

const JOB = graphql(`
  query ImportJobState($id: ID!) {
    importJob(id: $id) {
      ...ImportJob
    }
  }
`);

const POLL_MS = 500;
const OUTAGE_PATIENCE_MS = 60_000;
const LOST = "The import may still finish: look at the period before you send the files again.";

type Summary = Extract<NonNullable<ImportJobFragment["result"]>, { added: number }>;

interface ImportAction<Variables> {
  /** Null where it was refused, or where the user has left the page meanwhile. */
  run(variables: Variables): Promise<Summary | null>;
  readonly pending: boolean;
  readonly refusal: Refusal | null;
  /** While it is under way. */
  readonly job: ImportJobFragment | null;
}

/** `useAction` for a mutation that starts an import job, which it follows to its end. */
export function useImportJob<Data, Variables extends OperationVariables>(
  mutation: TypedDocumentNode<Data, Variables>,
  { success, ...binding }: FormBinding & { success(summary: Summary): string },
): ImportAction<Variables> {
  const start = useAction(mutation, { ...binding, readOnly: true });
  const fetch = useFetch();
  const [job, setJob] = useState<ImportJobFragment | null>(null);
  const [refusal, setRefusal] = useState<Refusal | null>(null);
  const isShown = useRef(true);
  useEffect(() => {
    isShown.current = true;
    return () => void (isShown.current = false);
  }, []);

  async function follow(started: ImportJobFragment): Promise<Summary | Refusal> {
    let [latest, heardAtMs] = [started, Date.now()];
    while (!latest.result) {
      setJob(latest);
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      try {
        const { importJob } = await fetch(JOB, { id: started.id });
        if (!importJob) return { message: LOST, problems: [] };
        [latest, heardAtMs] = [importJob, Date.now()];
      } catch (error) {
        if (Date.now() - heardAtMs > OUTAGE_PATIENCE_MS)
          return { message: `${describeFailure(error)} ${LOST}`, problems: [] };
      }
    }
    return latest.result;
  }

  async function run(variables: Variables): Promise<Summary | null> {
    setRefusal(null);
    const started = (await start.run(variables)) as ImportJobFragment | null;
    const outcome = started && (await follow(started));
    setJob(null);
    requestRefresh("mutation");
    if (!outcome) return null;
    if ("problems" in outcome) {
      setRefusal(placeProblems(outcome, binding));
      if (!isShown.current)
        notifications.show({ color: "red", title: "The import failed", message: outcome.message, autoClose: false });
      return null;
    }
    notifications.show({ color: "green", message: success(outcome) });
    return isShown.current ? outcome : null;
  }

  return { run, job, pending: start.pending || job !== null, refusal: refusal ?? start.refusal };
}

export function ImportProgress({ job }: { job: ImportJobFragment | null }): ReactNode {
  if (!job) return null;
  const { stage, storedCount, requestCount } = job;
  const isStoring = stage === "STORING" && requestCount;
  const status = isStoring
    ? `Stored ${formatNumber(storedCount)} of ${counted(requestCount, "request")}.`
    : stage === "QUEUED"
      ? "Waiting for a worker."
      : "Checking the files.";
  return (
    <Stack gap={4}>
      <Progress
        aria-label="Requests stored"
        animated
        value={Math.max(2, isStoring ? (100 * storedCount) / requestCount : 0)}
      />
      <Text c="dimmed" role="status">
        {status} The import goes on if you leave this page.
      </Text>
    </Stack>
  );
}
