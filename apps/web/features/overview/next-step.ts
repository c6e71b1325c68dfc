export interface PageLink {
  readonly label: string;
  /** A page of the period. */
  readonly page: string;
}

export interface NextStep {
  readonly title: string;
  readonly detail: string;
  /** The first is the one to take. */
  readonly links: readonly PageLink[];
}
