import type { OperationVariables, TypedDocumentNode } from "@apollo/client";
import { useApolloClient } from "@apollo/client/react";
import { useCallback, useEffect, useRef, useState } from "react";
import { describeFailure } from "./failure.ts";
import { type Topics, useRefresh } from "./refresh.ts";

export interface LiveQuery<Data> {
  /** The latest answer. It stays while the next one loads, also for other variables. */
  readonly data: Data | undefined;
  readonly error: string | undefined;
  /** True until these variables have been answered once. */
  readonly loading: boolean;
  refetch(): void;
}

type Fetch = <Data, Variables extends OperationVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
) => Promise<Data>;

/** Reads once. Nothing is cached: the other side may change anything at any time. */
export function useFetch(): Fetch {
  const client = useApolloClient();
  return useCallback<Fetch>(
    async (query, variables) => {
      const { data } = await client.query({ query, variables, fetchPolicy: "no-cache" });
      return data!;
    },
    [client],
  );
}

/** A query that is read again whenever it may have changed. Null variables switch it off. */
export function useLiveQuery<Data, Variables extends OperationVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables> | null,
  topics?: Topics,
): LiveQuery<Data> {
  const fetch = useFetch();
  const key = variables && JSON.stringify(variables);
  const [answer, setAnswer] = useState<{ key?: string; data?: Data; error?: string }>({});
  const reread = useRef<() => void>(undefined);

  useEffect(() => {
    if (key === null) return;
    let [wanted, busy, stale] = [true, false, false];
    // One read at a time, so that answers keep their order and a slow query does not pile up.
    const read = async (): Promise<void> => {
      stale = busy;
      if (busy) return;
      busy = true;
      try {
        const data = await fetch(document, JSON.parse(key));
        if (wanted) setAnswer({ key, data });
      } catch (error) {
        if (wanted)
          setAnswer((old) => ({ key, data: old.key === key ? old.data : undefined, error: describeFailure(error) }));
      }
      busy = false;
      if (wanted && stale) await read();
    };
    reread.current = () => void read();
    reread.current();
    return () => {
      wanted = false;
      reread.current = undefined;
    };
  }, [fetch, document, key]);

  const refetch = useCallback(() => reread.current?.(), []);
  useRefresh(refetch, topics);
  if (key === null) return { data: undefined, error: undefined, loading: false, refetch };
  const answered = answer.key === key;
  return { data: answer.data, error: answered ? answer.error : undefined, loading: !answered, refetch };
}
