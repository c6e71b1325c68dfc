"use client";
import { Alert, Button, Divider, Group, SegmentedControl, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconCheck } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { fieldOfItem, useAction } from "#apps/web/client/index.ts";
import type { SubmittedRequestsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { LinkButton, Page, Panel, RefusalAlert, useUrlState, Warnings } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { DatesFields, DetailsFields } from "../form/fields.tsx";
import { TraitFields } from "../form/trait-fields.tsx";
import { BLANK_END, blankValues, checkForm, endsOf, REQUIRED, SHAPES, submissionOf } from "../form/values.ts";
import { LateNotice, SubmittersOnly } from "../submission-notices.tsx";
import { HistoricFields, RouteFields, TimeFields } from "./shape-fields.tsx";
import { Submitted } from "./submitted.tsx";

const SUBMIT = graphql(`
  mutation SubmitRequests($input: SubmitRequestsInput!, $idempotencyKey: String) {
    submitRequests(input: $input, idempotencyKey: $idempotencyKey) {
      ...SubmittedRequests
      ...Refused
    }
  }
`);

const SHAPE_WORDS = {
  flight: { label: "Flight", about: "Asks for a slot at each end that is coordinated, and keeps the two together." },
  turnaround: { label: "Turnaround", about: "An arrival and the same aircraft's next departure, kept together." },
  movement: { label: "Single movement", about: "One arrival or departure, linked to nothing." },
};

export function NewRequestPage(): ReactNode {
  return (
    <Page title="New request" narrow>
      <SubmittersOnly>
        <RequestForm />
      </SubmittersOnly>
    </Page>
  );
}

function RequestForm(): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const shape = url.oneOf("shape", SHAPES) ?? "flight";
  const blank = blankValues(period, period.viewerDesignators[0], period.airports[0].code);
  const form = useForm({ initialValues: blank });
  const fieldOf = (path: string): string => fieldOfItem(path).replace(/^\w+DayOffset$/, "dayOffset");
  const submit = useAction(SUBMIT, { form, fieldOf });
  const [outcome, setOutcome] = useState<{ result: SubmittedRequestsFragment; of: string } | null>(null);
  const typed = JSON.stringify([shape, form.values]);

  async function send(dryRun: boolean): Promise<void> {
    const errors = checkForm(form.values, REQUIRED[shape]);
    form.setErrors(errors);
    const input = { periodId: period.id, dryRun, ...submissionOf(shape, form.values) };
    const result = Object.keys(errors).length === 0 ? await submit.run({ input }) : null;
    setOutcome(result && { result, of: typed });
    if (!result) requestAnimationFrame(() => document.querySelector<HTMLElement>("[aria-invalid=true]")?.focus());
  }

  function startAnother(): void {
    const { airline, airport, dates, details } = form.values;
    form.setValues({ ...blank, airline, airport, dates, details: { ...details, ...BLANK_END } });
    setOutcome(null);
  }

  if (outcome?.result.dryRun === false) return <Submitted result={outcome.result} onAnother={startAnother} />;
  return (
    <Stack
      gap="md"
      renderRoot={(props) => <form {...props} noValidate />}
      onSubmit={(event) => {
        event.preventDefault();
        void send(false);
      }}
    >
      <LateNotice />
      <Panel
        title={SHAPE_WORDS[shape].label}
        description={SHAPE_WORDS[shape].about}
        actions={
          <SegmentedControl
            size="xs"
            aria-label="What to request"
            data={SHAPES.map((value) => ({ value, label: SHAPE_WORDS[value].label }))}
            value={shape}
            onChange={(value) => url.set({ shape: value })}
          />
        }
      >
        <Stack gap="md">
          <RouteFields shape={shape} form={form} />
          <Divider />
          <DatesFields form={form} />
        </Stack>
      </Panel>
      <Panel
        title="Times"
        description={
          period.publishedVersion
            ? "The bars show what the published allocation leaves free on all of these dates."
            : "The bars show capacity less all requests so far, on the fullest of these dates."
        }
      >
        <TimeFields shape={shape} form={form} />
      </Panel>
      <Panel
        title="Aircraft, flexibility and priority"
        description="All optional. A request that may not move far enough to find room is rejected."
      >
        <Stack gap="sm">
          <DetailsFields form={form}>
            <HistoricFields shape={shape} form={form} />
          </DetailsFields>
          {endsOf(shape, form.values).map((end) => (
            <TraitFields key={end.path} form={form} airline={form.values.airline} end={end} />
          ))}
        </Stack>
      </Panel>
      <RefusalAlert refusal={submit.refusal} />
      {outcome?.of === typed && (
        <>
          <Alert color="green" icon={<IconCheck size={18} />}>
            All in order. Submitting makes {counted(outcome.result.count, "request")}.
          </Alert>
          <Warnings warnings={outcome.result.warnings} />
        </>
      )}
      <Group gap="xs">
        <Button type="submit" loading={submit.pending}>
          Submit
        </Button>
        <Button variant="default" disabled={submit.pending} onClick={() => void send(true)}>
          Check only
        </Button>
        <LinkButton variant="subtle" color="gray" href={period.path("requests")}>
          Cancel
        </LinkButton>
      </Group>
    </Stack>
  );
}
