import { explain, type ExplainOptions, type Explanation, type Step } from '@vnesim/audit';
import type { JsonFlag } from '../shell/flags.js';
import { plainLine, printJson, table } from '../shell/terminal.js';

type Request = Explanation['request'];

const short = (amount: number): string => String(Number(amount.toPrecision(6)));
const limit = (most: number | null = null): string => (most === null ? 'none' : short(most));
const indent = (text: string): string => text.replace(/^/gm, '  ');

export default async function explainCommand(
  folder: string,
  flags: ExplainOptions & JsonFlag,
): Promise<void> {
  const explanation = await explain(folder, flags);
  if (flags.json) return printJson(explanation);
  const { policy, request, revenue, steps, timeNotServed, use } = explanation;
  console.log(
    plainLine(
      `Request ${request.id} arrived at time ${short(request.arrival)}, to stay for ${short(request.lifetime)}. Policy: ${policy}.`,
    ),
  );
  for (const line of attributeLines(request)) console.log(indent(plainLine(line)));
  if (revenue !== undefined) console.log(indent(`Its revenue, if accepted: ${short(revenue)}.`));
  for (const { id, hosts } of request.nodes) {
    if (!hosts) continue;
    const allowed = `${hosts.length === 1 ? 'is pinned to host' : 'allows only the hosts'} ${hosts.join(', ')}`;
    console.log(
      indent(plainLine(`Node ${id} ${hosts.length === 0 ? 'allows no host' : allowed}.`)),
    );
  }
  if (!steps.some(({ type }) => type === 'accepted'))
    console.log(indent(table([['demand', 'amount'], ...demandsOf(request)])));
  steps.forEach((step, at) => console.log(`\n${describe(step, steps.slice(0, at), request)}`));
  if (timeNotServed !== undefined)
    console.log(`\nTime not served, up to the horizon: ${short(timeNotServed)}.`);
  if (!use) return;
  const rows = use.map(({ id, mean, peak, timeOverloaded }) => [
    `${id}`,
    ...[mean, peak].map((share) => `${(100 * share).toFixed(1)}%`),
    short(timeOverloaded),
  ]);
  const header = ['node', 'mean', 'peak', 'time on an overloaded host'];
  console.log(`\nUse of its CPU while it was served:\n${indent(table([header, ...rows]))}`);
}

