import {
  type AuditedHost,
  type AuditedLink,
  type CpuFigures,
  isDown,
  type Phase,
} from './elements.js';
import { wattsAt } from './ratings.js';
import { shareUsed, unitsPerOne } from './stock.js';

const PHASES = { off: 'off', booting: 'boot', stopping: 'shutdown' } as const;

export const noCpu = (): CpuFigures => ({
  running: 0,
  overloaded: 0,
  used: 0,
  unserved: 0,
  servedOnce: 0,
  busy: 0,
});

/** Running totals of what is on and what it draws. Watts are in whole units, so they never drift. */
export class Meter {
  nodesOn = 0;
  linksOn = 0;
  readonly cpu = noCpu();
  /** Told of each part that may have changed. */
  onRead?: (part: AuditedHost | AuditedLink) => void;
  readonly #perWatt: number;
  #hostWatts = 0;
  #linkWatts = 0;
  readonly #regionWatts: number[];
  /** Kept only where the scenario has figures about them. */
  readonly #phases?: Record<Phase, { hosts: number; watts: number }>;

  constructor(mostWatts: number, hosts: number, regions: number, byPhase: boolean) {
    this.#perWatt = unitsPerOne(mostWatts);
    this.#regionWatts = Array.from({ length: regions }, () => 0);
    const none = { hosts: 0, watts: 0 };
    if (byPhase) {
      const [boot, idle, busy, shutdown] = [{ ...none }, { ...none }, { ...none }, { ...none }];
      this.#phases = { off: { hosts, watts: 0 }, boot, idle, busy, shutdown };
    }
  }

  get nodePower(): number {
    return this.#hostWatts / this.#perWatt;
  }

  get linkPower(): number {
    return this.#linkWatts / this.#perWatt;
  }

  powerOf({ metered }: AuditedHost | AuditedLink): number {
    return metered.watts / this.#perWatt;
  }

  powerOfRegion(region: number): number {
    return this.#regionWatts[region] / this.#perWatt;
  }

  powerIn(phase: Phase): number {
    return (this.#phases?.[phase].watts ?? 0) / this.#perWatt;
  }

  hostsIn(phase: Phase): number {
    return this.#phases?.[phase].hosts ?? 0;
  }

  /** Call after anything about a host has changed. */
  readHost(host: AuditedHost): void {
    const { state, users, metered } = host;
    const phase = state === 'on' ? (users > 0 ? 'busy' : 'idle') : PHASES[state];
    const watts = Math.round(wattsOf(host) * this.#perWatt);
    const on = Number(
      host.downs === 0 && (state === 'on' || state === 'booting' || users > 0 || host.kept),
    );
    this.nodesOn += on - metered.on;
    this.#readCpu(host);
    this.#hostWatts += watts - metered.watts;
    if (this.#regionWatts.length > 0) this.#regionWatts[host.region] += watts - metered.watts;
    if (this.#phases) {
      const [from, to] = [this.#phases[metered.phase], this.#phases[phase]];
      from.hosts--;
      from.watts -= metered.watts;
      to.hosts++;
      to.watts += watts;
    }
    metered.phase = phase;
    metered.watts = watts;
    metered.on = on;
    this.onRead?.(host);
  }

  #readCpu({ state, use: { capacity, used, copies }, metered: { cpu: own } }: AuditedHost): void {
    const all = this.cpu;
    const running = Number(state === 'on');
    all.running -= own.running - (own.running = running);
    all.overloaded -=
      own.overloaded - (own.overloaded = used > 0 && used >= capacity ? running : 0);
    all.used -= own.used - (own.used = running * used);
    all.unserved -= own.unserved - (own.unserved = running * Math.max(0, used - capacity));
    all.servedOnce -=
      own.servedOnce - (own.servedOnce = running * Math.min(capacity, used - copies));
    all.busy -= own.busy - (own.busy = Math.min(capacity, used));
  }

  readLink(link: AuditedLink): void {
    const { users, curve, units, ends, metered } = link;
    const on = Number(users > 0 && !isDown(link));
    const watts = on * Math.round(wattsAt(curve, shareUsed(units)) * this.#perWatt);
    this.linksOn += on - metered.on;
    this.#linkWatts += watts - metered.watts;
    if (this.#regionWatts.length > 0)
      for (const { region } of ends) this.#regionWatts[region] += (watts - metered.watts) / 2;
    metered.watts = watts;
    metered.on = on;
    this.onRead?.(link);
  }
}

function wattsOf({ state, rating, use, downs, holdings, wattsPerUnit }: AuditedHost): number {
  if (downs > 0) return 0;
  if (state === 'on') {
    const ofResources = wattsPerUnit.reduce((sum, watts, at) => sum + watts * holdings[at].used, 0);
    return wattsAt(rating.curve, Math.min(1, shareUsed(use))) + ofResources;
  }
  if (state === 'off') return rating.off;
  return (state === 'booting' ? rating.boot : rating.shutdown).power;
}
