import type { InputIssue } from "#libs/coordination/platform/index.ts";

export type InputProblemModel = InputIssue;
