import { type RequestData, timeAfter } from '@vnesim/model';
import { type ByClass, samplerOf, streamOf } from './attributes.js';
import { type Distribution, sampler } from './distribution.js';
import { RandomStream } from './random.js';
import { linksOfShape, type Shape } from './shapes.js';

export interface Arrivals {
  /** The time between arrivals. */
  interarrival: Distribution;
  /** Makes Poisson arrivals swing about their mean rate, by `amplitude` times it either way. */
  cycle?: { period: number; amplitude: number; peak?: number };
  /** How many requests there are; without it they never end. */
  count?: number;
}

export interface RequestClass {
  /** Its share of the arrivals, against the other classes' weights. */
  weight: number;
  lifetime: Distribution;
  nodes: Distribution;
  shape: Shape;
  linkProbability: number;
  cpu: Distribution;
  bandwidth: Distribution;
}

/** Each block of requests has streams of its own, so skipping ahead need not make the ones before. */
const BLOCK = 4096;

export const MAX_REQUEST_NODES = 1000;
/** Far above real use. Past it, a run would take days. */
export const MAX_REQUESTS = 1e10;

export function* arrivalTimes(settings: Arrivals, seed: number): Generator<number> {
  const { interarrival, cycle, count = Infinity } = settings;
  const random = new RandomStream(seed, 'arrivals');
  const gap = sampler(interarrival);
  const { period = 1, amplitude = 0, peak = period / 2 } = cycle ?? {};
  for (let made = 0, time = 0; made < count;) {
    // By thinning: draw at the peak rate, and keep each in proportion to the rate at its time.
    time = timeAfter(time, gap(random) / (1 + amplitude));
    if (
      cycle &&
      (1 + amplitude) * random.float() >=
        1 + amplitude * Math.cos((2 * Math.PI * (time - peak)) / period)
    )
      continue;
    made++;
    yield time;
  }
}

/**
 * Makes requests one at a time. Arrivals, classes, lifetimes and networks draw from separate streams,
 * so varying one leaves the others as they were.
 */
export function* generateRequests(
  arrivals: Arrivals,
  classes: ByClass<RequestClass>,
  seed: number,
  skip = 0,
): Generator<RequestData> {
  let make!: Maker;
  let id = -1;
  for (const arrival of arrivalTimes(arrivals, seed)) {
    if (++id < skip - (skip % BLOCK)) continue;
    if (id % BLOCK === 0) make = mixedMaker(classes, seed, id / BLOCK);
    const request = make(id, arrival);
    if (id >= skip) yield request;
  }
}

type Maker = (id: number, arrival: number) => RequestData;

function mixedMaker(classes: ByClass<RequestClass>, seed: number, block: number): Maker {
  const makers = Array.from(classes, ([name, keys]) => classMaker(name, keys, seed, block));
  if (makers.length === 1) return makers[0];
  const weights = Array.from(classes.values(), ({ weight }) => weight);
  const choose = samplerOf({ choice: [...makers.keys()], weights });
  const random = new RandomStream(seed, `classes/${block}`);
  return (id, arrival) => makers[choose(random) as number](id, arrival);
}

function classMaker(
  name: string | undefined,
  keys: RequestClass,
  seed: number,
  block: number,
): Maker {
  const [lifetime, size, cpu, bandwidth] = [
    keys.lifetime,
    keys.nodes,
    keys.cpu,
    keys.bandwidth,
  ].map(sampler);
  const lifetimes = new RandomStream(seed, streamOf(name, `lifetimes/${block}`));
  const networks = new RandomStream(seed, streamOf(name, `networks/${block}`));
  return (id, arrival) => {
    const nodes: RequestData['nodes'] = [];
    const count = Math.max(1, Math.min(Math.round(size(networks)), MAX_REQUEST_NODES));
    for (let node = 0; node < count; node++) {
      nodes.push({ id: node, cpu: cpu(networks) });
    }
    const links = linksOfShape(keys.shape, count, keys.linkProbability, networks).map(
      ({ source, target }) => ({ source, target, bandwidth: bandwidth(networks) }),
    );
    // A draw may overflow, and JSON cannot spell Infinity.
    const stay = Math.min(lifetime(lifetimes), Number.MAX_VALUE);
    return name === undefined
      ? { id, arrival, lifetime: stay, nodes, links }
      : { id, arrival, lifetime: stay, nodes, links, attributes: { class: name } };
  };
}
