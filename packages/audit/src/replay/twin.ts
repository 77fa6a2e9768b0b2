import type { Id, RequestData } from '@vnesim/model';
import type { Figures } from './mismatch.js';
import type { Placement } from './elements.js';

/** A running total, with the sum of the sizes of its terms, which its rounding is relative to. */
export interface Total {
  net: number;
  gross: number;
}

/** Works out again the figures of one part of the simulation. It hears only of what follows the warm-up. */
export interface Twin {
  /** The network stood as it is now between these times. */
  elapse?(from: number, to: number): void;
  accepted?(placement: Placement, startDelay: number, request: RequestData): void;
  migrated?(request: RequestData, from: readonly Id[], to: Placement, time: number): void;
  line?(energy: number): Figures;
  summary(span: number, energy: number): Figures;
  /** Its figures in one region. */
  inRegion?(region: number): Figures;
  /** The totals that have batch means, by the name of their rate. */
  rates?(): Record<string, Total>;
}

export const over = (top: number, bottom: number): number | null =>
  bottom === 0 || !Number.isFinite(bottom) ? null : top / bottom;
