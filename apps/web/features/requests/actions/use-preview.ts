import type { OperationVariables, TypedDocumentNode } from "@apollo/client";
import { useApolloClient } from "@apollo/client/react";
import { useEffect, useState } from "react";
import { describeFailure } from "#apps/web/client/index.ts";
import type { ChangeInPreviewFragment, ProblemFragment } from "#apps/web/generated/graphql.ts";

/** A dry run takes the period's lock, so it waits for a pause in typing. */
const PAUSE_MS = 250;

export interface Preview {
  /** Until these variables have been answered. Nothing should be confirmed meanwhile. */
  readonly loading: boolean;
  readonly preview?: ChangeInPreviewFragment | null;
  readonly warnings?: readonly ProblemFragment[];
  /** Why it would be refused. */
  readonly message?: string;
}

/** What a mutation's dry run says. The mutation selects `preview` and `warnings`. Null variables switch it off. */
export function usePreview<Variables extends OperationVariables>(
  mutation: TypedDocumentNode<object, Variables>,
  variables: NoInfer<Variables> | null,
): Preview {
  const client = useApolloClient();
  const key = variables && JSON.stringify(variables);
  const [answer, setAnswer] = useState<Omit<Preview, "loading"> & { key?: string }>({});

  useEffect(() => {
    if (key === null) return;
    let wanted = true;
    const timer = setTimeout(async () => {
      const outcome = await client.mutate({ mutation, variables: JSON.parse(key), fetchPolicy: "no-cache" }).then(
        ({ data }) => Object.values(data as object)[0],
        (error: unknown) => ({ message: describeFailure(error) }),
      );
      if (wanted) setAnswer({ ...outcome, key });
    }, PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [client, mutation, key]);

  return answer.key === key ? { ...answer, loading: false } : { loading: key !== null };
}
