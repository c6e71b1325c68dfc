"use client";
export { CrashPage as default } from "#apps/web/shell/error-pages.tsx";
