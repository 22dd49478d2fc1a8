/** Values by position. Dates are milliseconds, times count their unit, and decimals lack a point. */
export interface Values {
  readonly length: number;
  at(index: number): unknown;
}
