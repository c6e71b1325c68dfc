import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from "@apollo/client";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { from, mergeMap, of } from "rxjs";
import { watchSignIn } from "./session.ts";
import { socket } from "./socket.ts";

/** To somebody who is not signed in, the API answers with this code, or with null where it hides things. */
function mayBeSignedOut(result: ApolloLink.Result): boolean {
  const { data, errors } = result as { data?: object | null; errors?: { extensions?: { code?: unknown } }[] };
  if (errors?.some((error) => error.extensions?.code === "UNAUTHENTICATED")) return true;
  return Object.values(data ?? {}).some((value) => value === null || value.refusalCode === "UNAUTHENTICATED");
}

/** Holds an operation while the user signs in again, so that its page keeps all that was typed. */
const renewing = new ApolloLink((operation, forward) => {
  const renewSignIn = watchSignIn();
  return forward(operation).pipe(
    mergeMap((result) =>
      mayBeSignedOut(result)
        ? from(renewSignIn()).pipe(mergeMap((renewed) => (renewed ? forward(operation) : of(result))))
        : of(result),
    ),
  );
});

export function createApolloClient(): ApolloClient {
  return new ApolloClient({
    cache: new InMemoryCache(),
    // A read that began before a change must not answer one that began after it.
    queryDeduplication: false,
    devtools: { enabled: false },
    link: ApolloLink.split(
      ({ operationType }) => operationType === "subscription",
      new GraphQLWsLink(socket),
      renewing.concat(new HttpLink({ uri: "/graphql" })),
    ),
  });
}
