"use client";
import { Tabs } from "@mantine/core";
import type { ReactNode } from "react";
import { LateNotice, SubmittersOnly } from "#apps/web/features/requests/submission-notices.tsx";
import { Page, useUrlState } from "#apps/web/ui/index.ts";
import { FileImport } from "./file-import.tsx";

export function ImportPage({ scrTab }: { scrTab: ReactNode }): ReactNode {
  const url = useUrlState();
  return (
    <Page
      title="Import"
      description="Bring your schedule as you hold it. You see every change and error before anything is saved."
    >
      <SubmittersOnly>
        <LateNotice />
        <Tabs
          value={url.oneOf("from", ["scr"]) ?? "file"}
          onChange={(from) => url.set({ from: from === "scr" && from })}
          keepMountedMode="display-none"
        >
          <Tabs.List mb="md">
            <Tabs.Tab value="file">Spreadsheet or SSIM file</Tabs.Tab>
            <Tabs.Tab value="scr">SCR message</Tabs.Tab>
          </Tabs.List>
          <Tabs.Panel value="file">
            <FileImport />
          </Tabs.Panel>
          <Tabs.Panel value="scr">{scrTab}</Tabs.Panel>
        </Tabs>
      </SubmittersOnly>
    </Page>
  );
}
