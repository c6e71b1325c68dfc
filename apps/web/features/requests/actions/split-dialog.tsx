import { Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { formatDateRange } from "#apps/web/ui/format.ts";
import { ConfirmDialog, DateField } from "#apps/web/ui/index.ts";
import { refTo, requestsName } from "../request-name.tsx";
import { type ActionDialogProps, announce } from "./outcome.ts";

const SPLIT = graphql(`
  mutation SplitRequests($requests: [RequestRef!]!, $fromDate: Date!, $idempotencyKey: String) {
    splitRequests(requests: $requests, fromDate: $fromDate, idempotencyKey: $idempotencyKey) {
      ...RequestsOutcome
      ...Refused
    }
  }
`);

export function SplitDialog({ requests, onDone, onClose }: ActionDialogProps): ReactNode {
  const period = usePeriod();
  const form = useForm({ initialValues: { fromDate: "" } });
  const split = useAction(SPLIT, { form, success: announce("made or shortened") });
  const range = requests.length === 1 ? requests[0] : period;
  return (
    <ConfirmDialog
      title={`Split ${requestsName(requests)}`}
      confirm="Split"
      action={split}
      onClose={onClose}
      onConfirm={async () => (await split.run({ requests: requests.map(refTo), ...form.values })) && onDone()}
    >
      <Text>
        The later dates become a request of their own, which keeps its slot and can then be amended or withdrawn alone.
        The other end of a flight is split too.
      </Text>
      <DateField
        label="First date of the second part"
        description={`Within ${formatDateRange(range)}`}
        required
        data-autofocus
        min={range.firstDate}
        max={range.lastDate}
        {...form.getInputProps("fromDate")}
      />
    </ConfirmDialog>
  );
}
