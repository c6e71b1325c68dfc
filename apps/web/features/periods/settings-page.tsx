"use client";
import { Button, Fieldset, Group, Stack, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import { SeasonSettings } from "#apps/web/features/calendar/season-settings.tsx";
import { CaseExport } from "#apps/web/features/exports/case-export.tsx";
import { RegimeSettings } from "#apps/web/features/regime/regime-settings.tsx";
import type { PeriodBasicsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { CoordinatorOnly, usePeriod } from "#apps/web/shell/index.ts";
import { ConfirmDialog, Page, Panel, RefusalAlert } from "#apps/web/ui/index.ts";
import { deadlineOf, PeriodFields, type PeriodValues } from "./period-fields.tsx";
import { RulesSettings } from "./rules-settings.tsx";

const USE = graphql(`
  query PeriodUse($id: ID!) {
    period(id: $id) {
      requests(first: 0) {
        totalCount
      }
      capacity {
        id
      }
    }
  }
`);

const UPDATE = graphql(`
  mutation PeriodUpdate($input: UpdatePeriodInput!) {
    updatePeriod(input: $input) {
      ...Refused
      ... on Period {
        ...PeriodBasics
      }
    }
  }
`);

export function SettingsPage(): ReactNode {
  return (
    <CoordinatorOnly>
      <Page title="Settings" narrow>
        <Details />
        <RulesSettings />
        <SeasonSettings />
        <RegimeSettings />
        <CaseExport />
        <Closing />
      </Page>
    </CoordinatorOnly>
  );
}

function valuesOf(period: PeriodBasicsFragment): PeriodValues {
  const { name, firstDate, lastDate, utcOffset, autoConfirm, submissionDeadline: deadline } = period;
  const submissionDeadline = deadline ? new Date(deadline).toISOString().slice(0, 16) : "";
  return {
    name,
    firstDate,
    lastDate,
    utcOffset,
    autoConfirm,
    submissionDeadline,
    airports: period.airports.map(({ code }) => code),
  };
}

function Details(): ReactNode {
  const period = usePeriod();
  const form = useForm({ initialValues: valuesOf(period) });
  const update = useAction(UPDATE, { form, success: "The period is saved." });
  const use = useLiveQuery(USE, { id: period.id }).data?.period;
  const inUse = Boolean(use?.capacity ?? use?.requests.totalCount);
  const { editable } = period;

  async function save(): Promise<void> {
    // Only what was edited is sent, so a colleague's change to another field stands.
    const values = { ...form.values, submissionDeadline: deadlineOf(form.values) };
    const edits = Object.fromEntries(Object.entries(values).filter(([name]) => form.isDirty(name)));
    const saved = await update.run({ input: { id: period.id, expectedRevision: period.revision, ...edits } });
    if (!saved) return;
    form.setValues(valuesOf(saved));
    form.resetDirty(valuesOf(saved));
  }
  return (
    <Panel title="Period">
      <form onSubmit={form.onSubmit(save)}>
        <Fieldset variant="unstyled" m={0} disabled={!editable}>
          <Stack gap="sm">
            <PeriodFields
              form={form}
              coordinatorId={period.coordinator.id}
              fixedBecause={
                inUse ? "The dates and the clock are fixed, since there are requests or capacity." : undefined
              }
            />
            <RefusalAlert refusal={update.refusal} />
            {editable && (
              <Group justify="flex-end">
                <Button type="submit" loading={update.pending} disabled={!form.isDirty()}>
                  Save changes
                </Button>
              </Group>
            )}
          </Stack>
        </Fieldset>
      </form>
    </Panel>
  );
}

function Closing(): ReactNode {
  const period = usePeriod();
  const closed = period.phase === "CLOSED";
  const [asking, setAsking] = useState(false);
  const update = useAction(UPDATE, { success: closed ? "The period is open again." : "The period is closed." });
  const verb = closed ? "Reopen" : "Close";
  const consequence = closed
    ? "Airlines can submit and answer again, and you can solve and publish."
    : "Nothing can be submitted, answered, solved or published any more. Everything stays readable, and you can reopen it.";

  async function confirm(): Promise<void> {
    if (await update.run({ input: { id: period.id, expectedRevision: period.revision, closed: !closed } }))
      setAsking(false);
  }
  const button = (
    <Button variant="default" c={closed ? undefined : "red"} onClick={() => setAsking(true)}>
      {verb} period
    </Button>
  );
  return (
    <Panel flush title={`${verb} the period`} description={consequence} actions={period.viewerCanCoordinate && button}>
      {asking && (
        <ConfirmDialog
          title={`${verb} ${period.name}?`}
          confirm={`${verb} period`}
          danger={!closed}
          action={update}
          onConfirm={confirm}
          onClose={() => setAsking(false)}
        >
          <Text>{consequence}</Text>
        </ConfirmDialog>
      )}
    </Panel>
  );
}
