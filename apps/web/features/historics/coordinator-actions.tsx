import { Button, Group, NativeSelect, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { ReasonDialog } from "#apps/web/features/monitoring/reason-dialog.tsx";
import type { HistoricDecision, HistoricListFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { periodPath, TimeField, usePeriod } from "#apps/web/shell/index.ts";
import { formatDate, formatDateRange, labelledOptions } from "#apps/web/ui/format.ts";
import { ConfirmDialog, DateField, DialogButton, Warnings } from "#apps/web/ui/index.ts";
import { counted, deadlineMs, equivalentDates, proposedCalendar, seasonOf } from "#libs/domain/index.ts";
import type { RowActionProps } from "./airline-actions.tsx";
import { totalsOf } from "./historic-list.ts";
import { describeListChange } from "./import-dialog.tsx";

const OPEN_NEXT = graphql(`
  mutation OpenNextSeason($periodId: ID!, $name: String, $idempotencyKey: String) {
    openNextSeason(periodId: $periodId, name: $name, idempotencyKey: $idempotencyKey) {
      ... on Period {
        id
        name
      }
      ...Refused
    }
  }
`);

const WORK_OUT = graphql(`
  mutation WorkOutHistorics($periodId: ID!, $dryRun: Boolean) {
    workOutHistorics(periodId: $periodId, dryRun: $dryRun) {
      ...ListChange
      ...Refused
    }
  }
`);

const SEND = graphql(`
  mutation SendHistorics($periodId: ID!, $idempotencyKey: String) {
    sendHistorics(periodId: $periodId, idempotencyKey: $idempotencyKey) {
      ... on Done {
        count
      }
      ...Refused
    }
  }
`);

const DECIDE = graphql(`
  mutation DecideHistorics($input: DecideHistoricsInput!) {
    decideHistorics(input: $input) {
      ... on Done {
        count
      }
      ...Refused
    }
  }
`);

export function OpenNextDialog({ onClose }: { onClose(): void }): ReactNode {
  const [period, router] = [usePeriod(), useRouter()];
  const [name, setName] = useState("");
  const open = useAction(OPEN_NEXT, { success: (next) => `${next.name} is open.` });
  const [openedAtMs] = useState(Date.now);
  const dates = equivalentDates(period, 1);
  const { submission } = proposedCalendar(period.season ? seasonOf(dates.firstDate).code : null);
  async function confirm(): Promise<void> {
    const next = await open.run({ periodId: period.id, name: name.trim() || undefined });
    if (next) router.push(periodPath(next.id, "historics"));
  }
  return (
    <ConfirmDialog
      title="Open the next equivalent season"
      confirm="Open"
      action={open}
      onConfirm={confirm}
      onClose={onClose}
    >
      <Text>
        It runs {formatDateRange(dates)}, with this period’s settings, its capacity as a draft, and each airline’s
        historics. Airlines see those once you send them.
      </Text>
      {submission && (
        <Text>
          {deadlineMs(submission) > openedAtMs
            ? `Requests after ${formatDate(submission)} will be late. You can change that under Settings.`
            : `The usual submission date, ${formatDate(submission)}, has passed. No request is late until you set one under Settings.`}
        </Text>
      )}
      <TextInput
        label="Name"
        placeholder="This period’s, with the new season"
        value={name}
        onChange={({ currentTarget }) => setName(currentTarget.value)}
      />
    </ConfirmDialog>
  );
}

export function WorkOutButton({ again }: { again: boolean }): ReactNode {
  const { id: periodId } = usePeriod();
  const workOut = useAction(WORK_OUT, { toastRefusal: true, success: describeListChange });
  return (
    <Button variant="default" loading={workOut.pending} onClick={() => void workOut.run({ periodId })}>
      {again ? "Work out again" : "Work out historics"}
    </Button>
  );
}

export function SendDialog({ list, onClose }: { list: HistoricListFragment; onClose(): void }): ReactNode {
  const { id: periodId } = usePeriod();
  const send = useAction(SEND, { success: ({ count }) => `Sent ${counted(count, "list")}.` });
  const { undecided } = totalsOf(list);
  const check = useAction(WORK_OUT, { readOnly: true });
  const [outdated, setOutdated] = useState(0);
  const compare = useEffectEvent(async () => {
    const result = list.previous && (await check.run({ periodId, dryRun: true }));
    if (result) setOutdated(result.added + result.changed + result.removed);
  });
  useEffect(() => void compare(), []);
  const warnings = [
    outdated > 0 &&
      `Last season’s use has changed ${counted(outdated, "series", "series")}. Work the list out again first.`,
    undecided > 0 && `${counted(undecided, "series", "series")} cannot be taken up until you decide.`,
  ].flatMap((message) => (message ? { message } : []));
  return (
    <ConfirmDialog
      title="Send the historics list"
      confirm="Send"
      disabled={check.pending}
      action={send}
      onConfirm={async () => (await send.run({ periodId })) && onClose()}
      onClose={onClose}
    >
      <Text>
        Each airline then sees its own historics, and gets its SHL by mail where that is set up. A request that matches
        needs no review.
      </Text>
      <Warnings warnings={warnings} />
    </ConfirmDialog>
  );
}

const DECISIONS: Readonly<Record<HistoricDecision, string>> = {
  HISTORIC: "Historic",
  LOST: "Not historic: not used enough",
  MISUSED: "Not historic: misused",
};

function DecideDialog({ historics, onDone, onClose }: RowActionProps & { onClose(): void }): ReactNode {
  const { id: periodId } = usePeriod();
  const form = useForm({
    initialValues: { status: "HISTORIC" as HistoricDecision, firstDate: "", lastDate: "", time: "" },
  });
  const decide = useAction(DECIDE, { success: ({ count }) => `Decided ${counted(count, "series", "series")}.` });
  const { status, ...terms } = form.values;
  const stated = status === "HISTORIC" ? Object.fromEntries(Object.entries(terms).filter(([, value]) => value)) : {};
  return (
    <ReasonDialog
      title={`Decide ${counted(historics.length, "series", "series")}`}
      confirm="Decide"
      reader="airline"
      size="lg"
      action={decide}
      onReason={(reason) => decide.run({ input: { periodId, historics, status, reason, ...stated } })}
      onDone={onDone}
      onClose={onClose}
    >
      <NativeSelect label="Decision" data={labelledOptions(DECISIONS)} {...form.getInputProps("status")} />
      {status === "HISTORIC" && (
        <>
          <Group grow align="flex-start">
            <DateField label="Every week from" {...form.getInputProps("firstDate")} />
            <DateField label="Every week to" {...form.getInputProps("lastDate")} />
            <TimeField label="Time" {...form.getInputProps("time")} />
          </Group>
          <Text c="dimmed">Leave these empty to keep the dates and the time that are listed.</Text>
        </>
      )}
    </ReasonDialog>
  );
}

export function DecideButton(props: RowActionProps): ReactNode {
  return <DialogButton label="Decide" dialog={(close) => <DecideDialog {...props} onClose={close} />} />;
}
