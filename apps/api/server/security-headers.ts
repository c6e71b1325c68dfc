import { randomBytes } from "node:crypto";
import type { RequestHandler } from "express";
import helmet from "helmet";

interface HeaderOptions {
  readonly publicUrl: string;
  /** Next's development mode evaluates code. */
  readonly dev: boolean;
}

function contentSecurityPolicy(nonce: string, { publicUrl, dev }: HeaderOptions): string {
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}'${dev ? " 'unsafe-eval'" : ""}`,
    // Mantine and ECharts set style attributes, which a nonce cannot cover.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    `connect-src 'self' ${publicUrl.replace(/^http/, "ws")}`,
    "worker-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

export function securityHeaders(options: HeaderOptions): RequestHandler[] {
  const overTls = options.publicUrl.startsWith("https:");
  return [
    helmet({
      contentSecurityPolicy: false,
      strictTransportSecurity: overTls && { includeSubDomains: false },
      xFrameOptions: { action: "deny" },
      referrerPolicy: { policy: "same-origin" },
    }),
    (request, response, next) => {
      const nonce = randomBytes(16).toString("base64");
      const policy = contentSecurityPolicy(nonce, options);
      response.setHeader("content-security-policy", policy);
      // Next reads the nonce for its own scripts from the request.
      Object.assign(request.headers, { "content-security-policy": policy, "x-nonce": nonce });
      next();
    },
  ];
}
