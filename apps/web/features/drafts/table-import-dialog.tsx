import type { TypedDocumentNode } from "@apollo/client";
import { type ReactNode, useState } from "react";
import { type Success, useAction } from "#apps/web/client/index.ts";
import { FileDrop } from "#apps/web/features/imports/file-drop.tsx";
import { ReadOptionsFields } from "#apps/web/features/imports/read-options.tsx";
import { TemplateButton } from "#apps/web/features/imports/template-button.tsx";
import type { FileInput, ReadOptionsInput } from "#apps/web/generated/graphql.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { type DraftTarget, type Proposal, ProposalDialog } from "./proposal-dialog.tsx";

interface TableImportProps<Item, Data> extends DraftTarget<Item> {
  readonly kind: "CAPACITIES" | "SCENARIOS";
  readonly mutation: TypedDocumentNode<Data, { periodId: string; file: FileInput; options: ReadOptionsInput }>;
  toProposal(result: Success<Data>): Proposal<Item>;
}

export function TableImportDialog<Item, Data>({
  kind,
  mutation,
  toProposal,
  ...dialog
}: TableImportProps<Item, Data>): ReactNode {
  const read = useAction(mutation, { readOnly: true });
  const periodId = usePeriod().id;
  const [files, setFiles] = useState<FileInput[]>([]);
  const [options, setOptions] = useState<ReadOptionsInput>({});
  const what = kind === "CAPACITIES" ? "limits" : "scenarios";
  return (
    <ProposalDialog
      {...dialog}
      title={`Import ${what}`}
      verb="Read the file"
      inputs={[files, options]}
      disabled={files.length === 0}
      aside={<TemplateButton kind={kind} />}
      action={read}
      propose={() => read.run({ periodId, file: files[0], options }).then((result) => result && toProposal(result))}
    >
      <FileDrop
        label={`Drop a table of ${what} here`}
        hint="CSV, TSV or xlsx, with times on the period’s clock"
        files={files}
        onFiles={setFiles}
      />
      <ReadOptionsFields of="table" problems={read.refusal?.problems} value={options} onChange={setOptions} />
    </ProposalDialog>
  );
}
