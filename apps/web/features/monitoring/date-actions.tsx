import { Checkbox, Text } from "@mantine/core";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import type { ProblemFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { formatDay } from "#apps/web/ui/format.ts";
import { ConfirmDialog, DateField, Warnings } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { ReasonDialog } from "./reason-dialog.tsx";

const RETURN = graphql(`
  mutation ReturnDates(
    $periodId: ID!
    $seriesKeys: [String!]!
    $dates: [Date!]!
    $withTurnarounds: Boolean
    $dryRun: Boolean
    $idempotencyKey: String
  ) {
    returnDates(
      periodId: $periodId
      seriesKeys: $seriesKeys
      dates: $dates
      withTurnarounds: $withTurnarounds
      dryRun: $dryRun
      idempotencyKey: $idempotencyKey
    ) {
      ... on RequestsChanged {
        warnings {
          ...Problem
        }
      }
      ...Refused
    }
  }
`);

const ASK = graphql(`
  mutation AskJustification(
    $periodId: ID!
    $seriesKeys: [String!]!
    $dates: [Date!]!
    $reason: String!
    $idempotencyKey: String
  ) {
    askJustification(
      periodId: $periodId
      seriesKeys: $seriesKeys
      dates: $dates
      reason: $reason
      idempotencyKey: $idempotencyKey
    ) {
      ... on Done {
        count
      }
      ...Refused
    }
  }
`);

interface DatesDialogProps {
  readonly seriesKeys: string[];
  /** Without them, the dialog asks for one. */
  readonly dates?: string[];
  onDone(): void;
  onClose(): void;
}

function useDates({ seriesKeys, dates }: DatesDialogProps): { dates: string[]; field: ReactNode } {
  const { firstDate, lastDate } = usePeriod();
  const [date, setDate] = useState("");
  if (dates) return { dates, field: <Text fw={500}>{dates.map(formatDay).join(", ")}</Text> };
  const field = (
    <DateField
      label="Date"
      description={`It is taken of each of the ${counted(seriesKeys.length, "series", "series")} that has it, and has not flown it.`}
      required
      min={firstDate}
      max={lastDate}
      value={date}
      onChange={({ currentTarget }) => setDate(currentTarget.value)}
    />
  );
  return { dates: date >= firstDate && date <= lastDate ? [date] : [], field };
}

export function ReturnDialog(props: DatesDialogProps): ReactNode {
  const { dates, field } = useDates(props);
  const [withTurnarounds, setWithTurnarounds] = useState(true);
  const [warnings, setWarnings] = useState<readonly ProblemFragment[]>();
  const check = useAction(RETURN, { readOnly: true });
  const giveBack = useAction(RETURN, { success: "The dates are returned." });
  const variables = { periodId: usePeriod().id, seriesKeys: props.seriesKeys, dates, withTurnarounds };
  const preview = useEffectEvent(async () =>
    setWarnings(dates.length > 0 ? (await check.run({ ...variables, dryRun: true }))?.warnings : []),
  );
  const asked = dates.join();
  useEffect(() => void preview(), [asked]);

  async function confirm(): Promise<void> {
    if (!(await giveBack.run(variables))) return;
    props.onClose();
    props.onDone();
  }
  return (
    <ConfirmDialog
      title="Return dates"
      confirm="Return"
      danger
      disabled={check.pending}
      action={{ pending: giveBack.pending, refusal: giveBack.refusal ?? check.refusal }}
      onConfirm={confirm}
      onClose={props.onClose}
    >
      {field}
      <Text>The slots go back to the pool, with those at the other end of their flights.</Text>
      <Checkbox
        label="Return the other leg of a turnaround too"
        checked={withTurnarounds}
        onChange={({ currentTarget }) => setWithTurnarounds(currentTarget.checked)}
      />
      <Warnings warnings={warnings} />
    </ConfirmDialog>
  );
}

export function JustifyDialog(props: DatesDialogProps): ReactNode {
  const { id: periodId } = usePeriod();
  const { dates, field } = useDates(props);
  const ask = useAction(ASK, {
    success: ({ count }) => `${counted(count, "justification")} now waiting for a decision.`,
  });
  return (
    <ReasonDialog
      title="Ask for justification"
      confirm="Ask"
      reader="coordinator"
      action={ask}
      onReason={(reason) => ask.run({ periodId, seriesKeys: props.seriesKeys, dates, reason })}
      onDone={props.onDone}
      onClose={props.onClose}
    >
      {field}
      <Text>
        A date that the coordinator accepts counts as flown. Usual grounds are a closed airport or airspace, a grounded
        aircraft type, and a strike.
      </Text>
    </ReasonDialog>
  );
}
