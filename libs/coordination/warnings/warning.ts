/** Something that is allowed, but that somebody should look at. */
export interface Warning {
  readonly kind: "overlapping_period" | "flight_duration" | "unservable_request";
  readonly message: string;
  /** Always one that the caller may read. */
  readonly requestId?: string;
  /** Always one in which the caller takes part. */
  readonly otherPeriodId?: string;
}
