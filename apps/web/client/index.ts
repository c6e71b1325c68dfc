export { createApolloClient } from "./apollo.ts";
export { describeFailure } from "./failure.ts";
export { saveDownload, toFileInput, useDownload } from "./files.ts";
export { requestRefresh } from "./refresh.ts";
export { demoSignIn, onExpiredSignIn, signIn, signOut } from "./session.ts";
export { socket, useConnectionLost } from "./socket.ts";
export { type Action, type Refusal, useAction } from "./use-action.ts";
export { type Live, useFeed, useFetch, useLive } from "./use-live.ts";
export { type PagedRows, usePagedRows } from "./use-paged-rows.ts";
