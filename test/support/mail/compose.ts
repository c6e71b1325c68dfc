import { randomUUID } from "node:crypto";

export const AUTHSERV_ID = "mx.coordinator.example";

/** An SCR for CAN in the week of the tests' periods. */
export const scr = (...lines: string[]) => ["SCR", "/REF1", "S27", "01MAR", "CAN", ...lines].join("\n");

export const newDeparture = (flight: string, time = "1000") => `N ${flight} 05APR11APR 1234567 180320 ${time}HGH J`;

/** A mail as the coordinator's server stores it, once it has authenticated the sender. A null drops a header. */
export function mailFrom(from: string, body: string, changed: Record<string, string | null> = {}): string {
  const domain = from.split("@")[1];
  const headers = {
    "Authentication-Results": `${AUTHSERV_ID};\n dmarc=pass header.from=${domain}`,
    From: `Slot desk <${from}>`,
    To: "slots@coordinator.example",
    Subject: "SCR S27 CAN",
    Date: new Date().toUTCString(),
    "Message-ID": `<${randomUUID()}@${domain}>`,
    "Content-Type": "text/plain; charset=utf-8",
    ...changed,
  };
  const lines = Object.entries(headers).flatMap(([name, value]) => (value === null ? [] : `${name}: ${value}`));
  return `${lines.join("\n")}\n\n${body}\n`.replace(/\r?\n/g, "\r\n");
}

/** The body of a mail whose Content-Type is `multipart/...; boundary=part`. Each part is its headers and its content. */
export function multipart(...parts: [string, string][]): string {
  return `${parts.map(([headers, content]) => `--part\n${headers}\n\n${content}\n`).join("")}--part--`;
}
