/** The folders of libs/ that the package exports, as `slotwright/<name>`. */
export const LIBRARIES = ["domain", "evaluation", "formats", "solver"] as const;
