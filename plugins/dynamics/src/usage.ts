import { type Change, defineDynamics, type Id, type Wake } from '@vnesim/policy';
import { Subject } from 'rxjs';
import { readUsage, shareIn } from './usage-table.js';

/** The steps of a cycle with no `period`: a day, if they are five minutes. */
const STEPS_A_CYCLE = 288;

const OPTIONS = {
  file: { default: '', data: true, description: "A table: each request's id, then its samples" },
  step: { default: 0, min: 0, description: 'The time between samples. 0 is the slot, for a cycle' },
  scale: { default: 1, min: 0, description: 'Multiplies each sample: 0.01 for percentages' },
  mean: { default: 0.3, distribution: true, description: "A cycle's mean share, for each request" },
  swing: { default: 0.5, min: 0, description: 'How far it rises and falls, as a share of that' },
  period: { default: 0, min: 0, description: `Its length. 0 is ${STEPS_A_CYCLE} steps` },
  peak: { default: 0, distribution: true, description: 'When it is highest, for each request' },
  noise: { default: 0.05, min: 0, description: 'The standard deviation that is added to it' },
} as const;

/** A request that is being played: its next sample, the time of its sample 0, and its present share. */
interface Track {
  id: Id;
  index: number;
  origin: number;
  share?: number;
}

interface State {
  tracks: Map<Id, Track>;
  /** By the time of their next sample. Those that are due together share a wake. */
  due: Map<number, Track[]>;
}

export const usage = defineDynamics<typeof OPTIONS, State>({
  name: 'usage',
  description: 'The share of their CPU that requests use, from a table or as a cycle with noise',
  options: OPTIONS,
  state: () => ({ tracks: new Map(), due: new Map() }),
  resumable: true,

  async checkScenario({ options: { file, step, scale }, requestIds }) {
    if (!file) return;
    if (step === 0) throw new Error('a table needs a "step". Set it to the time between samples');
    const unclaimed = await readUsage(file, scale);
    for await (const id of requestIds())
      if (unclaimed.delete(String(id)) && unclaimed.size === 0) return;
    const [[id, { line }]] = unclaimed;
    throw new Error(
      `${file.path}, line ${line}: no request has the id ${id}. Use the workload's ids, or take the row out`,
    );
  },

  async change({ options, state: { tracks, due }, slot, randomFor, events$, wakes$ }) {
    const { file, scale, swing, noise } = options;
    const step = options.step || slot;
    const period = options.period || STEPS_A_CYCLE * step;
    const table = file && (await readUsage(file, scale));
    const emitted$ = new Subject<Change | Wake<number>>();

    function read(id: Id, index: number): number | undefined {
      const row = table?.get(String(id));
      return row && shareIn(row, index);
    }

    /** Each sample has its own stream, so a request meets the same load whenever it is accepted. */
    function draw(id: Id, index: number): number {
      const [own, present] = [randomFor(id), randomFor(id, index)];
      const [mean, peak] = [own.draw(options.mean), own.draw(options.peak)];
      const wave = Math.cos((2 * Math.PI * (index * step - peak)) / period);
      const normal =
        Math.sqrt(2 * present.draw({ exponential: 1 })) * Math.cos(2 * Math.PI * present.float());
      const share = scale * (mean * (1 + swing * wave) + noise * normal);
      return Math.round(1000 * Math.min(Math.max(share, 0), 1)) / 1000;
    }

    function play(time: number, track: Track): void {
      const { id, index, origin } = track;
      const share = table ? read(id, index) : draw(id, index);
      if (share === undefined) return;
      if (share !== track.share) emitted$.next({ type: 'usage', time, request: id, cpu: share });
      track.share = share;
      const next = Math.max(time, origin + ++track.index * step);
      if (due.get(next)?.push(track)) return;
      due.set(next, [track]);
      emitted$.next({ type: 'wake', time: next });
    }

    events$.subscribe((event) => {
      if (event.type === 'departed') tracks.delete(event.request.id);
      if (event.type !== 'accepted') return;
      const { time, request, start } = event;
      const [index, origin] = table ? [0, start] : [Math.floor(time / step), 0];
      const track = { id: request.id, index, origin };
      tracks.set(request.id, track);
      play(time, track);
    });
    wakes$.subscribe(({ time }) => {
      const woken = due.get(time) ?? [];
      due.delete(time);
      // A request may have gone, and another may have its id.
      for (const track of woken) if (tracks.get(track.id) === track) play(time, track);
    });
    return emitted$;
  },
});
