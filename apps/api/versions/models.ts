import type {
  EditEffect,
  Figures,
  Plan,
  Proof,
  RuleSummary,
  Slot,
  VersionRow,
} from "#libs/coordination/versions/index.ts";
import type { Fault } from "#libs/evaluation/index.ts";

export type VersionModel = VersionRow;
export type FiguresModel = Figures;
export type ProofModel = Proof;
export type SolveRulesModel = RuleSummary;
export type FaultModel = Fault;
export type EditEffectModel = EditEffect;
/** A slot that the viewer may see, with the plan that explains it. */
export type SlotModel = { readonly periodId: string; readonly plan: Plan; readonly slot: Slot };
