import type { InputProblem } from "#libs/coordination/core/index.ts";

export type InputProblemModel = InputProblem;
