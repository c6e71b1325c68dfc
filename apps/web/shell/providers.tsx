"use client";
import { ApolloProvider } from "@apollo/client/react";
import { MantineProvider } from "@mantine/core";
import { Notifications } from "@mantine/notifications";
import { type ReactNode, useState } from "react";
import { createApolloClient } from "#apps/web/client/index.ts";
import { cssVariables, theme } from "./theme.ts";

export function Providers({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(createApolloClient);
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <Notifications position="bottom-right" limit={3} autoClose={5000} />
      <ApolloProvider client={client}>{children}</ApolloProvider>
    </MantineProvider>
  );
}
