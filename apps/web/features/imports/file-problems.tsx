import { Alert } from "@mantine/core";
import { IconAlertCircle } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import type { FileInput, ProblemFragment } from "#apps/web/generated/graphql.ts";
import { Panel } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { groupByRow, linesOfFile } from "./problem-rows.ts";
import { ProblemTable } from "./problem-table.tsx";

interface FileProblemsProps {
  readonly files: readonly FileInput[];
  readonly errors: readonly ProblemFragment[];
  readonly warnings: readonly ProblemFragment[];
}

export function FileProblems({ files, errors, warnings }: FileProblemsProps): ReactNode {
  const rows = useMemo(() => groupByRow(errors, warnings), [errors, warnings]);
  const lines = useMemo(
    () => new Map(rows.length > 0 ? files.map((file) => [file.name, linesOfFile(file)]) : []),
    [files, rows],
  );
  if (rows.length === 0) return null;
  return (
    <>
      {errors.length > 0 && (
        <Alert color="red" icon={<IconAlertCircle size={18} />}>
          {counted(errors.length, "error")}, so nothing is imported. Change how the file is read, or mend it and drop it
          again.
        </Alert>
      )}
      <Panel
        flush
        title={
          errors.length > 0 ? "Rows to mend" : `${counted(warnings.length, "warning")}, which will not stop the import`
        }
      >
        <ProblemTable noun="Row" rows={rows} quote={({ file, row }) => lines.get(file ?? "")?.[(row ?? 0) - 1]} />
      </Panel>
    </>
  );
}
