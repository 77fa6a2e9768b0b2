import type { Draft } from '@vnesim/policy';

/** The most placements, hops and flow constraints in a program. Memory and time run out not far beyond. */
const MAX_SIZE = 500_000;

/** Why a request need not or cannot go to the solver, if that is so. */
export function screen(
  draft: Draft,
  colocation: boolean,
): 'no-host' | 'infeasible' | 'too-large' | undefined {
  const { nodes } = draft.request;
  const { hosts } = draft.substrate;
  if (nodes.some((node) => draft.firstHostFor(node) === undefined)) return 'no-host';
  if (!colocation && nodes.length > hosts.length) return 'infeasible';
  return isTooLarge([draft]) ? 'too-large' : undefined;
}

export function isTooLarge(drafts: readonly Draft[]): boolean {
  const sizeOf = ({
    request: { nodes, links },
    substrate: { hosts, links: wires },
  }: Draft): number =>
    nodes.length * hosts.length + links.length * (hosts.length + 2 * wires.length);
  return drafts.reduce((sum, draft) => sum + sizeOf(draft), 0) > MAX_SIZE;
}
