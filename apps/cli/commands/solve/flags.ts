import type { JsonFlag, ReadFlags } from "../../flags/common.ts";
import type { ModelFlags, SearchFlags } from "../../flags/model.ts";

export interface SolveFlags extends ModelFlags, SearchFlags, ReadFlags, JsonFlag {
  readonly tau: number;
  readonly out?: string;
  readonly writeModel?: string;
  readonly server?: string;
  readonly period?: string;
}
