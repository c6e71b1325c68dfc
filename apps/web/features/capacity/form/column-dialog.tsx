import { Button } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { usePeriod } from "#apps/web/shell/index.ts";
import { ConfirmDialog } from "#apps/web/ui/index.ts";
import { type DeclaredWindows, DEFAULT_UNLINKED_MINUTES } from "#libs/domain/index.ts";
import { CLOSED, type Column, newColumn, tidyCell } from "../declaration/column.ts";
import type { Validity } from "../declaration/entry.ts";
import { CountsFields, EnforceField, FieldRow, FilterFields, type FormProps, LimitField } from "./fields.tsx";
import { readValues, valuesOf } from "./values.ts";

const USUAL_STEPS = ["5", "10", "15", "20", "30", "60"];

interface ColumnDialogProps {
  readonly airport: string;
  readonly validity: Validity;
  /** Left out for a new one. */
  readonly column?: Column;
  /** With the column as it is now, or with none where it was removed. */
  onDone(columns: readonly Column[]): void;
  onClose(): void;
}

function WindowFields({ form }: FormProps): ReactNode {
  const { counts, windowMinutes, stepMinutes } = form.values;
  if (counts === "stands") {
    return (
      <>
        <LimitField
          form={form}
          field="bufferMinutes"
          label="Buffer, min"
          placeholder="0"
          description="After each departure."
        />
        <LimitField
          form={form}
          field="unlinkedMinutes"
          label="Ground time, min"
          placeholder={String(DEFAULT_UNLINKED_MINUTES)}
          description="Of a flight with no turnaround."
        />
      </>
    );
  }
  const steps = [...USUAL_STEPS.filter((step) => Number(step) < Number(windowMinutes)), stepMinutes].filter(Boolean);
  const rolling = Object.fromEntries(steps.map((step) => [step, `Every ${step} min`]));
  return (
    <>
      <LimitField form={form} field="windowMinutes" label="Window, min" />
      <LimitField
        form={form}
        field="stepMinutes"
        label="A window starts"
        choices={{ ...rolling, "": "As the last one ends" }}
      />
    </>
  );
}

/** What one column of the grid counts, and in which windows. */
export function ColumnDialog({ airport, validity, column, onDone, onClose }: ColumnDialogProps): ReactNode {
  const period = usePeriod();
  const stated = column?.heading ?? { airport, ...validity, kind: "total", windowMinutes: 60, stepMinutes: 5 };
  const stepMinutes = stated.stepMinutes === stated.windowMinutes ? undefined : stated.stepMinutes;
  const form = useForm({ initialValues: valuesOf({ ...stated, stepMinutes }) });

  function finish(columns: readonly Column[]): void {
    onDone(columns);
    onClose();
  }

  function confirm(): void {
    const values = { ...form.values, limit: form.values.limit.trim() || "1" };
    const read = readValues<DeclaredWindows>(values, period, ["windowMinutes"], { fromMinutes: 0, toMinutes: 0 });
    if ("errors" in read) return form.setErrors(read.errors);
    const { fromMinutes: _from, toMinutes: _to, limit: _limit, ...heading } = read.limit;
    if (!column) return finish([newColumn(heading, tidyCell(form.values.limit, heading))]);
    const cells = column.cells.map((text) => (text === CLOSED ? tidyCell(text, heading) : text));
    finish([{ heading, cells, firstStartMinutes: column.firstStartMinutes % heading.stepMinutes }]);
  }

  return (
    <ConfirmDialog
      title={column ? "Change the limit" : `Add a limit at ${airport}`}
      confirm={column ? "Change" : "Add"}
      size="lg"
      aside={
        column && (
          <Button variant="subtle" color="red" onClick={() => finish([])}>
            Remove
          </Button>
        )
      }
      onConfirm={confirm}
      onClose={onClose}
    >
      <FieldRow>
        <CountsFields form={form} withStands />
      </FieldRow>
      <FieldRow>
        <WindowFields form={form} />
        {!column && (
          <LimitField form={form} field="limit" label="Limit" description="To fill every hour with." autoFocus />
        )}
      </FieldRow>
      <FieldRow>
        <EnforceField form={form} />
        <LimitField form={form} field="name" label="Name" placeholder="Optional" />
      </FieldRow>
      <FilterFields form={form} />
    </ConfirmDialog>
  );
}
