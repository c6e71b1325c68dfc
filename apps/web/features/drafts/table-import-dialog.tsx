import type { TypedDocumentNode } from "@apollo/client";
import { Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { type Success, toFileInput, useAction } from "#apps/web/client/index.ts";
import { FileDrop } from "#apps/web/features/imports/file-drop.tsx";
import { ReadOptionsFields } from "#apps/web/features/imports/read-options.tsx";
import { TemplateButton } from "#apps/web/features/imports/template-button.tsx";
import type { FileInput, ReadOptionsInput } from "#apps/web/generated/graphql.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { type DraftTarget, type Proposal, ProposalDialog } from "./proposal-dialog.tsx";

interface TableImportProps<Item, Data> extends DraftTarget<Item> {
  readonly kind: "DECLARATION" | "SCENARIOS";
  readonly mutation: TypedDocumentNode<Data, { periodId: string; file: FileInput; options: ReadOptionsInput }>;
  /** A table that was pasted elsewhere. It is read at once. */
  readonly pasted?: string;
  /** That of a table that names none. */
  readonly airport?: string;
  toProposal(result: Success<Data>): Proposal<Item>;
}

export function TableImportDialog<Item, Data>({
  kind,
  mutation,
  pasted = "",
  airport,
  toProposal,
  ...dialog
}: TableImportProps<Item, Data>): ReactNode {
  const read = useAction(mutation, { readOnly: true });
  const periodId = usePeriod().id;
  const [files, setFiles] = useState<FileInput[]>([]);
  const [options, setOptions] = useState<ReadOptionsInput>({});
  const [text, setText] = useState(pasted);
  const what = kind === "DECLARATION" ? "limits" : "scenarios";
  async function propose(): Promise<Proposal<Item> | null> {
    const file = files.at(0) ?? (await toFileInput(new File([text], "The pasted table")));
    const result = await read.run({ periodId, file, options: { ...options, airport: options.airport ?? airport } });
    return result && toProposal(result);
  }
  return (
    <ProposalDialog
      {...dialog}
      title={`Import ${what}`}
      verb={text && files.length === 0 ? "Read the table" : "Read the file"}
      atOnce={pasted !== ""}
      inputs={[files, text, options]}
      disabled={files.length === 0 && !text.trim()}
      aside={<TemplateButton kind={kind} />}
      action={read}
      propose={propose}
    >
      {!text && (
        <FileDrop label={`Drop a table of ${what} here`} hint="CSV, TSV or xlsx" files={files} onFiles={setFiles} />
      )}
      {files.length === 0 && (
        <Textarea
          label={text ? "The pasted table" : "Or paste it, with its headings"}
          rows={text ? 6 : 2}
          wrap="off"
          styles={{ input: { fontFamily: "monospace", fontSize: 12, tabSize: 12 } }}
          value={text}
          onChange={({ currentTarget }) => setText(currentTarget.value)}
        />
      )}
      <ReadOptionsFields of="table" problems={read.refusal?.problems} value={options} onChange={setOptions} />
    </ProposalDialog>
  );
}
