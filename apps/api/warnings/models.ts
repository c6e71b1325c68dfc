export type { Warning as WarningModel } from "#libs/coordination/warnings/index.ts";
