import { timeAfter } from '@vnesim/model';
import { Alarms } from './alarms.js';
import type { Meter } from './meter.js';
import type { AuditedHost } from './elements.js';

/** Takes hosts through their boots, idle time-outs and shutdowns. */
export class Switching {
  boots = 0;
  readonly #hosts: readonly AuditedHost[];
  readonly #meter: Meter;
  readonly #warmup: number;
  /** When each host's boot, time-out or shutdown ends. Nothing if none is under way. */
  readonly #ends: (number | undefined)[];
  readonly #keptUntil: Float64Array;
  readonly #alarms: Alarms;

  constructor(hosts: readonly AuditedHost[], meter: Meter, warmup: number) {
    this.#hosts = hosts;
    this.#meter = meter;
    this.#warmup = warmup;
    this.#ends = hosts.map(() => undefined);
    this.#keptUntil = new Float64Array(hosts.length);
    this.#alarms = new Alarms(hosts.length);
  }

  /** When a host next changes by itself. */
  get due(): number {
    return this.#alarms.earliest;
  }

  /** Makes that change. */
  step(): void {
    this.settle(this.#hosts[this.#alarms.first], this.due);
  }

  keepOn(host: AuditedHost, until: number, now: number): void {
    this.#keptUntil[host.index] = Math.max(this.#keptUntil[host.index], until);
    this.settle(host, now);
  }

  /** When a host would be on, if it were needed from now. */
  readyAt({ state, index, rating }: AuditedHost, now: number): number {
    if (state === 'on') return now;
    const end = this.#ends[index] ?? now;
    return state === 'booting' ? end : timeAfter(end, rating.boot.time);
  }

  /** Brings a host to the state that it must be in now. */
  settle(host: AuditedHost, now: number): void {
    const { index, rating } = host;
    if (host.downs > 0)
      [host.state, this.#ends[index], this.#keptUntil[index]] = ['off', undefined, 0];
    const keptUntil = this.#keptUntil[index];
    host.kept = keptUntil > now;
    const needed = host.downs === 0 && (host.users > 0 || host.kept);
    let end = this.#ends[index];
    for (;;) {
      if (host.state === 'on') {
        end = needed ? undefined : (end ?? timeAfter(now, rating.idleTimeout));
      } else if (host.state === 'off' && needed) {
        [host.state, end] = ['booting', timeAfter(now, rating.boot.time)];
        if (now >= this.#warmup) this.boots++;
      }
      if (end === undefined || end > now) break;
      if (host.state === 'on')
        [host.state, end] = ['stopping', timeAfter(now, rating.shutdown.time)];
      else [host.state, end] = [host.state === 'booting' ? 'on' : 'off', undefined];
    }
    this.#ends[index] = end;
    this.#alarms.set(index, Math.min(end ?? Infinity, host.kept ? keptUntil : Infinity));
    this.#meter.readHost(host);
  }
}
