import { Badge, Button, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { formatNumber, inWords } from "#apps/web/ui/format.ts";
import { aroundColumn, type ProblemRow, type RowProblem } from "./problem-rows.ts";
import "./problem-table.css";

const PAGE_ROWS = 50;
const QUOTED_CHARACTERS = 220;

interface ProblemTableProps {
  readonly rows: readonly ProblemRow[];
  readonly noun: "Row" | "Line";
  /** What a row says, where that is known. */
  quote(row: ProblemRow): string | undefined;
}

/** Each faulty row as it was written, with its errors beneath it. */
export function ProblemTable({ rows, noun, quote }: ProblemTableProps): ReactNode {
  const [count, setCount] = useState(PAGE_ROWS);
  const severalFiles = new Set(rows.map(({ file }) => file).filter(Boolean)).size > 1;
  return (
    <ul className="problem-rows" tabIndex={0} aria-label="Rows with errors or warnings">
      {rows.slice(0, count).map((row) => {
        const text = quote(row);
        return (
          <li key={row.key} data-severity={row.problems[0].severity}>
            <Text component="div" c="dimmed" size="xs" fw={500}>
              {severalFiles && <div>{row.file}</div>}
              {row.row === null ? "In general" : `${noun} ${row.row}`}
            </Text>
            <div>
              {text && <Quote text={text} problem={row.problems[0]} />}
              {row.problems.map(({ severity, field, column, message }, index) => (
                <Text key={index} component="div">
                  <Badge color={severity === "error" ? "red" : "yellow"} mr={6}>
                    {inWords(severity.toUpperCase())}
                  </Badge>
                  {(field ?? column) && <strong>{field ?? `Column ${column}`}: </strong>}
                  {message}
                </Text>
              ))}
            </div>
          </li>
        );
      })}
      {rows.length > count && (
        <li>
          <span />
          <Button variant="default" size="xs" w="fit-content" onClick={() => setCount(count * 4)}>
            Show more ({formatNumber(rows.length - count)} left)
          </Button>
        </li>
      )}
    </ul>
  );
}

function Quote({ text, problem: { column, severity } }: { text: string; problem: RowProblem }): ReactNode {
  const shown = text.slice(0, QUOTED_CHARACTERS).trimEnd();
  const [before, marked, after] = aroundColumn(shown, severity === "error" ? column : null);
  return (
    <code>
      {before}
      {marked && <mark>{marked}</mark>}
      {after}
    </code>
  );
}
