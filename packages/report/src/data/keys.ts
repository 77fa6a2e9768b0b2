// A scenario's keys in plain words.
import { type Scenario, secondsIn } from '@vnesim/scenario';
import { describeValue, withoutUnit } from './format.js';

const KEY_TITLES = new Map([
  ['power.link', 'Link power (W)'],
  ['power.nodeIdle', 'Idle host power (W)'],
  ['power.nodePeak', 'Peak host power (W)'],
  ['power.nodeOff', 'Power of a host that is off (W)'],
  ['power.linkPeak', 'Peak link power (W)'],
  ['power.boot.time', 'Boot time (time units)'],
  ['power.boot.power', 'Boot power (W)'],
  ['power.shutdown.time', 'Shutdown time (time units)'],
  ['power.shutdown.power', 'Shutdown power (W)'],
  ['power.idleTimeout', 'Idle time-out (time units)'],
  ['power.migration', 'Migration energy (W × time / CPU unit)'],
  ['workload.arrivalRate', 'Arrival rate (requests per time unit)'],
  ['workload.lifetime.exponential', 'Mean lifetime (time units)'],
  ['substrate.nodes', 'Hosts (count)'],
  ['substrate.links', 'Substrate links (count)'],
  ['rules.maxWait', 'Longest wait (time units)'],
  ['rules.colocation', 'Sharing of hosts'],
  ['substrate.file', 'Substrate'],
  ['workload.file', 'Trace'],
  ['workload.count', 'Requests (count)'],
  ['horizon', 'Horizon (time units)'],
  ['warmup', 'Warm-up (time units)'],
  ['slot', 'Slot (time units)'],
  ['eh-alg.threshold', 'Threshold of eh-alg (share of a host’s CPU)'],
]);

const SECTIONS = /^(power|workload|substrate|rules|revenue|clock|regions|observers|dynamics)$/;

/** Such as `Link power (W)`. A key with no title of its own is spelt out word by word. */
export function keyTitle(key: string): string {
  const known = KEY_TITLES.get(key);
  if (known) return known;
  const words = (text: string): string =>
    text
      .replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
      .replaceAll('.', ' ')
      .replace(/\bcpu\b/, 'CPU');
  const [, label, option] = /^(?:policies\.)?(.+)\.([^.]+)$/.exec(key) ?? [];
  const isOption = label !== undefined && !SECTIONS.test(key.split('.')[0]);
  const title = isOption ? `${words(option)} of ${label}` : words(key);
  return title.charAt(0).toUpperCase() + title.slice(1);
}

const UNIT_NAMES = new Map([
  [0.001, 'milliseconds'],
  [1, 'seconds'],
  [60, 'minutes'],
  [3600, 'hours'],
  [86_400, 'days'],
]);

/** Such as `hours` or `units of 15min`. Without a clock, a time unit has no length. */
export function timeUnitOf({ clock }: Scenario): string {
  if (!clock) return 'time units';
  const spelt = `${clock.unit}`.replace(/\d$/, '$&s');
  return UNIT_NAMES.get(secondsIn(clock.unit) as number) ?? `units of ${spelt}`;
}

/** A title as it stands within a sentence, without its unit. */
export function inSentence(title: string): string {
  return withoutUnit(title).replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
}

/** Such as `link power is 15 W`. */
export function settingsOf(point: Record<string, unknown>): string[] {
  return Object.entries(point).map(([key, value]) => {
    const title = keyTitle(key);
    const [, unit] = / \((W|time units|requests per time unit)\)$/.exec(title) ?? [];
    return `${inSentence(title)} is ${describeValue(key, value)}${unit ? ` ${unit}` : ''}`;
  });
}

/** Such as `, where link power is 15 W`, for the end of a sentence. */
export function atPoint(point: Record<string, unknown> = {}): string {
  const settings = settingsOf(point);
  return settings.length === 0 ? '' : `, where ${settings.join(' and ')}`;
}
