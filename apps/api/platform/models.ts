export type { InputIssue as InputProblemModel } from "#libs/coordination/platform/index.ts";
