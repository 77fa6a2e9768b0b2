import { Mismatch } from '@vnesim/audit';
import { InputError, METRICS, shellWord } from '@vnesim/model';
import { logPath, taskFolder } from '@vnesim/results';
import type { Inputs, Task } from '@vnesim/scenario';
import { counted, figure, spellTime } from '../data/format.js';
import { UNUSED_STATES, type History, type Load, replayHistory } from '../data/history.js';
import { atPoint } from '../data/keys.js';
import type { Results } from '../data/results.js';
import type { Timeline } from '../data/timeline.js';
import { countOn, graphAtlas, type Moments, statesIn, tileAtlas } from '../map/atlas.js';
import { fitsAsGraph, type Graph, graphOf } from '../map/graph.js';
import { TILES } from '../map/tiles.js';
import { type Block, code, type MapFigure, type Section, table, text, warning } from './blocks.js';
import { byPolicy } from './figures.js';
import { usageFiles } from './usage.js';

/** The slider's time is cut into this many equal steps. */
const STEPS = 40;
const IN_USE = [METRICS.meanNodesOn, METRICS.meanLinksOn, METRICS.meanCpuUtilisation];
const RARE_NOTES = Object.entries({
  down: 'A host that is down has a red ring, and a link that is down is dotted in red. ',
  overloaded: 'A host that is overloaded is solid red. ',
  standby: 'A link in blue dashes holds only bandwidth that is kept in reserve. ',
} as const);

export async function substrateSection(results: Results, timeline: Timeline): Promise<Section> {
  const averages = IN_USE.flatMap((y) => byPolicy(results, y));
  const drawing = results.focus.runs.length === 0 ? [] : await drawingOf(results, timeline);
  return { title: 'The substrate', blocks: [...drawing, ...averages] };
}

/** Each seed has its own inputs, so the drawing is of the first. */
async function drawingOf(results: Results, timeline: Timeline): Promise<Block[]> {
  const { folder, manifest, focus } = results;
  const { firstSeed: runs, inputs, changed } = focus;
  const first = runs[0].task;
  if (!inputs) return [warning(`The substrate is not drawn. ${changed}`)];
  if (manifest.log !== 'events') return withoutEvents(inputs, first);

  const moments = momentsUpTo(
    Math.min(...runs.map(({ run }) => run.horizon)),
    busiestTime(timeline),
  );
  const histories: History[] = [];
  const faults: Block[] = [];
  for (const { task, run } of runs) {
    try {
      const log = logPath(taskFolder(folder, task), 'events', manifest);
      histories.push(await replayHistory(inputs, log, run, moments.times));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof Mismatch)) throw error;
      faults.push(
        warning(`${run.policy} is not drawn: its events do not replay. ${error.message}`),
      );
    }
  }
  if (histories.length === 0) return faults;
  const when = `at time ${spellTime(moments.times[moments.start])} of seed ${first.scenario.seed}${atPoint(first.point)}`;
  return [
    ...faults,
    ...mapsOf(inputs, histories, moments, when),
    countsOf(histories, moments, when),
    ...usageFiles(inputs, histories),
  ];
}

function momentsUpTo(end: number, busiest: number): Moments {
  const chosen = Math.min(busiest, end);
  const steps = Array.from({ length: STEPS }, (_, step) =>
    Number(((end * step) / STEPS).toPrecision(12)),
  );
  const times = [...new Set([...steps, end, chosen])].sort((a, b) => a - b);
  return { times, start: times.indexOf(chosen) };
}

/** The last time at which a policy holds the most requests. A run may well end empty. */
function busiestTime({ policies }: Timeline): number {
  let busiest = { time: Infinity, live: 0 };
  for (const [line] of policies.flat()) {
    const later = line.time > busiest.time || busiest.time === Infinity;
    if (line.live > busiest.live || (line.live === busiest.live && later)) busiest = line;
  }
  return busiest.time;
}

function mapsOf(
  { substrate, substrateData }: Inputs,
  histories: readonly History[],
  moments: Moments,
  when: string,
): MapFigure[] {
  if (fitsAsGraph(substrate)) {
    const graph = graphOf(substrate, substrateData);
    const states = statesIn(histories);
    const notes = RARE_NOTES.map(([state, note]) => (states.has(state as Load) ? note : ''));
    const caption = `What each policy has on, first drawn ${when}. Colour is the share of CPU or bandwidth in use. A host that is off is hollow, and a link that is off is dashed. ${notes.join('')}${placesNote(graph)}`;
    const atlas = graphAtlas(graph, substrateData, histories, moments);
    return [{ type: 'map', name: 'substrate', caption, atlas }];
  }
  return (['hosts', 'links'] as const).flatMap((part) => {
    const count = histories[0].usage[part].length;
    if (count === 0) return [];
    const share = count > TILES ? `${100 / TILES}% of them` : 'one';
    return {
      type: 'map',
      name: part === 'hosts' ? 'substrate-nodes' : 'substrate-links',
      caption: `The ${figure(count)} ${part}, from the most loaded to those that are off, first drawn ${when}. A tile stands for ${share}.`,
      atlas: tileAtlas(part, histories, moments),
    };
  });
}

function placesNote({ basis, guessed }: Graph): string {
  const place = {
    geography: ', and lies at its latitude and longitude',
    coordinates: ', and lies at its coordinates',
    links: '',
  }[basis];
  const others =
    guessed > 0
      ? ` The ${counted(guessed, 'host')} with none ${guessed > 1 ? 'are' : 'is'} put among the neighbours.`
      : '';
  return `A host grows with its capacity${place}.${others}`;
}

function countsOf(histories: readonly History[], { start }: Moments, when: string): Block {
  const states = UNUSED_STATES.toReversed().filter((state) =>
    histories.some(({ snapshots }) => snapshots[start].hosts.includes(state)),
  );
  const rows = histories.map(({ policy, snapshots }) => {
    const { hosts, links } = snapshots[start];
    const between = states.map((state) => figure(hosts.filter((load) => load === state).length));
    return [policy, countOn(hosts), ...between, countOn(links)];
  });
  const hosts =
    states.length > 0 ? ['Hosts busy', ...states.map((state) => `Hosts ${state}`)] : ['Hosts'];
  return table({
    name: 'substrate',
    title: `In use ${when}`,
    rows: [['Policy', ...hosts, 'Links'], ...rows],
    textColumns: 1,
  });
}

/** Only a policy's own code could say where its requests went, so this says how to run it again. */
function withoutEvents({ substrate, substrateData }: Inputs, task: Task): Block[] {
  const settings = Object.entries(task.point ?? {}).map(
    ([key, value]) => ` --set ${shellWord(`${key}=${JSON.stringify(value)}`)}`,
  );
  const advice = [
    text(
      'No events were logged, so the load of each host and link is not known. To draw it, repeat one seed. In this folder:',
    ),
    code(
      `vnesim run scenario.yaml --seed ${task.scenario.seed}${settings.join('')} --out one-seed --report`,
    ),
  ];
  if (!fitsAsGraph(substrate)) return advice;
  const size = `${counted(substrate.nodes.length, 'host')} and ${counted(substrate.links.length, 'link')}`;
  const graph = graphOf(substrate, substrateData);
  const caption = `The ${size} of seed ${task.scenario.seed}${atPoint(task.point)}. ${placesNote(graph)}`;
  const atlas = { panels: [{ title: '', piece: graph.draw() }] };
  return [...advice, { type: 'map', name: 'topology', caption, atlas }];
}
