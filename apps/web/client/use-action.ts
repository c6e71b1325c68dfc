import type { OperationVariables, TypedDocumentNode } from "@apollo/client";
import { useApolloClient } from "@apollo/client/react";
import { notifications } from "@mantine/notifications";
import { useRef, useState } from "react";
import type { RefusalCode } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { describeFailure } from "./failure.ts";
import { requestRefresh } from "./refresh.ts";
import { type FormBinding, placeProblems, type Refusal } from "./refusal.ts";

graphql(`
  fragment Problem on InputProblem {
    message
    field
    file
    row
    column
    suggestions
    option
  }
`);

graphql(`
  fragment Refused on Refusal {
    refusalCode: code
    message
    problems {
      ...Problem
    }
    ... on RuleBroken {
      faults {
        message
      }
    }
    ... on InputsChanged {
      changeCount
      inputChanges: changes {
        message
      }
    }
  }
`);

export type Success<Data> = Exclude<Data[Exclude<keyof Data, "__typename">], { refusalCode: RefusalCode }>;

export interface ActionOptions<Result> extends FormBinding {
  /** What to announce when it is done. */
  readonly success?: string | ((result: Result) => string);
  /** It saves nothing, so nothing is read again. */
  readonly readOnly?: boolean;
  /** Announce a refusal, for a button that has no room for one beside it. */
  readonly toastRefusal?: boolean;
}

export interface Action<Variables, Result> {
  /** Null where it was refused. Never throws. */
  run(variables: Variables): Promise<Result | null>;
  readonly pending: boolean;
  readonly refusal: Refusal | null;
  reset(): void;
}

/** Unlike randomUUID, this also works on a page that is not served over TLS. */
function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** A mutation whose result selects `...Refused`. If it declares `$idempotencyKey`, that is filled in. */
export function useAction<Data, Variables extends OperationVariables>(
  mutation: TypedDocumentNode<Data, Variables>,
  options: ActionOptions<Success<Data>> = {},
): Action<Variables, Success<Data>> {
  const client = useApolloClient();
  const [pending, setPending] = useState(false);
  const [refusal, setRefusal] = useState<Refusal | null>(null);
  // An attempt that got no answer may have acted, so the same input is sent again under the same key.
  const unanswered = useRef<{ input: string; key: string }>(undefined);

  async function send(variables: Variables): Promise<Success<Data> | Refusal> {
    const input = JSON.stringify(variables);
    if (unanswered.current?.input !== input) unanswered.current = { input, key: newKey() };
    try {
      const withKey = { idempotencyKey: unanswered.current.key, ...variables };
      const { data } = await client.mutate({ mutation, variables: withKey as Variables, fetchPolicy: "no-cache" });
      unanswered.current = undefined;
      return Object.values(data as object)[0];
    } catch (error) {
      return { message: describeFailure(error), problems: [] };
    }
  }

  async function run(variables: Variables): Promise<Success<Data> | null> {
    setPending(true);
    const outcome = await send(variables);
    setPending(false);
    // Also after a refusal, which often means that the page is out of date.
    if (!options.readOnly) requestRefresh("mutation");
    if ("problems" in (outcome as object)) {
      setRefusal(placeProblems(outcome as Refusal, options));
      if (options.toastRefusal) notifications.show({ color: "red", message: (outcome as Refusal).message });
      return null;
    }
    const result = outcome as Success<Data>;
    setRefusal(null);
    const message = typeof options.success === "function" ? options.success(result) : options.success;
    if (message) notifications.show({ color: "green", message });
    return result;
  }

  return { run, pending, refusal, reset: () => setRefusal(null) };
}
