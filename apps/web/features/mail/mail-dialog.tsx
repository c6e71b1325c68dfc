import { Alert, Button, Group, Modal, Stack, Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import "#apps/web/features/messages/scr-import.css";
import type { MailDetailsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant } from "#apps/web/shell/index.ts";
import { Empty, Facts, Loaded, RefusalAlert, useReturnFocus } from "#apps/web/ui/index.ts";
import { AnswerForm } from "./answer-form.tsx";
import { KINDS, MailStatusBadge } from "./labels.tsx";

graphql(`
  fragment MailDetails on Mail {
    id
    kind
    status
    address
    subject
    text
    ownText
    attachments
    isAuthenticated
    reason
    createdAt
    handledAt
    handledByName
    viewerCanHandle
    viewerCanResend
    period {
      name
    }
    replies {
      id
      status
      address
      text
    }
  }
`);

const MAIL = graphql(`
  query OpenedMail($id: ID!) {
    node(id: $id) {
      __typename
      ...MailDetails
    }
  }
`);

const DISMISS = graphql(`
  mutation DismissMail($id: ID!, $note: String) {
    dismissMail(id: $id, note: $note) {
      __typename
      ...Refused
    }
  }
`);

const RESEND = graphql(`
  mutation ResendMail($id: ID!, $idempotencyKey: String) {
    resendMail(id: $id, idempotencyKey: $idempotencyKey) {
      __typename
      ...Refused
    }
  }
`);

export function MailDialog({ id, onClose }: { id: string; onClose(): void }): ReactNode {
  const query = useLiveQuery(MAIL, { id });
  const mail = query.data?.node?.__typename === "Mail" ? query.data.node : null;
  useReturnFocus();
  return (
    <Modal opened title={mail?.subject || "Mail"} size={780} onClose={onClose} closeOnClickOutside={false}>
      <Loaded query={query}>{() => (mail ? <Details mail={mail} /> : <Empty title="No such mail" />)}</Loaded>
    </Modal>
  );
}

function MailText({ text }: { text: string }): ReactNode {
  return (
    <pre className="message" style={{ whiteSpace: "pre-wrap", maxHeight: 280 }} tabIndex={0}>
      {text}
    </pre>
  );
}

function Details({ mail }: { mail: MailDetailsFragment }): ReactNode {
  const { id, status, handledAt, handledByName } = mail;
  const [step, setStep] = useState<"answer" | "dismiss" | null>(null);
  const resend = useAction(RESEND, { success: "A copy is in the outbox.", toastRefusal: true });
  const isIncoming = mail.kind === "INCOMING";
  const back = (): void => setStep(null);
  return (
    <Stack gap="sm">
      <Facts
        facts={{
          From: isIncoming && `${mail.address || "Unknown"} (${mail.isAuthenticated ? "" : "not "}authenticated)`,
          To: !isIncoming && mail.address,
          Kind: !isIncoming && KINDS[mail.kind],
          [isIncoming ? "Read" : "Queued"]: <Instant value={mail.createdAt} />,
          Status: (
            <>
              <MailStatusBadge status={status} /> {handledAt && <Instant value={handledAt} />}
              {handledByName && `, by ${handledByName}`}
            </>
          ),
          Period: mail.period?.name,
          Attachments: mail.attachments.join(", "),
        }}
      />
      {mail.reason && status !== "ANSWERED" && (
        <Alert
          color={status === "FAILED" ? "red" : status === "WAITING" ? "yellow" : "gray"}
          style={{ whiteSpace: "pre-line" }}
        >
          {mail.reason}
        </Alert>
      )}
      {mail.text && <MailText text={mail.text} />}
      {mail.replies.map((reply) => (
        <Stack key={reply.id} gap={4}>
          <Text component="div" fw={500}>
            Reply to {reply.address} <MailStatusBadge status={reply.status} />
          </Text>
          <MailText text={reply.text} />
        </Stack>
      ))}
      {mail.viewerCanHandle && step === "answer" && <AnswerForm mail={mail} onCancel={back} />}
      {mail.viewerCanHandle && step === "dismiss" && <DismissForm id={id} onCancel={back} />}
      {mail.viewerCanHandle && step === null && (
        <Group gap="xs" justify="end">
          <Button variant="default" onClick={() => setStep("dismiss")}>
            Dismiss…
          </Button>
          <Button onClick={() => setStep("answer")}>Act on it…</Button>
        </Group>
      )}
      {mail.viewerCanResend && (
        <Button variant="default" ml="auto" loading={resend.pending} onClick={() => void resend.run({ id })}>
          Send again
        </Button>
      )}
    </Stack>
  );
}

function DismissForm({ id, onCancel }: { id: string; onCancel(): void }): ReactNode {
  const [note, setNote] = useState("");
  const dismiss = useAction(DISMISS, { success: "The mail is dismissed." });
  return (
    <>
      <Textarea
        label="Note"
        description="Nothing is sent. An airline reads the note in its log, if the mail is its own."
        autoFocus
        value={note}
        onChange={({ currentTarget }) => setNote(currentTarget.value)}
      />
      <RefusalAlert refusal={dismiss.refusal} />
      <Group gap="xs" justify="end" className="sticky-foot">
        <Button variant="default" onClick={onCancel}>
          Cancel
        </Button>
        <Button loading={dismiss.pending} onClick={() => void dismiss.run({ id, note })}>
          Dismiss
        </Button>
      </Group>
    </>
  );
}
