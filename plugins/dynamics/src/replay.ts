import {
  type Change,
  type DataFile,
  defineDynamics,
  faultInChange,
  type SubstrateView,
  type Wake,
} from '@vnesim/policy';
import { BehaviorSubject } from 'rxjs';

/** How many changes are read before their time. */
const AHEAD = 500;
const COLUMNS = ['time', 'type', 'host', 'link', 'request', 'cpu', 'bandwidth'];

export const replay = defineDynamics({
  name: 'replay',
  description: 'Plays the changes that a file lists',
  options: { file: { default: '', data: true, description: 'JSON lines, or a table' } },
  state: () => ({ emitted: 0 }),
  resumable: true,

  async checkScenario({ options, substrate }) {
    for await (const _ of changesIn(options.file, substrate));
  },

  async change({ options, substrate, state, wakes$, pauseUntil }) {
    const changes = changesIn(options.file, substrate);
    for (let count = 0; count < state.emitted; count++) await changes.next();
    const emitted$ = new BehaviorSubject<Change | Wake<number>>({ type: 'wake', time: 0 });

    async function readAhead(): Promise<void> {
      for (let next = await changes.next(); !next.done; next = await changes.next()) {
        emitted$.next(next.value);
        if (++state.emitted % AHEAD === 0)
          return emitted$.next({ type: 'wake', time: next.value.time });
      }
    }

    wakes$.subscribe({
      next: () => pauseUntil(readAhead()),
      complete: () => void changes.return(),
    });
    return emitted$;
  },
});

/** The file's changes, with hosts by position. It throws at the first line that is wrong. */
async function* changesIn(
  file: DataFile | undefined,
  substrate: SubstrateView,
): AsyncGenerator<Change, void> {
  if (!file) throw new Error('it has nothing to play. Give it a "file" of changes');
  // A table cannot tell 7 from "7".
  const hosts = new Map<unknown, number>([
    ...substrate.nodes.map(({ id }, host) => [String(id), host] as const),
    ...substrate.nodes.map(({ id }, host) => [id, host] as const),
  ]);
  const downs = new Map<string, number>();
  let latest = 0;

  for await (const { line, values } of file.rows([...COLUMNS, ...substrate.resources])) {
    const refuse = (fault: string): never => {
      throw new Error(`${file.path}, line ${line}: ${fault}`);
    };
    const hostWith = (id: unknown): number =>
      hosts.get(id) ??
      hosts.get(String(id)) ??
      refuse(`no host has the id ${JSON.stringify(id)}. Use the ids of the substrate`);
    const { type, host, link } = values;
    const ends = typeof link === 'string' ? link.split(/[-\s]+/) : link;
    const change = {
      ...values,
      type: typeof type === 'string' ? type.toLowerCase() : type,
      host: host === undefined ? host : hostWith(host),
      link: Array.isArray(ends) && ends.length === 2 ? ends.map(hostWith) : link,
    } as Change;

    const fault = faultInChange(change, substrate);
    if (fault) refuse(fault);
    if (change.time < latest)
      refuse(`its time, ${change.time}, is before the ${latest} above it. Sort the lines by time`);
    latest = change.time;
    if (change.type === 'down' || change.type === 'up') {
      const part = change.link ? `link ${substrate.linkBetween(...change.link)}` : `${change.host}`;
      const count = (downs.get(part) ?? 0) + (change.type === 'down' ? 1 : -1);
      if (count < 0)
        refuse(`${JSON.stringify(host ?? link)} is not down. Give each "up" a "down" before it`);
      downs.set(part, count);
    }
    yield change;
  }
}
