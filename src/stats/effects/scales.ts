/** A scale on which an effect is the difference of two groups' means. */
export interface Scale {
  /** Whether that difference is the logarithm of a ratio. */
  readonly isRatio: boolean;
  /** Transforms a mean to the scale. */
  of(mean: number): number;
  /** The derivative of the mean by its transformed value. */
  slope(mean: number): number;
}

/** The name of a scale: that of a difference, a ratio of risks or a ratio of odds. */
export type ScaleName = "identity" | "log" | "logit";

/** The scales by name. Unlike a model's links, they take a risk of 0 or 1 as it is. */
export const SCALES: Readonly<Record<ScaleName, Scale>> = {
  identity: { isRatio: false, of: (mean) => mean, slope: () => 1 },
  log: { isRatio: true, of: Math.log, slope: (risk) => risk },
  logit: {
    isRatio: true,
    of: (risk) => Math.log(risk / (1 - risk)),
    slope: (risk) => risk * (1 - risk),
  },
};

/** An effect on its scale, with what a Wald test needs. */
export interface ScaledEffect {
  readonly estimate: number;
  readonly standardError: number;
  /** The degrees of freedom that the data leave. */
  readonly df: number;
  /** Whether it is tested by t on `df` degrees of freedom, and not by z. */
  readonly usesT: boolean;
  /** Why it may not be reliable. */
  readonly warning?: string;
}
