import { Button, Group, Pagination, Text } from "@mantine/core";
import { IconCopy, IconPlus, IconTrash } from "@tabler/icons-react";
import { Fragment, type ReactNode, useState } from "react";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { IconButton } from "#apps/web/ui/index.ts";
import { type Cut, newKey } from "./cut.ts";
import { cellsFor, CutCell } from "./cut-cells.tsx";
import { signature } from "./cut-differences.ts";
import { errorsOf, isValidCut } from "./cut-errors.ts";

/** Few enough for the chart to stay in view while any of them is typed in. */
const PAGE_ROWS = 8;

interface CutsEditorProps {
  readonly rows: readonly Cut[];
  /** Rows that are not among these are marked. */
  readonly published: readonly Cut[] | undefined;
  readonly focusedKey: number | undefined;
  /** What a new row starts as. */
  readonly template: Omit<Cut, "key">;
  onFocus(row: Cut): void;
  /** Left out for reading only. */
  onChange?(rows: Cut[]): void;
}

export function CutsEditor({ rows, published, focusedKey, template, onFocus, onChange }: CutsEditorProps): ReactNode {
  const period = usePeriod();
  const { periodLabel } = useClock();
  const [chosenPage, setPage] = useState(1);
  const pageCount = Math.max(1, Math.ceil(rows.length / PAGE_ROWS));
  const page = Math.min(chosenPage, pageCount);
  const pageOf = (index: number): number => Math.floor(index / PAGE_ROWS) + 1;
  const cells = cellsFor(period.airportCodes);
  const known = published && new Set(published.map(signature));
  const invalidElsewhere = rows.findIndex((row, index) => pageOf(index) !== page && !isValidCut(row, period));

  function insert(index: number, values: Omit<Cut, "key">): void {
    const row = { ...values, key: newKey() };
    onChange?.(rows.toSpliced(index, 0, row));
    onFocus(row);
    setPage(pageOf(index));
  }

  function renderRow(row: Cut, index: number): ReactNode {
    const errors = errorsOf(row, period);
    const name = `cut ${index + 1}`;
    const invalidCells = cells.filter(([field]) => errors[field]);
    const unpublished = known && !known.has(signature(row));
    return (
      <Fragment key={index}>
        <tr
          aria-current={row.key === focusedKey || undefined}
          data-unpublished={unpublished || undefined}
          onFocus={() => onFocus(row)}
          onClick={({ target }) => !(target as Element).closest("button") && onFocus(row)}
        >
          {cells.map(([field, cell]) => (
            <td key={field}>
              <CutCell
                cell={cell}
                row={row}
                label={`${cell.header} of ${name}`}
                value={row[field]}
                errorId={errors[field] && `row-error-${row.key}`}
                onChange={onChange && ((value) => onChange(rows.with(index, { ...row, [field]: value })))}
              />
            </td>
          ))}
          {onChange && (
            <td>
              <Group gap={0} wrap="nowrap" justify="flex-end">
                <IconButton
                  icon={IconCopy}
                  subtle
                  title="Copy"
                  label={`Copy ${name}`}
                  onClick={() => insert(index + 1, row)}
                />
                <IconButton
                  icon={IconTrash}
                  subtle
                  title="Remove"
                  label={`Remove ${name}`}
                  onClick={() => onChange(rows.toSpliced(index, 1))}
                />
              </Group>
            </td>
          )}
        </tr>
        {invalidCells.length > 0 && (
          <tr className="row-error">
            <td colSpan={cells.length + 1}>
              <span role="alert" id={`row-error-${row.key}`}>
                {invalidCells.map(([field, { header }]) => `${header}: ${errors[field]}`).join(" ")}
              </span>
            </td>
          </tr>
        )}
      </Fragment>
    );
  }

  const start = (page - 1) * PAGE_ROWS;
  return (
    <>
      {rows.length > 0 && (
        <div
          className="simple-table rows-editor"
          data-editable={onChange ? true : undefined}
          tabIndex={onChange ? undefined : 0}
        >
          <table aria-label="cuts">
            <thead>
              <tr>
                {cells.map(([field, { header, width }]) => (
                  <th key={field} scope="col" style={{ width }}>
                    {header}{" "}
                    {onChange && (field === "from" || field === "to") && (
                      <span className="clock-label">{periodLabel.replace(/^UTC(?=.)/, "")}</span>
                    )}
                  </th>
                ))}
                {onChange && (
                  <th scope="col" style={{ width: 1 }}>
                    <span className="visually-hidden">Actions</span>
                  </th>
                )}
              </tr>
            </thead>
            <tbody>{rows.slice(start, start + PAGE_ROWS).map((row, index) => renderRow(row, start + index))}</tbody>
          </table>
        </div>
      )}
      <Group className="table-foot" py={8} gap="sm">
        {onChange && (
          <Button
            variant="default"
            size="xs"
            leftSection={<IconPlus size={14} />}
            onClick={() => insert(rows.length, template)}
          >
            Add a cut
          </Button>
        )}
        <Text size="xs" c="dimmed" flex={1} miw={200}>
          From and To are the first and the last window’s start{onChange && `, in ${periodLabel}`}. Days count from
          Monday = 1.
        </Text>
        {invalidElsewhere >= 0 && (
          <Button variant="subtle" color="red" size="xs" onClick={() => setPage(pageOf(invalidElsewhere))}>
            Go to a faulty row
          </Button>
        )}
        {pageCount > 1 && (
          <Pagination size="xs" total={pageCount} value={page} onChange={setPage} withControls={false} />
        )}
      </Group>
    </>
  );
}
