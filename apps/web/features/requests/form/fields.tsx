// The fields that a new request and an amendment share.
import { Checkbox, Group, NativeSelect, NumberInput, SimpleGrid, TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import type { ReactNode } from "react";
import { enumOptions, labelledOptions } from "#apps/web/ui/format.ts";
import { DateField, WeekdaysField } from "#apps/web/ui/index.ts";
import type { SharedValues } from "./values.ts";

export const PRIORITY_OPTIONS = enumOptions(["OTHER", "HISTORIC", "CHANGED_HISTORIC", "NEW_ENTRANT"]);

/** For a number field. Five digits are more than any of these takes, and fit the API's integers. */
export const WHOLE_NUMBER = { allowDecimal: false, allowNegative: false, maxLength: 5 };

/** For a text field that holds a code. */
export const CODE = { className: "code-field", autoComplete: "off", autoCapitalize: "characters", spellCheck: false };

const SIZES = [{ value: "", label: "From the type" }, ..."ABCDEF"];

const REPEATS = labelledOptions({ 1: "Every week", 2: "Every 2 weeks" });

interface FieldsProps {
  readonly form: Pick<UseFormReturnType<SharedValues>, "values" | "getInputProps">;
}

export function DatesFields({ form }: FieldsProps): ReactNode {
  return (
    <Group gap="sm" align="flex-start">
      <DateField label="First date" flex="1 1 130px" {...form.getInputProps("dates.firstDate")} />
      <DateField label="Last date" flex="1 1 130px" {...form.getInputProps("dates.lastDate")} />
      <WeekdaysField {...form.getInputProps("dates.days")} />
      <NativeSelect label="Repeats" flex="1 1 120px" data={REPEATS} {...form.getInputProps("dates.everyWeeks")} />
    </Group>
  );
}

/** `children` are the fields for historic times, which only a changed historic has. */
export function DetailsFields({ form, children }: FieldsProps & { readonly children: ReactNode }): ReactNode {
  const changedHistoric = form.values.details.priorityClass === "CHANGED_HISTORIC";
  const reach = { ...WHOLE_NUMBER, placeholder: "Up to 24 h", step: 5 };
  return (
    <>
      <SimpleGrid cols={{ base: 2, xs: 4 }} spacing="sm">
        <TextInput
          label="Aircraft type"
          placeholder="Such as 320"
          {...CODE}
          {...form.getInputProps("details.aircraftType")}
        />
        <NumberInput
          label="Seats"
          placeholder="From the type"
          {...WHOLE_NUMBER}
          {...form.getInputProps("details.seats")}
        />
        <NativeSelect label="Size letter" data={SIZES} {...form.getInputProps("details.aircraftSize")} />
        <TextInput
          label="Service type"
          placeholder="J for passengers"
          {...CODE}
          {...form.getInputProps("details.serviceType")}
        />
        <NumberInput label="Minutes earlier, at most" {...reach} {...form.getInputProps("details.maxEarlierMinutes")} />
        <NumberInput label="Minutes later, at most" {...reach} {...form.getInputProps("details.maxLaterMinutes")} />
        <NativeSelect
          label="Priority class"
          description={form.values.details.priorityClass !== "OTHER" && "Counts once it is confirmed"}
          data={PRIORITY_OPTIONS}
          {...form.getInputProps("details.priorityClass")}
        />
        {changedHistoric && children}
      </SimpleGrid>
      {changedHistoric && (
        <Checkbox
          label="Take only the requested or the historic time"
          {...form.getInputProps("details.requestedOrHistoricOnly", { type: "checkbox" })}
        />
      )}
      <Checkbox
        label="This flight's series may get different times"
        description="Under the guidelines, series that ask for one time on different days otherwise move together."
        {...form.getInputProps("details.timesMayDiffer", { type: "checkbox" })}
      />
      <Checkbox
        label="Year-round service"
        description="It continues a service of the season just before, and so wins a tie within its class."
        {...form.getInputProps("details.yearRound", { type: "checkbox" })}
      />
    </>
  );
}
