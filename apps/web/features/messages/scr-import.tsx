"use client";
import { Button, Group, Stack, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { groupByRow, linesOf } from "#apps/web/features/imports/problem-rows.ts";
import { ProblemTable } from "#apps/web/features/imports/problem-table.tsx";
import type { ScrAnswerFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { CopyTextButton, Panel, RefusalAlert } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import "./scr-import.css";

graphql(`
  fragment ScrAnswer on ScrReply {
    dryRun
    isQuery
    text
    warnings {
      ...Problem
    }
  }
`);

const SUBMIT_SCR = graphql(`
  mutation SubmitScr($periodId: ID!, $text: String!, $dryRun: Boolean!, $idempotencyKey: String) {
    submitScr(periodId: $periodId, text: $text, dryRun: $dryRun, idempotencyKey: $idempotencyKey) {
      ...ScrAnswer
      ...Refused
    }
  }
`);

const REPLY_CODES = "K confirmed, O offered, H held, U unable, P pending, X cancelled, I available, W not recognised.";

export function ScrImport(): ReactNode {
  const period = usePeriod();
  const submit = useAction(SUBMIT_SCR);
  const [text, setText] = useState("");
  const [sent, setSent] = useState<{ text: string; reply: ScrAnswerFragment | null } | null>(null);
  const reply = sent?.text === text ? sent.reply : null;
  const errors = submit.refusal?.problems.some(({ row }) => row !== null) ? submit.refusal.problems : [];
  const rows = groupByRow(errors, reply?.warnings ?? []);
  const lines = linesOf(sent?.text ?? "");

  async function send(dryRun: boolean): Promise<void> {
    setSent({ text, reply: await submit.run({ periodId: period.id, text, dryRun }) });
  }
  return (
    <Stack gap="md">
      <Panel>
        <Stack gap="sm">
          <Textarea
            label="Slot clearance request"
            description="An SSIM chapter 6 SCR or WCR, or a SAQ, SIR or WIR query, as you would mail it. Its times are in UTC."
            placeholder={`SCR\n${period.season ?? "S27"}\n15JAN\n${period.airports[0].code}\nN…`}
            className="message-field"
            autosize
            minRows={8}
            maxRows={24}
            wrap="off"
            spellCheck={false}
            value={text}
            error={errors.length > 0 && `${counted(errors.length, "error")}, so nothing was saved.`}
            onChange={({ currentTarget }) => setText(currentTarget.value)}
          />
          {errors.length === 0 && <RefusalAlert refusal={submit.refusal} />}
          <Group gap="xs">
            <Button
              variant={reply ? "default" : "filled"}
              disabled={text.trim() === "" || submit.pending}
              onClick={() => void send(true)}
            >
              Preview the reply
            </Button>
            {reply?.dryRun && !reply.isQuery && (
              <Button loading={submit.pending} onClick={() => void send(false)}>
                Confirm and send
              </Button>
            )}
          </Group>
        </Stack>
      </Panel>
      {rows.length > 0 && (
        <Panel flush title={errors.length > 0 ? "Lines to mend" : "Warnings"}>
          <ProblemTable noun="Line" rows={rows} quote={({ row }) => lines[(row ?? 0) - 1]} />
        </Panel>
      )}
      {reply && (
        <Panel
          title={
            reply.isQuery
              ? "The answer. A query changes nothing"
              : reply.dryRun
                ? "The reply that you would get. Nothing is saved yet"
                : "Sent. The coordinator's reply"
          }
          description={REPLY_CODES}
          actions={<CopyTextButton text={reply.text} />}
        >
          <pre className="message" tabIndex={0}>
            {reply.text}
          </pre>
        </Panel>
      )}
    </Stack>
  );
}
