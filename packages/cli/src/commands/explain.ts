import { explain, type ExplainOptions, type Explanation, type Step } from '@vnesim/audit';
import type { JsonFlag } from '../shell/flags.js';
import { plainLine, printJson, table } from '../shell/terminal.js';

const short = (amount: number): string => String(Number(amount.toPrecision(6)));
const limit = (most: number | null = null): string => (most === null ? 'none' : short(most));
const indent = (text: string): string => text.replace(/^/gm, '  ');

export default async function explainCommand(
  folder: string,
  flags: ExplainOptions & JsonFlag,
): Promise<void> {
  const explanation = await explain(folder, flags);
  if (flags.json) return printJson(explanation);
  const { policy, request, steps } = explanation;
  console.log(
    plainLine(
      `Request ${request.id} arrived at time ${short(request.arrival)}, to stay for ${short(request.lifetime)}. Policy: ${policy}.`,
    ),
  );
  for (const line of attributeLines(request)) console.log(indent(plainLine(line)));
  for (const { id, hosts } of request.nodes) {
    if (!hosts) continue;
    const allowed = `${hosts.length === 1 ? 'is pinned to host' : 'allows only the hosts'} ${hosts.join(', ')}`;
    console.log(
      indent(plainLine(`Node ${id} ${hosts.length === 0 ? 'allows no host' : allowed}.`)),
    );
  }
  if (!steps.some(({ type }) => type === 'accepted')) console.log(indent(demands(request)));
  for (const step of steps) console.log(`\n${describe(step)}`);
}

function attributeLines(request: Explanation['request']): string[] {
  const owners = [
    { name: 'the request', ...request },
    ...request.nodes.map((node) => ({ name: `node ${node.id}`, ...node })),
    ...request.links.map((link) => ({ name: `link ${link.source}-${link.target}`, ...link })),
  ];
  return owners.flatMap(({ name, attributes = {} }) => {
    const pairs = Object.entries(attributes).map(
      ([key, value]) =>
        `${key} ${typeof value === 'number' ? short(value) : JSON.stringify(value)}`,
    );
    return pairs.length === 0 ? [] : `Attributes of ${name}: ${pairs.join(', ')}.`;
  });
}

function demands({ nodes, links }: Explanation['request']): string {
  return table([
    ['demand', 'amount'],
    ...nodes.map(({ id, cpu }) => [`CPU of node ${id}`, short(cpu)]),
    ...links.map(({ source, target, bandwidth }) => [
      `bandwidth of link ${source}-${target}`,
      short(bandwidth),
    ]),
  ]);
}

function describe(step: Step): string {
  const heading = `${step.type[0].toUpperCase()}${step.type.slice(1)} at time ${short(step.time)}`;
  if (step.type === 'rejected') {
    const none =
      'No simple shortage shows: each node had a host with room, and each link a path. Either they\nwould not all fit at once, or the policy missed a way that does, or it chose to refuse.';
    return `${heading}: ${plainLine(step.reason)}.\n${indent(step.shortages.map(plainLine).join('\n') || none)}`;
  }
  if (step.type !== 'accepted' && step.type !== 'migrated') return `${heading}.`;

  const { nodes, links, switchedOn, addedPower, delay, maxDelay, start, waitedFor = [] } = step;
  const others = nodes[0]?.resources ?? [];
  const hosts = table(
    [
      [
        'node',
        'host',
        'CPU',
        'was free',
        'capacity',
        ...others.flatMap(({ name }) => [name, 'was free', 'capacity']),
      ],
      ...nodes.map(({ id, host, cpu, freeCpu, capacity, resources = [] }) => [
        `${id}`,
        `${host}`,
        ...[cpu, freeCpu, capacity].map(short),
        ...resources.flatMap((each) => [each.demand, each.free, each.capacity].map(short)),
      ]),
    ],
    2,
  );
  const paths = table(
    [
      [
        'link',
        'path',
        'bandwidth',
        'least free',
        ...(delay === undefined ? [] : ['delay', 'limit']),
      ],
      ...links.map(({ source, target, path, bandwidth, freeBandwidth, ...link }) => [
        `${source}-${target}`,
        path.join(' > '),
        short(bandwidth),
        freeBandwidth === null ? 'same host' : short(freeBandwidth),
        ...(link.delay === undefined ? [] : [short(link.delay), limit(link.maxDelay)]),
      ]),
    ],
    2,
  );
  const parts = [
    ...switchedOn.nodes.map((id) => `host ${id}`),
    ...switchedOn.links.map((ends) => `link ${ends.join('-')}`),
  ];
  const waited = plainLine(waitedFor.map((id) => `host ${id}`).join(', '));
  const facts = [
    delay !== undefined && `Delay in all: ${short(delay)} (limit: ${limit(maxDelay)}).`,
    `Switched on: ${plainLine(parts.join(', ')) || 'nothing'}.`,
    start !== undefined && `Started at time ${short(start)}, after the boot of ${waited}.`,
    `Power added${start === undefined ? '' : ' during the boot'}: ${short(addedPower)} W.`,
  ];
  const blocks = [hosts, ...(links.length > 0 ? [paths] : []), facts.filter(Boolean).join('\n')];
  return `${heading}.\n${blocks.map(indent).join('\n\n')}`;
}
