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

function bytesOf({ content }: DownloadedFragment): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
}

/** One file in place of several, of which a browser would hold back all but the first. */
export async function zipDownloads(name: string, files: readonly DownloadedFragment[]): Promise<File> {
  const { zipSync } = await import("fflate");
  const zipped = zipSync(Object.fromEntries(files.map((file) => [file.name, bytesOf(file)])));
  return new File([zipped as Uint8Array<ArrayBuffer>], `${name}.zip`, { type: "application/zip" });
}

export function saveDownload(file: DownloadedFragment | File): void {
  const href = URL.createObjectURL(file instanceof File ? file : new Blob([bytesOf(file)], { type: file.mediaType }));
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

type Fetched = DownloadedFragment | File | null | undefined;

/** Saves the file that `fetchFile` gets, and announces a failure. */
export function useDownload(): { pending: boolean; start(fetchFile: () => Promise<Fetched>): void } {
  const [pending, setPending] = useState(false);
  function start(fetchFile: () => Promise<Fetched>): void {
    setPending(true);
    fetchFile()
      .then((file) => file && saveDownload(file))
      .catch((error) => notifications.show({ color: "red", title: "No download", message: describeFailure(error) }))
      .finally(() => setPending(false));
  }
  return { pending, start };
}
