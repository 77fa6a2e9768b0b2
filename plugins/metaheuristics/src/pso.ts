import type { Host } from '@vnesim/policy';
import { complete, defineSearch, NONE, type Placement, type Trial, wheelOf } from './search.js';

const PARTICLES = 8;
/** The chances that a node follows its own course, and the particle's best. Otherwise it follows the swarm's. */
const INERTIA = 0.1;
const OWN_PULL = 0.2;
/** Where power counts, a host that is on is this many times as likely to be drawn. */
const ACTIVE_BONUS = 10;

interface Best {
  placement: Placement;
  score: number;
}

function swarm(trial: Trial): void {
  const { draft, candidates, random, savesPower, score, isOver } = trial;
  // Hosts with much CPU and bandwidth free are preferred.
  const weights = draft.substrate.hosts.map(
    (host) =>
      draft.freeCpu(host) *
      draft.freeBandwidthAround(host) *
      (savesPower && draft.isOn(host) ? ACTIVE_BONUS : 1),
  );
  const wheels = candidates.map((hosts) => wheelOf(hosts, (host) => weights[host], random));
  const draw = (node: number): Host => wheels[node]();

  function fly(own: Best, best: Best): Placement {
    const next = own.placement.map(() => NONE);
    // One node at least goes its own way, or the swarm would stand still once it agrees.
    const explorer = random.int(0, next.length - 1);
    for (let node = 0; node < next.length; node++) {
      const pull = random.float();
      if (node === explorer || pull < INERTIA) continue;
      const host = (pull < INERTIA + OWN_PULL ? own : best).placement[node];
      if (!next.includes(host)) next[node] = host;
    }
    return next;
  }

  const bests: Best[] = Array.from({ length: PARTICLES }, () => ({
    placement: [],
    score: Infinity,
  }));
  let best = bests[0];
  for (let turn = 0; !isOver(); turn++) {
    const own = bests[turn % PARTICLES];
    // A particle starts afresh until it has found somewhere that fits.
    const placement = complete(trial, own.score === Infinity ? [] : fly(own, best), draw);
    const found = { placement, score: score(placement) };
    if (found.score < own.score) bests[turn % PARTICLES] = found;
    if (found.score < best.score) best = found;
  }
}

export const pso = defineSearch(
  {
    name: 'pso',
    description: "Particle swarm: placements are drawn towards their own best and the swarm's.",
    source: 'Su et al., IEEE/ACM Transactions on Networking, 2014',
  },
  swarm,
);
