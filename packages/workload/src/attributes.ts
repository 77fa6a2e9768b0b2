import type { Attributes, Id, RequestData } from '@vnesim/model';
import type { Random } from '@vnesim/policy';
import { type Distribution, sampler } from './distribution.js';
import { RandomStream } from './random.js';

type Constant = number | string | boolean;

/** A constant, a distribution, or one of some values, which are equally likely unless they have weights. */
export type Draw = Constant | Distribution | { choice: Constant[]; weights?: number[] };

export type Draws = Record<string, Draw>;

export function samplerOf(draw: Draw): (random: Random) => Constant {
  if (typeof draw !== 'object') return () => draw;
  if (!('choice' in draw)) return sampler(draw);
  const { choice, weights = choice.map(() => 1) } = draw;
  const total = weights.reduce((sum, weight) => sum + weight);
  const last = weights.findLastIndex((weight) => weight > 0);
  return (random) => {
    let left = random.float() * total;
    let at = 0;
    while (at < last && (left -= weights[at]) >= 0) at++;
    return choice[at];
  };
}

/** Returns a function that gives an item the attributes that it lacks. Each name has a stream of its own. */
export function attributeFiller(
  draws: Draws,
  seed: number,
  stream: string,
): (item: { attributes?: Attributes }) => void {
  const names = Object.keys(draws);
  const samplers = Object.values(draws).map(samplerOf);
  const randoms = names.map((name) => new RandomStream(seed, `${stream}/${name}`));
  // Starting from these, a name such as `__proto__` is set like any other.
  const blanks = Object.fromEntries(names.map((name) => [name, null]));
  return (item) => {
    if (names.length === 0) return;
    const attributes: Record<string, Attributes[string]> = item.attributes
      ? { ...blanks, ...item.attributes }
      : { ...blanks };
    for (let i = 0; i < names.length; i++) attributes[names[i]] ??= samplers[i](randoms[i]);
    item.attributes = attributes;
  };
}

export const DRAWN = ['attributes', 'nodeAttributes', 'linkAttributes'] as const;

/** What a scenario adds to its requests, whether they are generated or read. */
export interface RequestExtras {
  attributes?: Draws;
  nodeAttributes?: Draws;
  linkAttributes?: Draws;
  /** The first and the last node each allow one random host. */
  pinEnds?: boolean;
}

/** What each class has, by its name. A workload without classes is one class that has no name. */
export type ByClass<Keys> = ReadonlyMap<string | undefined, Keys>;

/** Each class has streams of its own, so that changing one leaves the others as they were. */
export const streamOf = (name: string | undefined, stream: string): string =>
  name === undefined ? stream : `class ${JSON.stringify(name)}/${stream}`;

type Source = (skip?: number) => AsyncIterable<Iterable<RequestData>>;

type Filler = (request: RequestData) => void;

/** Each block of requests has streams of its own, so a resumed run need not draw for the ones before. */
const BLOCK = 1024;

/** @param hosts the ids of those that an end may be pinned to */
export function withExtras(
  source: Source,
  classes: ByClass<RequestExtras>,
  seed: number,
  hosts: readonly Id[],
): Source {
  const addsAny = ({ attributes, nodeAttributes, linkAttributes, pinEnds }: RequestExtras) =>
    pinEnds || Object.keys({ ...attributes, ...nodeAttributes, ...linkAttributes }).length > 0;
  if (![...classes.values()].some(addsAny)) return source;

  function classFiller(name: string | undefined, extras: RequestExtras, block: number): Filler {
    const [ofRequest, ofNode, ofLink] = DRAWN.map((key) =>
      attributeFiller(extras[key] ?? {}, seed, streamOf(name, `${key}/${block}`)),
    );
    const pins = new RandomStream(seed, streamOf(name, `pins/${block}`));
    return (request) => {
      ofRequest(request);
      request.nodes.forEach(ofNode);
      request.links.forEach(ofLink);
      if (extras.pinEnds) pin(request, hosts, pins);
    };
  }

  function fillerOf(block: number): Filler {
    const fillers = new Map<unknown, Filler>();
    for (const [name, extras] of classes) fillers.set(name, classFiller(name, extras, block));
    return (
      fillers.get(undefined) ?? ((request) => fillers.get(request.attributes?.class)?.(request))
    );
  }

  return async function* (skip = 0) {
    let position = skip - (skip % BLOCK);
    let fill = fillerOf(position / BLOCK);
    function* filled(batch: Iterable<RequestData>): Generator<RequestData> {
      for (const request of batch) {
        fill(request);
        if (++position % BLOCK === 0) fill = fillerOf(position / BLOCK);
        if (position > skip) yield request;
      }
    }
    for await (const batch of source(position)) yield filled(batch);
  };
}

/** To two different hosts, so that the request is possible without co-location too. */
function pin({ nodes }: RequestData, hosts: readonly Id[], random: Random): void {
  const first = random.int(0, hosts.length - 1);
  const last = (first + random.int(1, Math.max(1, hosts.length - 1))) % hosts.length;
  nodes[0].hosts ??= [hosts[first]];
  nodes[nodes.length - 1].hosts ??= [hosts[last]];
}
