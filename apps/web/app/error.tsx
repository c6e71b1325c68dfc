"use client";
export { CrashPage as default } from "#apps/web/shell/dead-ends.tsx";
