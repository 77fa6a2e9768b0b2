import { STEP_OPTIONS, type StepSettings } from '@vnesim/external';
import { checkOptions, namesOrCount, refuseUnknownOptions } from '@vnesim/policy';
import type { ScenarioSource } from '@vnesim/scenario';
import type { Loss } from './losses.js';

/** The parts of a step that a reward is made of. */
export interface Earnings {
  /** Whether the step accepted a request. */
  accepted: boolean;
  /** The revenue of that request. */
  revenue: number;
  /** The cost of that request. */
  cost: number;
  /** The energy that the whole network has used since the step before. */
  energy: number;
}

const ratioOf = ({ revenue, cost }: Pick<Earnings, 'revenue' | 'cost'>): number =>
  cost > 0 ? revenue / cost : 1;

/** Those that count revenue take back the share of a request's reward that it loses. */
export const REWARDS = {
  acceptance: ({ accepted }) => Number(accepted),
  'revenue-to-cost': (earnings, _, loss) =>
    (earnings.accepted ? ratioOf(earnings) : 0) - (loss ? loss.share * ratioOf(loss) : 0),
  'revenue-less-energy': ({ revenue, energy }, price, loss) =>
    revenue - (loss ? loss.share * loss.revenue : 0) - price * energy,
} satisfies Record<string, (earnings: Earnings, energyPrice: number, loss?: Loss) => number>;

export interface EpisodeSettings extends StepSettings {
  /** What a step earns, which is `acceptance` by default. See docs/learning.md#reward. */
  reward: keyof typeof REWARDS;
  /** The revenue that one watt for one time unit is worth. */
  energyPrice: number;
  /**
   * How long an episode is: a whole run, which is the default, one request, or that many requests.
   * Within a run, the network is carried over.
   */
  episode: 'run' | 'request' | number;
  /** How the end of the run ends an episode. It is `terminated` by default, and `truncated` makes it a time limit. */
  runEnd: 'terminated' | 'truncated';
}

/** The scenario that an agent acts in, and how its steps are made and rewarded. */
export interface EnvironmentOptions
  extends Omit<ScenarioSource, 'policies'>, Partial<EpisodeSettings> {
  /** Is called with each warning about the inputs. */
  onWarning?: (warning: string) => void;
}

const EPISODE_OPTIONS = {
  reward: { default: 'acceptance', choices: Object.keys(REWARDS) },
  energyPrice: { default: 0.001 },
  episode: namesOrCount(['run', 'request'], 'requests'),
  runEnd: { default: 'terminated', choices: ['terminated', 'truncated'] },
  ...STEP_OPTIONS,
};

const SOURCE_KEYS = ['scenario', 'substrate', 'requests', 'seed', 'set'];
const KEYS = [...SOURCE_KEYS, ...Object.keys(EPISODE_OPTIONS), 'onWarning'];

export function episodeSettings(options: EnvironmentOptions): EpisodeSettings {
  refuseUnknownOptions('An environment', options, KEYS);
  return checkOptions(EPISODE_OPTIONS, options);
}
