// Runs in the browser. scripts/bundle.ts builds it into dist/graphiql.
import { createGraphiQLFetcher } from "@graphiql/toolkit";
import { GraphiQL } from "graphiql";
import { createRoot } from "react-dom/client";

const WELCOME = `# Slotwright's API. If you are signed in to the web app, you are signed in here.
# Otherwise put {"Authorization": "Bearer YOUR_KEY"} under Headers.
{
  viewer {
    user {
      name
    }
  }
}
`;

const url = `${location.origin}/graphql`;
const fetcher = createGraphiQLFetcher({
  url,
  subscriptionUrl: url.replace(/^http/, "ws"),
  enableIncrementalDelivery: false,
});

const root = document.body.appendChild(document.createElement("main"));
createRoot(root).render(<GraphiQL fetcher={fetcher} defaultQuery={WELCOME} />);
