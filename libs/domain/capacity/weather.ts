/** One reading at one airport. A value that was not measured is absent. */
export interface WeatherObservation {
  readonly airport: string;
  readonly utcMs: number;
  readonly visibilityMetres?: number;
  /** The sustained speed. */
  readonly windKnots?: number;
  /** Fallen in the hour. */
  readonly precipitationMm?: number;
}
