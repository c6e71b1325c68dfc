import { notifications } from "@mantine/notifications";
import { useState } from "react";
import type { DownloadedFragment, FileInput } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { describeFailure } from "./failure.ts";

graphql(`
  fragment Downloaded on Download {
    name
    mediaType
    content
  }
`);

export function toFileInput(file: File): Promise<FileInput> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, content: String(reader.result).split(";base64,")[1] ?? "" });
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export function saveDownload({ name, mediaType, content }: DownloadedFragment): void {
  const bytes = Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: mediaType }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

type Files = DownloadedFragment | readonly DownloadedFragment[] | null | undefined;

/** Saves the files that `fetchFiles` gets, and announces a failure. */
export function useDownload(): { pending: boolean; start(fetchFiles: () => Promise<Files>): void } {
  const [pending, setPending] = useState(false);
  function start(fetchFiles: () => Promise<Files>): void {
    setPending(true);
    fetchFiles()
      .then((files) => [files ?? []].flat().forEach(saveDownload))
      .catch((error) => notifications.show({ color: "red", title: "No download", message: describeFailure(error) }))
      .finally(() => setPending(false));
  }
  return { pending, start };
}
