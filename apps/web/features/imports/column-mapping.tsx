import { Button, NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import type { ColumnChoiceInput, ScheduleTableFragment } from "#apps/web/generated/graphql.ts";
import { Panel } from "#apps/web/ui/index.ts";
import "./column-mapping.css";

const IGNORE = "ignore";
const REASONS = { MAPPING: "As chosen", HEADING: "By its heading", CONTENTS: "By its contents" };

type Column = ScheduleTableFragment["columns"][number];

interface ColumnMappingProps {
  readonly table: ScheduleTableFragment;
  /** Those of the user, which the table may not show yet. */
  readonly choices: readonly ColumnChoiceInput[] | undefined;
  /** Whether an import keeps the choices for the next file. */
  readonly remembers?: boolean;
  onChange(choices: ColumnChoiceInput[]): void;
}

/** A schedule's first rows, under what each column is taken for. */
export function ColumnMapping({ table, choices: own, remembers = true, onChange }: ColumnMappingProps): ReactNode {
  const { columns, rows, fields } = table;
  const isRemembered = table.isRemembered && !own;
  const choices =
    own ??
    columns.flatMap(({ position, field, reason }) =>
      reason === "MAPPING" ? { position, field: field ?? IGNORE } : [],
    );
  const fieldOf = ({ position, field }: Column): string =>
    choices.find((choice) => choice.position === position)?.field ?? field ?? IGNORE;

  function choose(position: number, field: string): void {
    // A field has one column, so the one that had it gives it up.
    const others = choices.filter(
      (choice) => choice.position !== position && (field === IGNORE || choice.field !== field),
    );
    onChange([...others, { position, field }]);
  }
  const note = isRemembered
    ? "Read with the columns that your organisation chose for its last file with these headings."
    : remembers && choices.length > 0
      ? "Once you import, your choices are remembered for your organisation’s next file with these headings."
      : "Check what each column is taken for, and change any that is wrong.";
  const reset = choices.length > 0 && (
    <Button variant="default" size="xs" onClick={() => onChange([])}>
      Reset the columns
    </Button>
  );
  const reasons = isRemembered ? { ...REASONS, MAPPING: "Remembered" } : REASONS;
  return (
    <Panel flush title={isRemembered ? "Columns, as remembered" : "Columns"} description={note} actions={reset}>
      <div className="column-mapping" role="region" aria-label={`First rows of ${table.file}`} tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map((column) => {
                const { position, heading, reason } = column;
                const name = heading || `Column ${position}`;
                return (
                  <th key={position} scope="col" data-unread={fieldOf(column) === IGNORE || undefined}>
                    <div title={name}>{name}</div>
                    <NativeSelect
                      size="xs"
                      aria-label={`What ${name} holds`}
                      data={[{ value: IGNORE, label: "Not read" }, ...fields]}
                      value={fieldOf(column)}
                      onChange={({ currentTarget }) => choose(position, currentTarget.value)}
                    />
                    <small>{reason ? reasons[reason] : "Not recognised"}</small>
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row}>
                {columns.map((column, at) => (
                  <td key={at} title={cells[at]} data-unread={fieldOf(column) === IGNORE || undefined}>
                    {cells[at]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}
