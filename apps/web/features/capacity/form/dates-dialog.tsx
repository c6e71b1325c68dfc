import { Button, Checkbox, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { usePeriod } from "#apps/web/shell/index.ts";
import { ConfirmDialog } from "#apps/web/ui/index.ts";
import { type Validity, validityKey, validityOf } from "../declaration/entry.ts";
import { ClockField, DatesFields, FieldRow } from "./fields.tsx";
import { readValues, valuesOf } from "./values.ts";

interface DatesDialogProps {
  readonly airport: string;
  readonly validity: Validity;
  onMove(validity: Validity): void;
  onCopy(validity: Validity): void;
  onRemove?(): void;
  onClose(): void;
}

/** When a grid's limits hold, and on which clock. */
export function DatesDialog({ airport, validity, onMove, onCopy, onRemove, onClose }: DatesDialogProps): ReactNode {
  const period = usePeriod();
  const [isCopy, setIsCopy] = useState(false);
  const allDay = { airport, kind: "total", fromMinutes: 0, untilMinutes: 0, limit: 1 };
  const form = useForm({ initialValues: valuesOf({ ...allDay, ...validity }) });
  function confirm(): void {
    const read = readValues(form.values, period, ["firstDate", "lastDate", "days"]);
    if ("errors" in read) return form.setErrors(read.errors);
    if (validityKey(read.limit) !== validityKey(validity)) (isCopy ? onCopy : onMove)(validityOf(read.limit));
    else if (isCopy) return form.setErrors({ days: "Give the copy other dates or days." });
    onClose();
  }
  function remove(): void {
    onRemove?.();
    onClose();
  }
  return (
    <ConfirmDialog
      title="Dates and clock of this table"
      confirm={isCopy ? "Copy" : "Change"}
      size="lg"
      aside={
        onRemove && (
          <Button variant="subtle" color="red" onClick={remove}>
            Remove the table
          </Button>
        )
      }
      onConfirm={confirm}
      onClose={onClose}
    >
      <DatesFields form={form} />
      <FieldRow>
        <ClockField form={form} />
      </FieldRow>
      <Text size="xs" c="dimmed">
        On another clock, each amount stays in its row.
      </Text>
      <Checkbox
        label="Keep this table as it is, and make a copy for these dates"
        description="Where two tables share a date, both hold. So to raise a limit on some dates, take them out of the first."
        checked={isCopy}
        onChange={({ currentTarget }) => setIsCopy(currentTarget.checked)}
      />
    </ConfirmDialog>
  );
}
