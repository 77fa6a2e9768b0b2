// Many solutions tie, and the last digit of a coefficient can decide which one the solver returns.
// So every program is written in standard units, and rounded.
import type { Draft, Routing, SubstrateView } from '@vnesim/policy';

/** The default peak of a host. The watts of a substrate are scaled so that its largest figure is this. */
const STANDARD_WATTS = 300;
/** In standard watts: too little to outweigh anything that is switched on, but enough to prefer fewer hops. */
const HOP_PRICE = 1e-6;

export type Scale = (amount: number) => number;

/** Rounds to 33 bits, or about ten digits, which drops the noise that a change of unit leaves. */
export function rounded(value: number): number {
  const spread = value * (2 ** 20 + 1);
  return spread - (spread - value);
}

const largest = (amounts: readonly number[]): number =>
  amounts.reduce((most, amount) => Math.max(most, amount), 0);

export function standardWatts({ nodes, links }: SubstrateView): Scale {
  const most = largest([...nodes.map(({ peak }) => peak), ...links.map(({ power }) => power)]);
  return (watts) => rounded((watts / (most || 1)) * STANDARD_WATTS);
}

/**
 * Moves the decimal point so that the largest capacity is above 10 and at most 100, as in the paper.
 * Demands that would then be lost in the solver's tolerances are brought to that range instead.
 */
export function standardAmounts(capacities: readonly number[], demands: readonly number[]): Scale {
  const decadeOf = (amounts: readonly number[]): number =>
    Math.ceil(Math.log10(largest(amounts) || 100) - 1e-9);
  const [capacity, demand] = [decadeOf(capacities), decadeOf(demands)];
  const unit = 10 ** ((capacity - demand > 4 ? demand : capacity) - 2);
  return (amount) => amount / unit;
}

/** The routing `least-power`, in standard watts. */
export function leastPowerRouting(draft: Draft, bandwidth: number, watts: Scale): Routing {
  const { substrate } = draft;
  const { nodes, transitNodesOn } = substrate;
  const toCross = (host: number): number =>
    draft.isOn(host) || !transitNodesOn
      ? 0
      : watts(Math.max(0, nodes[host].idle - nodes[host].off));
  return {
    weight: ({ index, source, target, power }) =>
      HOP_PRICE +
      (draft.isLinkOn(index) ? 0 : watts(power)) +
      watts(substrate.wattsToCarry(index, bandwidth)) +
      (toCross(source) + toCross(target)) / 2,
  };
}
