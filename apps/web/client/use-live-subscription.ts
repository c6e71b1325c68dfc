import type { OperationVariables, TypedDocumentNode } from "@apollo/client";
import { useApolloClient } from "@apollo/client/react";
import { useEffect, useEffectEvent, useState } from "react";
import { requestRefresh } from "./refresh.ts";

const RESUBSCRIBE_MS = 4000;

/** Follows a subscription, and takes it up again if the server refuses or drops it. */
export function useLiveSubscription<Data, Variables extends OperationVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables> | null,
  onData: (data: Data) => void,
): void {
  const client = useApolloClient();
  const key = variables && JSON.stringify(variables);
  const [attempt, setAttempt] = useState(0);
  const deliver = useEffectEvent(onData);

  useEffect(() => {
    if (key === null) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const retry = (): void => {
      timer ??= setTimeout(() => {
        setAttempt(attempt + 1);
        requestRefresh("outage");
      }, RESUBSCRIBE_MS);
    };
    const subscription = client
      .subscribe({ query: document, variables: JSON.parse(key) as Variables, fetchPolicy: "no-cache" })
      .subscribe({ next: ({ data }) => (data ? deliver(data as Data) : retry()), error: retry, complete: retry });
    return () => {
      subscription.unsubscribe();
      clearTimeout(timer);
    };
  }, [client, document, key, attempt]);
}
