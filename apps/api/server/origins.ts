import type { IncomingMessage } from "node:http";

function isLoopback(host: string): boolean {
  return /^(localhost|(::ffff:)?127(\.\d{1,3}){3}|\[?::1\]?)$/i.test(host);
}

function hostOf(url: string): string | null {
  return URL.canParse(url) ? new URL(url).host : null;
}

/** Browsers name the page behind each write and each socket. Other clients send no Origin, and hold nobody's cookie. */
export function isOwnOrigin({ headers: { origin, host } }: IncomingMessage, publicUrl: string): boolean {
  if (origin === undefined || origin === publicUrl) return true;
  // Once we are served over TLS, our own name over plain HTTP is a stranger.
  if (publicUrl.startsWith("https:") && !origin.startsWith("https:")) return false;
  return hostOf(origin) === host;
}

/** From this machine, not through a proxy, and not by a foreign name that merely resolves to it. */
export function isFromThisMachine({ socket, headers }: IncomingMessage): boolean {
  const proxied = headers["x-forwarded-for"] ?? headers["x-real-ip"] ?? headers.forwarded;
  return !proxied && isLoopback(socket.remoteAddress ?? "") && isLoopback((headers.host ?? "").replace(/:\d+$/, ""));
}
