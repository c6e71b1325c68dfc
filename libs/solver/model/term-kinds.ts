import { quotas } from "./quotas.ts";
import { stands } from "./stands.ts";
import type { TermKind } from "./terms.ts";
import type { Term } from "./types.ts";
import { weightedWindows } from "./weighted-windows.ts";

export const TERM_KINDS: Readonly<Record<Term["kind"], TermKind>> = { weightedWindows, stands, quotas };
