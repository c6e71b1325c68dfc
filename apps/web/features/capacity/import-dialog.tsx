import type { ReactNode } from "react";
import type { Success } from "#apps/web/client/index.ts";
import type { Proposal } from "#apps/web/features/drafts/proposal-dialog.tsx";
import { TableImportDialog } from "#apps/web/features/drafts/table-import-dialog.tsx";
import type { DeclarationReadFileMutation } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { counted, isQuota } from "#libs/domain/index.ts";
import { fromApi } from "./declaration/api.ts";
import { airportOf, type Entry, entriesOf, isBand, isColumn, replaced, statedBy } from "./declaration/entry.ts";
import { clockText, isCurfew, listed } from "./declaration/wording.ts";

const READ_FILE = graphql(`
  mutation DeclarationReadFile($periodId: ID!, $file: FileInput!, $options: ReadOptionsInput) {
    readDeclarationFile(periodId: $periodId, file: $file, options: $options) {
      ...Refused
      ... on ProposedDeclaration {
        declared {
          ...DeclaredValues
        }
        warnings {
          ...Problem
        }
      }
    }
  }
`);

interface ImportDialogProps {
  /** That of a table that names none. */
  readonly airport: string;
  /** What was pasted into the grid, if anything. */
  readonly pasted: string;
  readonly entries: readonly Entry[];
  onChange(entries: readonly Entry[]): void;
  onClose(): void;
}

/** A table replaces only the limits of its own airports, and one with no hours leaves their grids alone. */
function replacedBy(read: readonly Entry[], entries: readonly Entry[]): Entry[] {
  const [airports, hasGrid] = [new Set(read.map(airportOf)), read.some(isColumn)];
  return entries.filter((entry) => airports.has(airportOf(entry)) && (hasGrid || isBand(entry)));
}

export function ImportDialog({ airport, pasted, entries, onChange, onClose }: ImportDialogProps): ReactNode {
  const period = usePeriod();
  const { periodLabel } = useClock();
  function toProposal({ declared, warnings }: Success<DeclarationReadFileMutation>): Proposal<Entry> {
    const items = entriesOf(fromApi(declared), period);
    const bands = items.filter(isBand);
    const counts = {
      "limit by the hour": items.length - bands.length,
      curfew: bands.filter(isCurfew).length,
      quota: new Set(bands.filter((band) => !isCurfew(band)).map((band) => (isQuota(band) ? band.name : band))).size,
    };
    const found = Object.entries(counts).map(
      ([noun, count]) => count > 0 && counted(count, noun, noun.replace(/^\w+/, "$&s")),
    );
    const airports = listed([...new Set(items.map(airportOf))]);
    const clocks = [...new Set(items.map((entry) => clockText(statedBy(entry), periodLabel)))].join(" and ");
    return {
      items,
      warnings,
      summary: `Read for ${airports}, in ${clocks}: ${listed(found)}.`,
      replaces:
        replacedBy(items, entries).length > 0 &&
        `${items.some(isColumn) ? "all limits" : "the curfews and quotas"} at ${airports}`,
    };
  }
  return (
    <TableImportDialog
      kind="DECLARATION"
      mutation={READ_FILE}
      pasted={pasted}
      airport={airport}
      toProposal={toProposal}
      hasContent={entries.length > 0}
      onAccept={(read, replace) => onChange(replaced(entries, replace ? replacedBy(read, entries) : [], read))}
      onClose={onClose}
    />
  );
}
