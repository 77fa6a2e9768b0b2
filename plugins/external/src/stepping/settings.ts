import { namesOrCount, type Routing } from '@vnesim/policy';

/** How a request is cut into steps. An agent must run with the settings that it was trained with. */
export interface StepSettings {
  /** How a node's links are routed. A number k takes the first that fits of the k shortest paths. */
  routing: Extract<Routing, string> | number;
  /** `connected` starts with the pinned nodes, and goes on with the one most tied to those placed. */
  order: 'listed' | 'connected';
  /** `exact` tries every host, so that no allowed action can fail. It is much slower. */
  mask: 'quick' | 'exact';
  /** `dynamic` adds columns for failures, disruption and use. They must be asked for, so that dynamics leave a trained agent's shapes alone. */
  columns: 'static' | 'dynamic';
}

const ROUTINGS = ['fewest-hops', 'fewest-hops-then-power', 'least-power', 'least-delay'];

export const STEP_OPTIONS = {
  routing: namesOrCount(ROUTINGS, 'shortest paths to try'),
  order: { default: 'listed', choices: ['listed', 'connected'] },
  mask: { default: 'quick', choices: ['quick', 'exact'] },
  columns: { default: 'static', choices: ['static', 'dynamic'] },
};
