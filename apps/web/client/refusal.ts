import type { ProblemFragment, RefusalCode } from "#apps/web/generated/graphql.ts";

/** Why a mutation did nothing. */
export interface Refusal {
  /** Absent where the server gave no reason, as in an outage. */
  readonly refusalCode?: RefusalCode;
  readonly message: string;
  /** Those that are not shown at a field of the form. */
  readonly problems: readonly ProblemFragment[];
  readonly faults?: readonly { readonly message: string }[];
  readonly inputChanges?: readonly { readonly message: string }[];
  readonly changeCount?: number;
}

interface Form {
  getValues(): object;
  setErrors(errors: Record<string, string>): void;
}

export interface FormBinding {
  /** Problems go to the fields of this form that have their paths. */
  readonly form?: Form;
  /** The form's path for a path of the input, where the two differ. */
  readonly fieldOf?: (inputPath: string) => string;
}

function hasField(values: object, path: string): boolean {
  const value = path.split(".").reduce<unknown>((inner, name) => (inner as Record<string, unknown>)?.[name], values);
  if (value === null || typeof value !== "object") return value !== undefined;
  return value instanceof File || (Array.isArray(value) && value.every((item) => typeof item === "string"));
}

/** Puts each problem at its field, and returns the refusal with the rest. */
export function placeProblems(refusal: Refusal, { form, fieldOf = (path) => path }: FormBinding): Refusal {
  if (!form) return refusal;
  const errors: Record<string, string> = {};
  const problems = refusal.problems.filter(({ field, file, message }) => {
    const path = field && !file ? fieldOf(field.replace(/^input\./, "")) : "";
    // A list that is one control, such as a period's airports, shows the problems of its items.
    const place = [path.replace(/\.\d+$/, ""), path].find((each) => each && hasField(form.getValues(), each));
    if (place) errors[place] ??= message;
    return !place;
  });
  form.setErrors(errors);
  if (problems.length === refusal.problems.length) return refusal;
  return { ...refusal, problems, message: "Nothing was saved. Mend what is marked, then try again." };
}

/** The path below one item of an input's list: `amendments.0.dates.days` is `dates.days`. */
export function fieldOfItem(inputPath: string): string {
  return inputPath.replace(/^\w+\.\d+\./, "");
}
