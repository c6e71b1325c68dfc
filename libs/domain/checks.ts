import { errorAt, INPUT_LIMITS, type Issue } from "./issue.ts";

// A check of one field passes an absent value, so that optional fields need no guard.

export function checkWhole(field: string, value: number | undefined, min: number, max: number): Issue[] {
  if (value === undefined || (Number.isInteger(value) && value >= min && value <= max)) return [];
  return [errorAt(field, "INVALID_VALUE", `${value} must be a whole number from ${min} to ${max}.`)];
}

export function checkPattern(field: string, value: string | undefined, pattern: RegExp, wanted: string): Issue[] {
  if (value === undefined || pattern.test(value)) return [];
  return [errorAt(field, "INVALID_VALUE", `"${value.slice(0, 40)}" is not ${wanted}.`)];
}

export function checkName(field: string, name: string): Issue[] {
  if (name.trim() !== "" && name.length <= INPUT_LIMITS.nameLength && !name.includes("\0")) return [];
  return [errorAt(field, "INVALID_VALUE", `This must be text of 1 to ${INPUT_LIMITS.nameLength} characters.`)];
}

export function checkCount(field: string, count: number, limit: number, things: string): Issue[] {
  if (count <= limit) return [];
  const [has, most] = [count, limit].map((value) => value.toLocaleString("en"));
  return [errorAt(field, "LIMIT_EXCEEDED", `There are ${has} ${things}. The limit is ${most}.`)];
}
