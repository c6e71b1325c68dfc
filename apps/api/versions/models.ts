import type { Allocation, Slot } from "#libs/coordination/versions/index.ts";

export type {
  EditEffect as EditEffectModel,
  Figures as FiguresModel,
  Proof as ProofModel,
  RuleSummary as SolveRulesModel,
  VersionRow as VersionModel,
} from "#libs/coordination/versions/index.ts";
export type { Fault as FaultModel } from "#libs/evaluation/index.ts";
/** A slot that the viewer may see, with the allocation that explains it. */
export type SlotModel = { readonly periodId: string; readonly allocation: Allocation; readonly slot: Slot };
