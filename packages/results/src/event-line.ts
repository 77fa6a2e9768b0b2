import type { Flow, Id, Path, Substrate } from '@vnesim/model';
import type { Change, Demands, SimulationEvent, SwitchEvent } from '@vnesim/policy';

/** A line of `events.jsonl`. Hosts and requests go by the ids of the input. */
export type EventLine =
  | RequestLine
  | ChangeLine
  | { type: 'keepOn'; time: number; host: Id; until: number; request?: undefined };

/** A line about a request. It has `start` if the request had to wait, and `until` if a move takes time. */
export type RequestLine = { time: number; request: Id } & (
  | {
      type: 'accepted' | 'migrated' | 'restored';
      hosts: Id[];
      paths: Id[][];
      flows?: FlowLine[];
      start?: number;
      until?: number;
    }
  | { type: 'rejected' | 'dropped'; reason: string }
  | { type: 'deferred' | 'departed' | 'disrupted' | 'evicted' }
);

/** A line for a change that took effect. A resize may name other resources too. */
export type ChangeLine = { time: number } & (
  | { type: 'down' | 'up'; host?: Id; link?: [Id, Id]; request?: undefined }
  | { type: 'resize'; request: Id; cpu?: Demands; bandwidth?: Demands }
  | { type: 'usage'; request: Id; cpu: Demands }
  | { type: 'end'; request: Id }
);

/** A `Flow`, with the ids of its hosts. */
export type FlowLine = Omit<Flow, 'path'> & {
  /** The ids of the hosts along it. */
  path: Id[];
};

/** Spells events as JSON, by hand because that is several times faster. Arrivals, ticks, switches and early departures get no line. */
export function eventFormatter(
  substrate: Substrate,
): (event: SimulationEvent | SwitchEvent | Change) => string | undefined {
  const ids = substrate.nodes.map(({ id }) => JSON.stringify(id));
  const listOf = (hosts: Path): string => {
    let text = '[';
    for (let i = 0; i < hosts.length; i++) text += i === 0 ? ids[hosts[i]] : `,${ids[hosts[i]]}`;
    return `${text}]`;
  };
  const flowOf = ({ link, path, bandwidth, standby }: Flow): string =>
    `{"link":${link},"path":${listOf(path)},"bandwidth":${bandwidth}${standby ? ',"standby":true' : ''}}`;
  return (event) => {
    if (event.type === 'arrived' || event.type === 'tick' || event.type === 'switched')
      return undefined;
    if (event.type === 'departed' && event.cause) return undefined;
    const head = `{"type":"${event.type}","time":${event.time}`;
    switch (event.type) {
      case 'keepOn':
        return `${head},"host":${ids[event.host]},"until":${event.until}}`;
      case 'down':
      case 'up':
        return event.link
          ? `${head},"link":${listOf(event.link)}}`
          : `${head},"host":${ids[event.host]}}`;
      case 'usage':
        return `${head},"request":${JSON.stringify(event.request)},"cpu":${JSON.stringify(event.cpu)}}`;
      case 'resize':
      case 'end': {
        const { type, time, request, ...demands } = event;
        return JSON.stringify({ type, time, request, ...demands });
      }
    }
    const start = `${head},"request":${JSON.stringify(event.request.id)}`;
    switch (event.type) {
      case 'rejected':
      case 'dropped':
        return `${start},"reason":${JSON.stringify(event.reason)}}`;
      case 'accepted':
      case 'migrated':
      case 'restored': {
        const later =
          event.type !== 'migrated' && event.start > event.time ? `,"start":${event.start}` : '';
        const flows = event.flows ? `,"flows":[${event.flows.map(flowOf).join()}]` : '';
        const until =
          event.type !== 'accepted' && event.until !== undefined ? `,"until":${event.until}` : '';
        return `${start},"hosts":${listOf(event.hosts)},"paths":[${event.paths.map(listOf).join()}]${flows}${later}${until}}`;
      }
      default:
        return `${start}}`;
    }
  };
}
