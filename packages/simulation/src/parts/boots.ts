import { type Host, modelsSwitching, show } from '@vnesim/model';
import type { KeepOn, SwitchEvent } from '@vnesim/policy';
import { Integral, ratio, Sum } from '../metering/sum.js';
import { HostMachines, type Machine } from './host-machines.js';
import type { Part, World } from './part.js';

interface Saved {
  machines: Machine[];
  boots: number;
  /** By host, the soonest time at which it is to be looked at. */
  alarms: Map<Host, number>;
}

/** Switches hosts on and off. Where that is instant and free, it does nothing until a policy keeps one on. */
export function boots(world: World, saved?: Saved): Part {
  const { setup, signals, now } = world;
  const { bench, ledger } = world.books;
  const { nodes, power } = setup.substrate;
  const alarms = saved?.alarms ?? new Map<Host, number>();
  const news: SwitchEvent[] = [];
  let hosts: HostMachines | undefined;

  function engage(): HostMachines {
    if (hosts) return hosts;
    const machines = saved?.machines ?? nodes.map(({ index }) => machineOf(index));
    hosts = new HostMachines(bench, machines, saved?.boots ?? 0);
    signals.on('published', publishNews).on('moveEnded', publishNews).on('outage', lookAt);
    signals.on('booked', (_, from, to) => {
      for (const booking of [from, to])
        if (booking) for (const host of new Set(ledger.hostsNeeded(booking))) update(host);
    });
    return hosts;
  }

  function machineOf(host: Host): Machine {
    return { state: bench.states.stateOf(host), until: Infinity, keptUntil: 0 };
  }

  function update(host: Host): void {
    const time = now();
    const before = engage().stateOf(host);
    const due = engage().update(host, time);
    const state = engage().stateOf(host);
    if (state !== before) news.push({ type: 'switched', time, host, state });
    // An alarm that comes too soon finds nothing to do, and sets the next. So none is ever called off.
    const alarm = alarms.get(host) ?? time;
    if (due === Infinity || (alarm > time && alarm <= due)) return;
    alarms.set(host, due);
    setAlarm(due, host);
  }

  function publishNews(): void {
    if (news.length > 0) news.splice(0).forEach(world.publish);
  }

  function lookAt(host: Host): void {
    update(host);
    signals.emit('changed');
    publishNews();
  }
  const setAlarm = world.alarm('before-all', lookAt);

  function keepOn({ host, until }: KeepOn): string | undefined {
    if (!setup.substrate.has(host) || typeof until !== 'number' || !(until >= 0))
      return `keepOn needs a host from 0 to ${nodes.length - 1} and a time, not ${show(host)} and ${show(until)}`;
    if (ledger.cpu.isDown(host)) return undefined;
    // JSON cannot spell Infinity.
    until = Math.min(until, Number.MAX_VALUE);
    const machine = engage().machines[host];
    machine.keptUntil = Math.max(machine.keptUntil, until);
    news.push({ type: 'keepOn', host, until, time: now() });
    lookAt(host);
    return undefined;
  }

  if (saved) engage();
  return {
    commands: { keepOn },
    save: (): Saved | undefined =>
      hosts && { machines: hosts.machines, boots: hosts.boots, alarms },
    ...(modelsSwitching(power) && figuresOf(engage(), world)),
  };
}

const ENERGIES = [
  ['offEnergy', 'off'],
  ['bootEnergy', 'booting'],
  ['idleEnergy', 'idle'],
  ['busyEnergy', 'busy'],
  ['shutdownEnergy', 'stopping'],
] as const;

/** Boots, the waits for them, and the hosts' energy by state. */
function figuresOf(hosts: HostMachines, { signals, setup, now }: World): Part {
  const energies = ENERGIES.map(() => new Integral());
  const [waited, accepted, bootsInWarmup] = [new Sum(), new Sum(), new Sum()];
  const boots = (): number => hosts.boots - bootsInWarmup.value;
  signals.on('stepped', (from, to) => {
    for (let i = 0; i < energies.length; i++)
      energies[i].step(to - from, hosts.wattsOf(ENERGIES[i][1]));
    if (now() < setup.warmup) bootsInWarmup.add(boots());
  });
  signals.on('counted', (event) => {
    if (event.type !== 'accepted') return;
    waited.add(event.start - event.time);
    accepted.add(1);
  });
  return {
    totals: [...energies, waited, accepted, bootsInWarmup],
    line: () => ({
      nodesBooting: hosts.counts.booting,
      nodesStopping: hosts.counts.stopping,
      boots: boots(),
    }),
    results: ({ area }) => ({
      boots: boots(),
      meanStartDelay: ratio(waited.value, accepted.value),
      ...Object.fromEntries(ENERGIES.map(([name], i) => [name, area(energies[i])])),
    }),
  };
}
