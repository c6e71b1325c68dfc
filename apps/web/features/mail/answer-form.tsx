import { Button, Checkbox, Group, NativeSelect, Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { type Success, useAction, useLiveQuery } from "#apps/web/client/index.ts";
import type { AnswerMailMutation, MailDetailsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { bringIntoView, RefusalAlert, Warnings } from "#apps/web/ui/index.ts";

const PERIODS = graphql(`
  query PeriodsForMail {
    periods(first: 200) {
      nodes {
        id
        name
        viewerCanCoordinate
      }
    }
  }
`);

const ANSWER = graphql(`
  mutation AnswerMail($input: AnswerMailInput!) {
    answerMail(input: $input) {
      ... on MailAnswer {
        text
        recipients
        warnings {
          ...Problem
        }
      }
      ...Refused
    }
  }
`);

export function AnswerForm({ mail, onCancel }: { mail: MailDetailsFragment; onCancel(): void }): ReactNode {
  const periods = useLiveQuery(PERIODS, {}).data?.periods.nodes.filter((period) => period.viewerCanCoordinate) ?? [];
  const [values, setValues] = useState({ text: mail.ownText ?? "", periodId: "", replyToSender: false });
  const [tried, setTried] = useState<{ values: typeof values; answer: Success<AnswerMailMutation> | null }>();
  const check = useAction(ANSWER, { readOnly: true });
  const act = useAction(ANSWER, { success: "The mail is acted on." });
  const input = { ...values, id: mail.id, periodId: values.periodId || null };
  const preview = tried?.values === values ? tried.answer : null;

  async function tryOut(): Promise<void> {
    act.reset();
    setTried({ values, answer: await check.run({ input: { ...input, dryRun: true } }) });
  }
  return (
    <>
      <Textarea
        label="Message to act on"
        description="It acts with your rights, so be sure that the airline means it. You may mend it first."
        className="message-field"
        autosize
        minRows={5}
        maxRows={14}
        wrap="off"
        spellCheck={false}
        autoFocus
        value={values.text}
        onChange={({ currentTarget }) => setValues({ ...values, text: currentTarget.value })}
      />
      <NativeSelect
        label="Period"
        data={[
          { value: "", label: "The one that fits its airport and dates" },
          ...periods.map(({ id, name }) => ({ value: id, label: name })),
        ]}
        value={values.periodId}
        onChange={({ currentTarget }) => setValues({ ...values, periodId: currentTarget.value })}
      />
      {mail.address && (
        <Checkbox
          label={`Reply to ${mail.address} even if the airline has not registered it`}
          description="A reply may show the airline's slots."
          checked={values.replyToSender}
          onChange={({ currentTarget }) => setValues({ ...values, replyToSender: currentTarget.checked })}
        />
      )}
      <RefusalAlert refusal={act.refusal ?? check.refusal} />
      {preview && (
        <>
          <Warnings warnings={preview.warnings} />
          <Text fw={500}>Nothing is saved yet. The reply would go to {preview.recipients.join(", ") || "nobody"}.</Text>
          <pre className="message" tabIndex={0} ref={bringIntoView} style={{ scrollMarginBottom: 72 }}>
            {preview.text}
          </pre>
        </>
      )}
      <Group gap="xs" justify="end" className="sticky-foot">
        <Button variant="default" onClick={onCancel}>
          Cancel
        </Button>
        {preview ? (
          <Button key="act" loading={act.pending} onClick={() => void act.run({ input })}>
            {preview.recipients.length > 0 ? "Confirm and reply" : "Confirm"}
          </Button>
        ) : (
          <Button key="check" loading={check.pending} onClick={() => void tryOut()}>
            Preview the reply
          </Button>
        )}
      </Group>
    </>
  );
}
