import { Button, Group, Text, UnstyledButton } from "@mantine/core";
import { IconAlertTriangle, IconArrowBackUp, IconArrowBarToDown, IconPencil } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { cellAt, CLOSED, type Column, type Hours, rowsOf, startsIn } from "../declaration/column.ts";
import { isFault, type Problem } from "../declaration/problems.ts";
import { amountText, headingLines, hoursText, listed } from "../declaration/wording.ts";
import { isInBlock } from "./block.ts";
import { SplitRowButton } from "./split-row.tsx";
import { type GridActions, useGridEditing } from "./use-grid-editing.ts";
import "./hour-grid.css";

const MAX_MESSAGES = 4;

interface GridEditor extends GridActions {
  onOpen(column: Column): void;
}

interface HourGridProps {
  readonly label: string;
  readonly clockName: string;
  readonly columns: readonly Column[];
  readonly problems: readonly Problem[];
  /** Left out for reading only. */
  readonly editor?: GridEditor;
  /** Whether a curfew closes these hours to all that the column counts. */
  isClosed(column: Column, hours: Hours): boolean;
  /** Whether the cell differs from what is published. */
  isChanged(column: Column, hours: Hours): boolean;
  onFocus(column: Column): void;
}

function HeadingText({ column, problem }: { column: Column; problem?: Problem }): ReactNode {
  const [title, ...details] = headingLines(column);
  return (
    <>
      <strong>
        {problem && <IconAlertTriangle size={13} aria-label={problem.message} />} {title}
      </strong>
      {details.map((line, index) => (
        <span key={index}>{line}</span>
      ))}
    </>
  );
}

/** A row for each hour and a column for each limit, as airports publish capacity. */
export function HourGrid({ label, clockName, columns, problems, editor, ...props }: HourGridProps): ReactNode {
  // A row that is split stays so while it is typed in, even where its parts come to agree.
  const [splits, setSplits] = useState<readonly number[]>([]);
  const rows = rowsOf(columns, splits);
  const editing = useGridEditing(
    { rows, columns },
    {
      onChange(next) {
        setSplits(rows.map(({ fromMinutes }) => fromMinutes));
        editor?.onChange(next);
      },
      onTable: (text) => editor?.onTable(text),
    },
  );

  function problemAt(column: Column, row?: Hours): Problem | undefined {
    const start = row && startsIn(column, row).at(0);
    const isHere = ({ hours }: Problem): boolean =>
      hours ? start !== undefined && hours.fromMinutes <= start && start < hours.untilMinutes : !row;
    return problems.find((problem) => problem.entry === column && isHere(problem));
  }

  function renderCell(hours: Hours, row: number, column: Column, place: number): ReactNode {
    const text = cellAt(column, hours);
    const problem = problemAt(column, hours);
    const isClosed = text === CLOSED || props.isClosed(column, hours);
    const blank = isClosed ? CLOSED : text === undefined ? "〃" : "–";
    return (
      <td
        key={place}
        title={problem?.message}
        data-closed={isClosed || undefined}
        data-blank={!text || undefined}
        data-problem={problem?.severity}
        data-changed={props.isChanged(column, hours) || undefined}
        data-selected={(editor && isInBlock(editing.block, { row, column: place })) || undefined}
        onFocus={() => props.onFocus(column)}
        onClick={() => props.onFocus(column)}
      >
        {editor ? (
          <input
            aria-label={`${listed(headingLines(column))}, ${hoursText(hours)}`}
            aria-invalid={problem && isFault(problem)}
            placeholder={blank}
            inputMode="decimal"
            autoComplete="off"
            size={1}
            {...editing.inputAt({ row, column: place })}
          />
        ) : (
          amountText(text || blank)
        )}
      </td>
    );
  }

  const atCursor = problemAt(columns[editing.cursor.column], rows[editing.cursor.row]);
  const messages = [...new Set([atCursor ?? [], problems.filter(isFault), problems].flat())];
  return (
    <>
      <div className="hour-grid" data-editable={editor ? true : undefined} tabIndex={editor ? undefined : 0}>
        <table aria-label={label} ref={editing.table}>
          <thead>
            <tr>
              <th scope="col">{clockName}</th>
              {columns.map((column, place) => {
                const problem = problemAt(column);
                const text = <HeadingText column={column} problem={problem} />;
                return (
                  <th key={place} scope="col" data-problem={problem?.severity}>
                    {editor ? (
                      <UnstyledButton title="Change or remove this limit" onClick={() => editor.onOpen(column)}>
                        {text}
                        <IconPencil size={12} aria-hidden />
                      </UnstyledButton>
                    ) : (
                      <div>{text}</div>
                    )}
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {rows.map((hours, row) => (
              <tr key={hours.fromMinutes}>
                <th scope="row">{hoursText(hours)}</th>
                {columns.map((column, place) => renderCell(hours, row, column, place))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="limit-messages" role="status">
        {editing.refusal && <p data-problem="error">{editing.refusal}</p>}
        {messages.slice(0, MAX_MESSAGES).map(({ entry, hours, severity, message }, index) => (
          <p key={index} data-problem={severity}>
            <strong>{listed([...headingLines(entry as Column), hours && hoursText(hours)])}:</strong> {message}
          </p>
        ))}
        {messages.length > MAX_MESSAGES && <p>and {messages.length - MAX_MESSAGES} more, marked in the grid</p>}
      </div>
      <Group className="table-foot" py={8} gap="xs">
        {editor && (
          <>
            <Button
              variant="default"
              size="xs"
              leftSection={<IconArrowBarToDown size={14} />}
              onClick={editing.fillDown}
            >
              Fill down
            </Button>
            <SplitRowButton onSplit={(minutes) => setSplits([...splits, minutes])} />
            <Button
              variant="default"
              size="xs"
              leftSection={<IconArrowBackUp size={14} />}
              disabled={!editing.canUndo}
              onClick={editing.undo}
            >
              Undo
            </Button>
          </>
        )}
        <Text size="xs" c="dimmed" flex="1 1 100%" style={{ contain: "inline-size" }}>
          A cell limits each window that starts in its row. A dash is no limit, and grey hours are under a curfew.
          {editor &&
            " Move with the arrows, select with Shift or by dragging, and type once for all that is selected. Ctrl+D fills down. Paste amounts, or a whole table with its headings."}
        </Text>
      </Group>
    </>
  );
}
