// How runs are doing, laid out for a terminal.
import { METRICS, shellWord, sum } from '@vnesim/model';
import { figure, type PolicyStatus, type RunStatus, type Status } from '@vnesim/report';
import { plainLine, table, VNESIM, wrapped } from './terminal.js';

type Curve = RunStatus['curve'];

const LEVELS = '▁▂▃▄▅▆▇█';
const CURVE_WIDTH = { least: 10, most: 30 };

export const FIGURES = ['time', 'requests/s', 'accepted', `power (${METRICS.power.unit})`];

/** The shares that only some scenarios have. */
const SERVICE = [
  ['availability', 'available'],
  ['cpuUtilisation', 'CPU used'],
  ['overload', 'overload'],
  ['unservedCpu', 'unserved'],
] as const;

const spellShare = (share: number | null = null, decimals = 2): string =>
  share === null ? '-' : `${figure(100 * share, decimals)}%`;

export const percent = (fraction: number): string => `${Math.floor(100 * fraction)}%`;

export function figuresOf(
  run: Pick<RunStatus, 'time' | 'rate' | 'acceptance' | 'power'>,
): string[] {
  const { time, rate, acceptance, power } = run;
  return [
    figure(time, time < 100 ? 1 : 0),
    figure(rate, rate !== null && rate < 10 ? 1 : 0),
    spellShare(acceptance, 1),
    figure(power),
  ];
}

/** What `watch` shows. The curves go beside the figures if the terminal is wide enough, and else below. */
export function boardText(status: Status, folder: string, columns: number): string {
  const { policies } = status;
  const isSweep = policies.some(({ runs }) => runs.all > 1);
  const service = SERVICE.filter(([name]) =>
    policies.some(({ latest }) => latest?.[name] !== undefined),
  );
  const rows = policies.map((each) => [
    each.policy,
    isSweep ? countsOf(each) : (each.latest?.state ?? 'waiting'),
    ...(each.latest ? figuresOf(each.latest) : FIGURES.map(() => '-')),
    ...service.map(([name]) => spellShare(each.latest?.[name])),
  ]);
  const header = [
    'policy',
    isSweep ? 'runs done' : 'state',
    ...FIGURES,
    ...service.map(([, title]) => title),
  ];
  const lines = table([header, ...rows], 2).split('\n');
  const widthAfter = (taken: number): number =>
    Math.min(Math.floor((columns - taken) / 2) - 2, CURVE_WIDTH.most);
  const beside = widthAfter(lines[0].length);
  let tables: string[];
  if (beside >= CURVE_WIDTH.least) {
    const curves = curvesOf(policies, beside);
    tables = [lines.map((line, row) => `${line}  ${curves[row]}`.trimEnd()).join('\n')];
  } else {
    const names = Math.max(...rows.map(([name]) => name.length));
    const curves = curvesOf(policies, Math.max(widthAfter(names), CURVE_WIDTH.least));
    const below = curves.map((line, row) => [rows[row - 1]?.[0] ?? '', line]);
    tables = [table([header, ...rows], 1, columns), table(below, 2)];
  }
  const [first, last] = [headline(status, folder), legend(policies, isSweep)];
  return [wrapped(first, columns), ...tables, wrapped(last, columns)].join('\n\n');
}

function headline({ name, state, process, fraction, policies }: Status, folder: string): string {
  const failed = sum(policies.map(({ runs }) => runs.failed));
  const failures = failed > 0 ? ` ${failed} of its runs failed.` : '';
  const sentence = {
    running: `is running as process ${process?.pid} on ${process?.host}, and ${percent(fraction)} through.${failures}`,
    stopped: `has stopped.${failures} Go on with: ${VNESIM} resume ${shellWord(folder)}`,
    done: `is done.${failures}`,
  }[state];
  return plainLine(`${name} ${sentence}`);
}

function legend(policies: readonly PolicyStatus[], isSweep: boolean): string {
  const which = isSweep ? "The figures are of each policy's latest run.\n" : '';
  return policies.some(({ latest }) => latest?.state === 'running')
    ? `${which}A run under way shows its recent figures, and one that has ended its means.`
    : `${which}Acceptance and power are means over the run.`;
}

function countsOf({ runs: { all, done, failed } }: PolicyStatus): string {
  return `${done} of ${all}${failed > 0 ? `, ${failed} failed` : ''}`;
}

/** A heading, and then each policy's two curves. All are drawn from zero, to the same scale. */
function curvesOf(policies: readonly PolicyStatus[], width: number): string[] {
  const curves = policies.map(({ latest }) => latest?.curve ?? []);
  const most = curves.flat().reduce((most, { power }) => Math.max(most, power), 0);
  const pairs = curves.map((curve) => [
    sparkline(curve, ({ acceptance }) => acceptance, width),
    sparkline(curve, ({ power }) => power / most || 0, width),
  ]);
  return [['acceptance', 'power'], ...pairs].map(
    ([left, right]) => `${left.padEnd(width)}  ${right}`,
  );
}

/** Each character is the mean over an equal share of the time. @param levelOf gives from 0 to 1 */
function sparkline(
  curve: Curve,
  levelOf: (moment: Curve[number]) => number | null,
  width: number,
): string {
  const cells = Array.from({ length: Math.min(width, curve.length) }, (): number[] => []);
  for (const moment of curve) {
    const share = (moment.time - curve[0].time) / (curve[curve.length - 1].time - curve[0].time);
    const level = levelOf(moment);
    if (level !== null) cells[Math.round((share || 0) * (cells.length - 1))].push(level);
  }
  const means = cells.map((levels) => sum(levels) / levels.length);
  return means.map((mean) => LEVELS[Math.round(mean * (LEVELS.length - 1))] ?? ' ').join('');
}
