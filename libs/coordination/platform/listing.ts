/** A long list that is read a stretch at a time. */
export interface Listing<T> {
  count(): Promise<number>;
  rows(skip: number, take: number): Promise<readonly T[]>;
}

/** A list that grows at its head, newest first. It is read from an id downwards, so new rows never shift a page. */
export interface Feed<T extends { readonly id: number }> {
  count(): Promise<number>;
  rows(skip: number, take: number, belowId?: number): Promise<readonly T[]>;
}

/**
 * Matches text anywhere in a column, in either case: guards.sql lists the columns that fold more than ASCII. Prisma
 * passes LIKE's wildcards through, so they are escaped here.
 */
export function containing(text: string): { contains: string; mode: "insensitive" } {
  return {
    contains: text
      .normalize()
      .trim()
      .replace(/[\\%_]/g, "\\$&"),
    mode: "insensitive",
  };
}
