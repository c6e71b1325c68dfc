import { Button, Stack, Text, Textarea, Title } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconArrowsExchange, IconMessage, IconPencil, IconStack2 } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import type { NamedRequest } from "#apps/web/features/requests/request-name.tsx";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant, Sentence, usePeriod } from "#apps/web/shell/index.ts";
import { Loaded, RefusalAlert } from "#apps/web/ui/index.ts";
import "./request-story.css";

const STORY = graphql(`
  query RequestStory($id: ID!) {
    node(id: $id) {
      __typename
      ... on SlotRequest {
        story(first: 1000) {
          nodes {
            kind
            summary
            authorName
            at
          }
        }
      }
    }
  }
`);

const COMMENT = graphql(`
  mutation AddComment($requestId: ID!, $body: String!, $idempotencyKey: String) {
    addComment(requestId: $requestId, body: $body, idempotencyKey: $idempotencyKey) {
      __typename
      ...Refused
    }
  }
`);

const ICONS = { REVISION: IconPencil, SLOT: IconStack2, ANSWER: IconArrowsExchange, COMMENT: IconMessage };

/** All that has happened to a request, with the comments in their place. */
export function RequestStory({ request }: { request: NamedRequest & { viewerCanComment: boolean } }): ReactNode {
  const query = useLiveQuery(STORY, { id: request.id });
  return (
    <Stack gap="sm">
      <Title order={3}>History and comments</Title>
      <Loaded query={query} height={80}>
        {({ node }) => (
          <ol className="story">
            {(node?.__typename === "SlotRequest" ? node.story.nodes : []).map(
              ({ kind, summary, authorName, at }, index) => {
                const Icon = ICONS[kind];
                return (
                  <li key={index}>
                    <Icon size={22} stroke={1.6} aria-hidden />
                    <div>
                      {kind === "COMMENT" ? (
                        <Text className="comment">{summary}</Text>
                      ) : (
                        <Text>
                          <Sentence text={summary} airport={request.airport} date={request.firstDate} />
                        </Text>
                      )}
                      <Text size="xs" c="dimmed">
                        {authorName} · <Instant value={at} />
                      </Text>
                    </div>
                  </li>
                );
              },
            )}
          </ol>
        )}
      </Loaded>
      {request.viewerCanComment && <CommentForm requestId={request.id} />}
    </Stack>
  );
}

function CommentForm({ requestId }: { requestId: string }): ReactNode {
  const { role } = usePeriod();
  const form = useForm({ initialValues: { body: "" } });
  const comment = useAction(COMMENT, { form });
  const blank = form.values.body.trim() === "";
  async function send(): Promise<void> {
    if (!blank && !comment.pending && (await comment.run({ requestId, ...form.values }))) form.reset();
  }
  return (
    <Stack gap="xs" align="stretch">
      <Textarea
        aria-label="Comment"
        placeholder={`Write to the ${role === "coordinator" ? "airline" : "coordinator"}`}
        autosize
        minRows={2}
        onKeyDown={({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && void send()}
        {...form.getInputProps("body")}
      />
      <RefusalAlert refusal={comment.refusal} />
      <Button variant="default" ml="auto" loading={comment.pending} disabled={blank} onClick={() => void send()}>
        Send comment
      </Button>
    </Stack>
  );
}