function attributeLines(request: Request): string[] {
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

/** @param withAttributes adds the nodes' numbers, among which are their other resources */
function demandsOf({ nodes, links }: Request, withAttributes = false): [string, string][] {
  return [
    ...nodes.flatMap(({ id, cpu, attributes = {} }) =>
      [['CPU', cpu] as const, ...(withAttributes ? Object.entries(attributes) : [])].flatMap(
        ([name, amount]): [string, string][] =>
          typeof amount === 'number' ? [[`${name} of node ${id}`, short(amount)]] : [],
      ),
    ),
    ...links.map(({ source, target, bandwidth }): [string, string] => [
      `bandwidth of link ${source}-${target}`,
      short(bandwidth),
    ]),
  ];
}

function describeResize(before: Request, after: Request): string {
  const old = demandsOf(before, true);
  const rows = demandsOf(after, true).flatMap(([name, amount]) => {
    // Two links may join the same nodes, and so have one name.
    const at = old.findIndex(([other]) => other === name);
    const was = at < 0 ? '0' : old.splice(at, 1)[0][1];
    return was === amount ? [] : [[name, was, amount]];
  });
  return rows.length > 0 ? table([['demand', 'was', 'now'], ...rows]) : 'No demand changed.';
}

function describeCause(cause: Extract<Step, { causes: unknown }>['causes'][number]): string {
  if (cause.type !== 'down') return 'it outgrew its place';
  return `${cause.link ? `link ${cause.link.join('-')}` : `host ${cause.host}`} went down`;
}

/** @param first the request as it arrived */
function describe(step: Step, earlier: readonly Step[], first: Request): string {
  const at = `at time ${short(step.time)}`;
  const heading = `${step.type[0].toUpperCase()}${step.type.slice(1)} ${at}`;
  switch (step.type) {
    case 'accepted':
    case 'migrated':
    case 'restored':
      return `${heading}.\n${describePlacement(step)}`;
    case 'rejected':
    case 'dropped': {
      const verdict = `${heading}: ${plainLine(step.reason)}.`;
      if (earlier.at(-1)?.type === 'ended') return verdict;
      const none =
        'No simple shortage shows: each node had a host with room, and each link a path. Either they\nwould not all fit at once, or the policy missed a way that does, or it chose to refuse.';
      return `${verdict}\n${indent(step.shortages.map(plainLine).join('\n') || none)}`;
    }
    case 'disrupted':
    case 'survived': {
      const causes = plainLine([...new Set(step.causes.map(describeCause))].join(', and '));
      return step.type === 'disrupted'
        ? `${heading}: ${causes}.`
        : `Lost a path ${at}: ${causes}. It went on over the other.`;
    }
    case 'resized': {
      const before = earlier.findLast((each) => each.type === 'resized')?.request ?? first;
      return `${heading}.\n${indent(describeResize(before, step.request))}`;
    }
    case 'ended':
      return `Left ${at}, by its own wish.`;
    default:
      return `${heading}.`;
  }
}

function describePlacement(step: Extract<Step, { nodes: unknown }>): string {
  const {
    nodes,
    links,
    switchedOn,
    addedPower,
    delay,
    maxDelay,
    processingDelay,
    start,
    until,
    waitedFor = [],
  } = step;
  const isRestored = step.type === 'restored';
  const others = nodes[0]?.resources ?? [];
  const hosts = table(
    [
      [
        'node',
        'host',
        'CPU',
        'was free',
        'capacity',
        ...(nodes[0]?.bookable === undefined ? [] : ['may be booked']),
        ...others.flatMap(({ name }) => [name, 'was free', 'capacity']),
      ],
      ...nodes.map(({ id, host, cpu, freeCpu, capacity, bookable = [], resources = [] }) => [
        `${id}`,
        `${host}`,
        ...[cpu, freeCpu, capacity, bookable].flat().map(short),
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
      ...links.flatMap((link) =>
        (link.flows ?? [{ ...link, standby: false }]).map(
          ({ path, bandwidth, standby, freeBandwidth }) => [
            `${link.source}-${link.target}`,
            path.join(' > ') + (standby ? ' (standby)' : ''),
            short(bandwidth),
            freeBandwidth === null ? 'same host' : short(freeBandwidth),
            ...(link.delay === undefined ? [] : [short(link.delay), limit(link.maxDelay)]),
          ],
        ),
      ),
    ],
    2,
  );
  const parts = [
    ...switchedOn.nodes.map((id) => `host ${id}`),
    ...switchedOn.links.map((ends) => `link ${ends.join('-')}`),
  ];
  const waited = plainLine(waitedFor.map((id) => `host ${id}`).join(', '));
  const processing = processingDelay ? `, of which ${short(processingDelay)} is processing` : '';
  const facts = [
    isRestored && 'What was free includes all that it still held.',
    delay !== undefined &&
      `Delay in all: ${short(delay)}${processing} (limit: ${limit(maxDelay)}).`,
    `Switched on: ${plainLine(parts.join(', ')) || 'nothing'}.`,
    start !== undefined &&
      `${isRestored ? 'Served again' : 'Started'} at time ${short(start)}${waited && `, after the boot of ${waited}`}.`,
    until !== undefined &&
      `The move takes until time ${short(until)}, and holds both places meanwhile.`,
    `Power added${waited && ' during the boot'}: ${short(addedPower)} W.`,
  ];
  const blocks = [hosts, ...(links.length > 0 ? [paths] : []), facts.filter(Boolean).join('\n')];
  return blocks.map(indent).join('\n\n');
}
