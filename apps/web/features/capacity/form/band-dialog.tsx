import { Stack, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { ConfirmDialog, OptionalFields } from "#apps/web/ui/index.ts";
import { EVERY_DAY } from "#libs/domain/index.ts";
import type { Band } from "../declaration/entry.ts";
import { bandRule, bandWhen } from "../declaration/wording.ts";
import {
  ClockField,
  CountsFields,
  DatesFields,
  EnforceField,
  FieldRow,
  FilterFields,
  KindField,
  LimitField,
} from "./fields.tsx";
import { type Field, readValues, valuesOf } from "./values.ts";

const WHEN: readonly Field[] = ["firstDate", "lastDate", "days"];

interface BandDialogProps {
  readonly noun: "curfew" | "quota";
  readonly isNew: boolean;
  /** What the fields start as. */
  readonly stated: Partial<Band>;
  onDone(band: Band): void;
  onClose(): void;
}

/** A curfew, or a limit on a band of the day for each night, each week or the period. */
export function BandDialog({ noun, isNew, stated, onDone, onClose }: BandDialogProps): ReactNode {
  const period = usePeriod();
  const { periodLabel } = useClock();
  const form = useForm({ initialValues: valuesOf(stated) });
  const { values } = form;
  const isCurfew = noun === "curfew";
  const isAllDay = !isCurfew && !values.fromMinutes.trim() && !values.untilMinutes.trim();
  const needed: Field[] = [...WHEN, "fromMinutes", "untilMinutes", "limit", ...(values.per ? ["name" as const] : [])];
  const read = readValues<Band>(isAllDay ? { ...values, fromMinutes: "0", untilMinutes: "0" } : values, period, needed);
  const usual = { firstDate: period.firstDate, lastDate: period.lastDate, days: EVERY_DAY, everyWeeks: "" };
  const dateFields = Object.keys(usual) as (keyof typeof usual)[];

  function confirm(): void {
    if ("errors" in read) return form.setErrors(read.errors);
    // That date stands in for the first one that the row had.
    onDone(values.firstDate === stated.firstDate ? read.limit : { ...read.limit, countedFrom: undefined });
    onClose();
  }

  const nameField = (
    <LimitField
      form={form}
      field="name"
      label="Name"
      placeholder={values.per ? "" : "Optional"}
      autoFocus={!isCurfew || undefined}
    />
  );
  return (
    <ConfirmDialog
      title={isNew ? `Add a ${noun} at ${stated.airport}` : `Change the ${noun}`}
      confirm={isNew ? "Add" : "Change"}
      size="lg"
      onConfirm={confirm}
      onClose={onClose}
    >
      {!isCurfew && (
        <>
          <FieldRow>
            {nameField}
            <LimitField form={form} field="limit" label="Limit" />
            <LimitField
              form={form}
              field="per"
              label="Per"
              choices={{ "": "Night or day", week: "Week", period: "Period" }}
            />
          </FieldRow>
          <FieldRow>
            <CountsFields form={form} />
          </FieldRow>
        </>
      )}
      <FieldRow>
        <LimitField
          form={form}
          field="fromMinutes"
          label="From"
          placeholder={isCurfew ? "HH:MM" : "All day"}
          autoFocus={isCurfew || undefined}
        />
        <LimitField
          form={form}
          field="untilMinutes"
          label="Until"
          placeholder={isCurfew ? "HH:MM" : "All day"}
          description="The first time outside it."
        />
        <ClockField form={form} />
      </FieldRow>
      <FieldRow>
        {isCurfew && <KindField form={form} label="Closed to" />}
        <EnforceField form={form} />
        {isCurfew && nameField}
      </FieldRow>
      <FilterFields form={form} />
      <OptionalFields
        label="Only some dates"
        setCount={dateFields.filter((field) => values[field] !== usual[field]).length}
        hasError={dateFields.some((field) => form.errors[field])}
      >
        <Stack gap="sm">
          <DatesFields form={form} />
          <Text size="xs" c="dimmed">
            A night belongs to the date on which it starts. Weeks are counted from the first date.
          </Text>
        </Stack>
      </OptionalFields>
      <Text size="sm" fw={500} mih={20} role="status">
        {"limit" in read && `${bandRule(read.limit)}. ${bandWhen(read.limit, period, periodLabel)}.`}
      </Text>
    </ConfirmDialog>
  );
}
