import { Alert, Button, Group, SimpleGrid, Text, TextInput } from "@mantine/core";
import { IconPlus, IconTrash } from "@tabler/icons-react";
import { type ClipboardEvent, Fragment, type ReactNode, useState } from "react";
import { cellsIn } from "#apps/web/ui/clipboard.ts";
import { IconButton, Panel } from "#apps/web/ui/index.ts";
import { blankRow, type TraitRow, withPasted } from "./rows.ts";
import { TABLE_NAMES, type TableName, TABLES } from "./tables.ts";

interface FlightDefaultsProps {
  readonly rows: readonly TraitRow[];
  readonly faults: ReadonlyMap<TraitRow, ReadonlyMap<string, string>>;
  /** Left out for reading only. */
  onChange?(rows: TraitRow[]): void;
}

/** The coordinator's tables of what requests need not state. */
export function FlightDefaults({ rows, faults, onChange }: FlightDefaultsProps): ReactNode {
  return (
    <SimpleGrid cols={{ base: 1, lg: 2 }} style={{ alignItems: "start" }}>
      {TABLE_NAMES.map((table) => (
        <TraitTable
          key={table}
          table={table}
          rows={rows.filter((row) => row.table === table)}
          faults={faults}
          onChange={onChange && ((own) => onChange([...rows.filter((row) => row.table !== table), ...own]))}
        />
      ))}
    </SimpleGrid>
  );
}

function TraitTable({ table, rows: given, faults, onChange }: FlightDefaultsProps & { table: TableName }): ReactNode {
  const { title, about, columns } = TABLES[table];
  // An empty table still has a cell to type or paste in.
  const rows = given.length === 0 && onChange ? [blankRow(table)] : given;
  const [isTooWide, setTooWide] = useState(false);

  function paste(event: ClipboardEvent, row: number, column: number): void {
    const lines = cellsIn(event.clipboardData.getData("text/plain"));
    if (lines.flat().length < 2) return;
    event.preventDefault();
    const next = withPasted(rows, { row, column }, lines);
    setTooWide(next === null);
    if (next) onChange?.(next);
  }

  function renderRow(row: TraitRow, index: number): ReactNode {
    const fault = faults.get(row);
    const errorId = `${table}-error-${index}`;
    return (
      <Fragment key={index}>
        <tr>
          {columns.map(({ field, header, blank }, at) => (
            <td key={field}>
              {onChange ? (
                <TextInput
                  size="xs"
                  miw={64}
                  aria-label={`${header} in row ${index + 1} of ${title}`}
                  aria-errormessage={fault?.has(field) ? errorId : undefined}
                  error={fault?.has(field)}
                  placeholder={blank}
                  value={row.cells[at]}
                  onPaste={(event) => paste(event, index, at)}
                  onChange={({ currentTarget }) =>
                    onChange(rows.with(index, { table, cells: row.cells.with(at, currentTarget.value) }))
                  }
                />
              ) : (
                row.cells[at] || blank
              )}
            </td>
          ))}
          {onChange && (
            <td>
              <IconButton
                icon={IconTrash}
                subtle
                title="Remove"
                label={`Remove row ${index + 1} of ${title}`}
                onClick={() => onChange(rows.toSpliced(index, 1))}
              />
            </td>
          )}
        </tr>
        {fault && (
          <tr className="row-error">
            <td colSpan={columns.length + 1}>
              <span role="alert" id={errorId}>
                {columns.flatMap(({ field, header }) => (fault.has(field) ? `${header}: ${fault.get(field)} ` : []))}
              </span>
            </td>
          </tr>
        )}
      </Fragment>
    );
  }

  return (
    <Panel title={title} description={about} flush>
      {isTooWide && (
        <Alert color="red" m="sm" py={8}>
          Nothing was pasted: it has too many columns. They are {columns.map(({ header }) => header).join(", ")}.
        </Alert>
      )}
      {rows.length > 0 && (
        <div className="simple-table rows-editor" data-editable={onChange && true} tabIndex={onChange ? undefined : 0}>
          <table aria-label={title}>
            <thead>
              <tr>
                {columns.map(({ field, header }) => (
                  <th key={field} scope="col">
                    {header}
                  </th>
                ))}
                {onChange && (
                  <th scope="col" style={{ width: 1 }}>
                    <span className="visually-hidden">Actions</span>
                  </th>
                )}
              </tr>
            </thead>
            <tbody>{rows.map(renderRow)}</tbody>
          </table>
        </div>
      )}
      <Group className="table-foot" py={8} gap="sm">
        {onChange && (
          <Button
            variant="default"
            size="xs"
            aria-label={`Add a row to ${title}`}
            leftSection={<IconPlus size={14} />}
            onClick={() => onChange([...rows, blankRow(table)])}
          >
            Add a row
          </Button>
        )}
        <Text size="xs" c="dimmed">
          {onChange ? "Or paste rows from a spreadsheet into any cell." : rows.length === 0 && "None is listed."}
        </Text>
      </Group>
    </Panel>
  );
}
