import type { Embedding, Host, Request } from '@vnesim/model';

/** The embedding in a decision to accept or move a request. */
export interface Proposal extends Embedding {
  /**
   * Text to end the error message with, if the embedding breaks a rule. It is for a policy that
   * speaks for another program, whose author has no use for the usual advice on drafts.
   */
  readonly advice?: string;
}

/**
 * A policy's answer about one request, which takes effect as it is emitted. A draft's `accept`,
 * `reject`, `defer` and `evict` make these.
 */
export type Decision =
  | ({ readonly type: 'accept' | 'migrate'; readonly request: Request } & Proposal)
  | { readonly type: 'reject'; readonly request: Request; readonly reason: string }
  | { readonly type: 'defer' | 'evict'; readonly request: Request };

/** Asks for a host to be on until some time, whether or not a request needs it. */
export interface KeepOn {
  /** Tells it from a decision. */
  readonly type: 'keepOn';
  /** The host to keep on. */
  readonly host: Host;
  /** The time until which it is needed. */
  readonly until: number;
}

/**
 * Makes a `KeepOn`, for a policy to emit like a decision. A host that is off boots, and a later
 * call can only lengthen the time. See docs/energy.md#managing-power-in-a-policy.
 *
 * @example
 * ```ts
 * import { merge, of } from 'rxjs';
 * import { definePolicy, embedEach, keepOn, twoStage } from 'vnesim';
 *
 * export default definePolicy({
 *   name: 'one-always-on',
 *   decide: ({ events$, substrate, horizon }) =>
 *     merge(
 *       of(keepOn(0, horizon)),
 *       events$.pipe(embedEach(twoStage(substrate, ({ cpu }) => cpu))),
 *     ),
 * });
 * ```
 */
export function keepOn(host: Host, until: number): KeepOn {
  return { type: 'keepOn', host, until };
}
