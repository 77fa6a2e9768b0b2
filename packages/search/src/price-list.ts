import type { Host, VirtualNode } from '@vnesim/policy';

/** What each choice costs one request, in any one unit. Only `load` may be negative. What is left out is free. */
export interface PriceList {
  /** About what one hop of an average virtual link costs. It sizes the search's noise and penalties. */
  readonly scale: number;
  /** The price of each unit of bandwidth on a link. */
  bandwidth(link: number): number;
  /** A price that is paid once if the request uses the link at all. */
  link?(link: number): number;
  /** A price that is paid once if the request has a node on the host or, under `transitNodesOn`, crosses it. */
  host?(host: Host): number;
  /** The price of all the CPU that the request puts on a host. Keep it quick, as it is asked very often. */
  load?(host: Host, cpu: number): number;
  /** The price of a node on a host, beside that of its CPU. */
  node?(node: VirtualNode, host: Host): number;
  /** Lists hosts that are likely to be cheap. On a substrate of over 200, the search starts from these and a random sample. */
  favourites?(): readonly Host[];
  /** The price of taking a node of a live request off its host. */
  move?(node: VirtualNode): number;
}

export function checked(name: string, price: number, least = 0): number {
  if (Number.isFinite(price) && price >= least) return price;
  throw new Error(`the price list gave ${price} for ${name}. Give a finite number from ${least}`);
}
