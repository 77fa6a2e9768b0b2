// What kind of file a table is, and how lists of hosts and job logs are read.
import { join } from 'node:path';
import test from 'ava';
import { inspect, run } from '../dist/index.js';
import * as command from '../packages/cli/dist/commands/inspect.js';
import { toSource } from '../packages/cli/dist/shell/source.js';
import { loadScenario, openInputs } from '../packages/scenario/dist/index.js';
import { blocksOf, saveFile } from './manual.js';
import { cli, near, network, scratch } from './support.js';

const file = (content, name = 'file') => join(scratch({ [name]: content }), name);
const inspectAs = (role, content, ...set) =>
  command.inspectAs(file(content), toSource(undefined, { set }), role);

/**
 * What a run would meet, in short: hosts as `id:cpu`, links as `a-b:bandwidth`, and requests as
 * `arrival+lifetime:cpu`. A refusal's or the warnings' text is in `said`.
 */
async function read({ substrate, requests, nodeTable, set = [], format, name }) {
  const flags = {
    substrate: file(substrate ?? network([64])),
    requests: file(requests ?? 'arrival,lifetime,cpu\n1,1,1\n', name),
    nodeTable: nodeTable && file(nodeTable),
    format,
    set: ['horizon=1e6', ...set],
  };
  const said = [];
  try {
    const scenario = await loadScenario(toSource(undefined, flags));
    const inputs = await openInputs(scenario, (warning) => said.push(warning));
    const { nodes, links } = inputs.substrateData;
    const jobs = [];
    for await (const batch of inputs.requests()) jobs.push(...batch);
    return {
      hosts: nodes.map(({ id, cpu }) => `${id}:${cpu}`).join(' '),
      links: links.map((link) => `${link.source}-${link.target}:${link.bandwidth}`).join(' '),
      jobs: jobs
        .map((job) => `${job.arrival}+${job.lifetime}:${job.nodes.map(({ cpu }) => cpu).join()}`)
        .join(' '),
      ram: [...nodes, ...jobs.flatMap((job) => job.nodes)].flatMap(
        ({ attributes }) => attributes?.ram ?? [],
      ),
      said: said.join('\n'),
    };
  } catch (error) {
    if (error.name !== 'InputError') throw error;
    return { said: error.message };
  }
}

const FILL = ['substrate.cpu=9', 'substrate.bandwidth=1'];
const POSITIONS = 'workload.columns={arrival: 1, lifetime: 2, cpu: 3}';
const MARKET =
  'AREA,SETTLED (UTC),LOAD,RRP\nA,2024/02/01 00:00,900,10\nA,2024/02/01 01:00,950,30\n';

const NO_NETWORKS = {
  prices: MARKET,
  'times and zones': 'time,zone\n2024-01-01 00:00,DE\n2024-01-01 01:00,DE\n',
  'spans of time': 'from,to,x\n2024-01-01,2024-01-02,5\n2024-01-02,2024-01-03,6\n',
  'numbered hours': 'hour,value\n0,1\n1,2\n2,1\n3,2\n',
  'Unix times': '1700000000,35\n1700003600,36\n',
  'jobs that follow each other': 'start,end,gpus\n0,10,1\n10,20,2\n',
  'hosts with an unknown title': 'host,threads\na,8\nb,8\n',
};

for (const [name, content] of Object.entries(NO_NETWORKS)) {
  test(`inspect asks what a table of ${name} is`, (t) =>
    t.throwsAsync(inspect(file(content)), {
      name: 'InputError',
      message: /--as substrate\n.*--as requests\n.*--as series/,
    }));
}

test('titles, counts or names that join up show a network, and so does being given as one', async (t) => {
  for (const content of [
    'src,dst\ns,a\ns,b\n',
    'switch,host,bw\ns,a,1\ns,b,1\n',
    '3\n2\ns a\ns b\n',
    'City,Neighbour,km\nUlm,Bonn,3\nBonn,Kiel,4\n',
    '0 1\n1 2\n',
  ])
    t.like(await inspect(file(content)), { kind: 'topology', nodes: 3, links: 2 }, content);
  t.like(await read({ substrate: 's a\ns b\n', set: FILL }), { links: 's-a:1 s-b:1' });
});

test('each answer to --as leads to its reading', async (t) => {
  const { stdout } = await cli(['inspect', file('s a\ns b\n'), '--as', 'substrate']);
  t.regex(stdout, /kind +topology.*links +2/s);
  const jobs = 'start,end,gpus\n0,10,3\n';
  t.like(await inspectAs('requests', jobs, 'workload.columns.cpu=gpus'), { totalCpu: 3 });
  const { message } = await t.throwsAsync(inspectAs('series', MARKET));
  t.like(await inspectAs('series', MARKET, /\S+=RRP/.exec(message)[0]), { mean: 20 });
});

const HOST_LISTS = {
  'thousandths of a CPU': ['sn,cpu_milli,gpu\na,4,0\nb,8,2\n'],
  'spaces under a date': ['Mon Jun 3 2024\nNODELIST NODES CPUS\na 1 4\nb 1 8\n'],
  'titles on a # line': ['# host cores\na 4\nb 8\n'],
  'the ids last, and a bandwidth': ['cores;bandwidth;name\n4;10;a\n8;10;b\n'],
  'columns of fixed width': [
    'host  site     cpus\n----- -------- ----\na     New York    4\nb                 8\n',
  ],
  'no titles': ['a 4\nb 8\n', { columns: { cpu: 2 } }],
};

for (const [name, [content, options]] of Object.entries(HOST_LISTS)) {
  test(`hosts are read from a list with ${name}`, async (t) =>
    t.like(await inspect(file(content), options), {
      format: 'host-list',
      nodes: 2,
      links: 0,
      firstNodes: [
        { id: 'a', cpu: 4 },
        { id: 'b', cpu: 8 },
      ],
    }));
}

test('hosts with no ids are numbered, and what cannot fit on them is pointed out', async (t) => {
  const substrate = 'ram,cpu\n64,4\n128,8\n';
  const set = ['resources=[ram]'];
  t.like(await read({ substrate, set }), { hosts: '0:4 1:8', ram: [64, 128] });
  const nodes = [{ cpu: 1 }, { cpu: 1 }];
  const links = [{ source: 0, target: 1, bandwidth: 1 }];
  const requests = [{ id: 0, arrival: 1, lifetime: 1, nodes, links }];
  t.regex((await read({ substrate, requests })).said, /has no links/);
});

test("a log's names for CPU leave the attributes of a graph alone", async (t) => {
  const substrate = 'graph [ node [ id 0 ncpus 4 ] ]';
  t.like(await read({ substrate, set: FILL }), { hosts: '0:9' });
});

test('pairs are ids wherever they stand, and a dictionary is one cell', async (t) => {
  for (const between of [',', ', ', ';', ' ', '\t']) {
    const rows = [
      ['(0, 0)', '(0, 1)', "{'km': 2, 'bw': 5}"],
      ['core', '(0, 1)', "{'km': 3, 'bw': 6}"],
    ];
    const substrate = rows.map((cells) => `${cells.join(between)}\n`).join('');
    const nodeTable = 'id,cpu\n(0, 0),1\n(0, 1),2\ncore,3\n';
    t.like(await read({ substrate, nodeTable }), {
      hosts: '(0, 0):1 (0, 1):2 core:3',
      links: '(0, 0)-(0, 1):5 core-(0, 1):6',
    });
  }
  for (const [substrate, links] of [
    ['((0, 0), (0, 1))\n', '(0, 0)-(0, 1):1'],
    ['(0, 0) -> (0, 1)\n', '(0, 0)-(0, 1):1'],
    ['(0, (1, 2)),(3, (1, 2))\n', '(0, (1, 2))-(3, (1, 2)):1'],
    ["0,1,{'km': 2, 'bw': 5}\n", '0-1:5'],
  ])
    t.like(await read({ substrate, set: FILL }), { links });
});

test('a sign inside a cell is not the separator', async (t) => {
  const rows = [0, 1, 2].map((hour) => `2024-01-01 0${hour}:00,${100 * hour}, one; two\n`);
  const series = `Time (UTC),Carbon (g/kWh),Source\n${rows.join('')}`;
  t.like(await inspectAs(undefined, series), { values: 3, mean: 100 });
  const set = [POSITIONS];
  t.like(await read({ requests: 't,d,n,tags\n0,5,1,a;b\n1,5,2,c;d\n', set }), {
    jobs: '0+5:1 1+5:2',
  });
  t.like(await read({ requests: '0;5;1,5\n1;5;2,5\n', set }), { jobs: '0+5:1.5 1+5:2.5' });
});

/** Id, submission, wait, run time and processors, and then those asked for and the status. */
const swfLine = (first, requested = -1, status = 1) =>
  `  ${first} -1 -1 ${requested} -1 -1 ${status} 3 1 -1 1 -1 -1 -1\n`;
const SWF = [
  swfLine('1 0 5 100 4'),
  swfLine('1 0 5 40 4', 4, 2),
  swfLine('2 10 20 50 -1', 8),
  swfLine('3 15 -1 -1 -1', 2, 5),
  swfLine('4 20 0 30 -1'),
].join('');

test('the Standard Workload Format needs no settings, and loses no job to its header', async (t) => {
  const header = '; Note: a line of the header, with commas\n'.repeat(400);
  const jobs = '0+100:4 10+50:8';
  const { said, ...found } = await read({ requests: header + SWF });
  t.like(found, { jobs });
  t.regex(said, /left out 3 of 5 rows: 1 for parts of jobs, 1 with no run time, 1 with no CPU/);
  t.like(await inspect(file(SWF)), { format: 'swf', requests: 2, totalCpu: 12 });
  const set = ['workload.columns={arrival: 2, lifetime: 4, cpu: 5}'];
  t.like(await read({ requests: SWF, name: 'log.swf', set }), { jobs });
  t.like(await read({ requests: header + SWF, set: ['workload.columns.arrival=start'] }), {
    jobs: '5+100:4 30+50:8',
  });
  t.like(await read({ requests: SWF, set: ['clock.unit=10'] }), { jobs: '0+10:4 1+5:8' });
  t.regex((await read({ requests: header + SWF.slice(0, -9) })).said, /line 405: .*cut off/);
});

test('a table loses no row to many notes above it', async (t) => {
  const requests = 'a note\n'.repeat(12) + '1,5,2\n'.repeat(20);
  const set = [POSITIONS];
  t.like(await read({ requests, set }), { jobs: Array(20).fill('1+5:2').join(' ') });
});

const at = (time) => `2024-03-01T${time}:00`;
const SACCT = [
  ['JobID', 'JobName', 'Submit', 'Start', 'End', 'Elapsed', 'NCPUS', 'AllocTRES'],
  ['7', 'my job', at('08:00'), at('08:00'), at('09:00'), '01:00:00', '4', 'cpu=4,node=1'],
  ['7.batch', 'batch', at('08:00'), at('08:00'), at('09:00'), '01:00:00', '4', 'cpu=4,node=1'],
  ['7.0', '', at('08:10'), at('08:10'), at('08:20'), '00:10:00', '2', 'cpu=2,node=1'],
  ['8_1', 'b', at('08:05'), at('08:30'), at('08:40'), '00:10:00', '16', 'billing=1,cpu=16'],
  ['9', 'cancelled', at('08:06'), 'None', at('08:07'), '00:00:00', '8', ''],
  ['8_[2-9]', 'b', at('08:05'), 'Unknown', 'Unknown', '00:00:00', '16', ''],
];
const without = (...titles) =>
  SACCT.map((cells) => cells.filter((_, column) => !titles.includes(SACCT[0][column])));
const parsable = (rows, end = '') => rows.map((cells) => `${cells.join('|')}${end}\n`).join('');
const SACCT_FORMS = {
  '--parsable2': parsable(SACCT),
  '--parsable': parsable(SACCT, '|'),
  'Elapsed for End': parsable(without('End')),
  'AllocTRES for NCPUS': parsable(without('NCPUS')),
  'columns of fixed width': SACCT.toSpliced(1, 0, Array(8).fill('-'.repeat(19)))
    .map((cells) => `${cells.map((cell) => cell.padStart(19)).join(' ')} \n`)
    .join(''),
};

for (const [name, requests] of Object.entries(SACCT_FORMS)) {
  test(`sacct's jobs are read, without their steps, from its output with ${name}`, async (t) => {
    t.like(await inspect(file(requests)), { kind: 'trace', requests: 2, totalCpu: 20 });
    const { jobs, said } = await read({ requests, set: ['workload.incomplete=keep'] });
    t.is(jobs, '0+3600:4 1800+600:16');
    t.regex(said, /left out 4 of 6 rows: 2 for the steps of jobs, 2 for jobs that never started/);
  });
}

test("steps are told without titles too, and a user's group joins no jobs", async (t) => {
  const steps = '1|5|2|7\n1|5|2|7.batch\n2|1|2|7.0\n';
  t.like(await read({ requests: steps, set: [POSITIONS] }), { jobs: '1+5:2' });
  const requests = 'JobID|Group|Start|End|NCPUS\n7_1|lab|1|6|2\n7_2|lab|1|3|2\n';
  t.like(await read({ requests }), { jobs: '1+5:2 1+2:2' });
});

test('a job that is dated by its submission stays only as long as it ran', async (t) => {
  const requests = parsable(without('Start').slice(0, 5));
  t.like(await read({ requests }), { jobs: '0+3600:4 300+600:16' });
});

test('rows with an unknown end or CPU are left out, and counted', async (t) => {
  for (const row of ['2,0,1', '2,-1,1', '2,Unknown,1', '2,0,', '2,5,-1']) {
    const { jobs, said } = await read({ requests: `start,end,cpu\n1,4,2\n${row}\n0,0,3\n` });
    t.is(jobs, '0+0:3 1+3:2', row);
    t.regex(said, /left out 1 of 3 rows/);
  }
});

test('switches are offered no CPU, and that draws no warning about units', async (t) => {
  const substrate =
    'graph [ node [ id 0 cpu 40 disk 9 ] node [ id 1 ] edge [ source 0 target 1 bw 5 ] ]';
  t.notRegex((await read({ substrate })).said, /disk/);
  t.notRegex((await read({ substrate, set: ['substrate.cpu=0'] })).said, /units|switches/);
});

test('only a curve that ends below its start is pointed out', async (t) => {
  t.is((await read({ set: ['power.nodeCurve=[50, 40, 90]'] })).said, '');
  for (const section of ['power', 'power.servers.old']) {
    const { said } = await read({ set: [`${section}.nodeCurve=[90, 70, 50]`] });
    t.true(said.endsWith(`--set '${section}.nodeCurve=[50, 70, 90]'`), said);
  }
});

const ONE_JOB = 'arrival,lifetime,cpu\n1,5,2\n';
const RECORD = { id: 0, arrival: 1, lifetime: 5, cpu: 2 };
const LINKS = 'source,target,bw\na,b,5\n';
const NODES = 'id,cpu\na,4\nb,8\n';
const NETWORK = { hosts: 'a:4 b:8', links: 'a-b:5' };
const SWITCH = 'graph [ node [ id 0 cpu 40 ram 8 ] node [ id 1 ] edge [ source 0 target 1 bw 5 ] ]';
const WITH_RAM = ['resources=[ram]'];

/**
 * The inputs, what is said of them, and the right reading. The settings that the pattern captures are
 * added as they stand. Advice in words is followed by the changes that come last.
 */
// prettier-ignore
const ADVICE = {
  'numbered links': [{ substrate: 'e1 a b\ne2 b c\ne3 c a\n', set: FILL }, /columns 2 and 3: (.*)/, { links: 'a-b:1 b-c:1 c-a:1' }],
  'ends with other titles': [{ substrate: 'id,parent,km\n1,0,5\n2,0,6\n', set: FILL }, /columns 1 and 2: (.*)/, { links: '1-0:1 2-0:1' }],
  'one column for both ends': [{ substrate: 'x y\n', set: [...FILL, 'substrate.columns={source: 1, target: 1}'] }, /one column.*: (--set .*?)\n/s, { links: 'x-y:1' }],
  'titles like a link': [{ substrate: 'p,q\na,b\nb,c\nc,d\n', set: FILL }, /if it is titles: (.*)/, { links: 'a-b:1 b-c:1 c-d:1' }],
  'a link like titles': [{ substrate: 'p,q\na,b\nb,c\nc,d\n', set: FILL }, /if it is a link: (.*)/, { links: 'p-q:1 a-b:1 b-c:1 c-d:1' }],
  'counts like a link': [{ substrate: '4 5\n0 1\n1 2\n', set: FILL }, /set substrate.titleLine to 1/, { links: '0-1:1 1-2:1' }, { set: ['substrate.titleLine=1'] }],
  'a title line with no titles': [{ substrate: LINKS, nodeTable: NODES, set: ['substrate.titleLine=7'] }, /Mend the setting titleLine/, NETWORK, { set: ['substrate.titleLine=1'] }],
  'links like a matrix': [{ substrate: '0,1,2\n1,0,3\n2,3,0\n', set: FILL }, /matrix.*: (--set .*?)\n/s, { links: '0-1:1 2-3:1' }],
  'a matrix': [{ substrate: '0,5,0\n5,0,7\n0,7,0\n', set: FILL }, /a line of "from to" for each link/, { links: '0-1:1 1-2:1' }, { substrate: '0 1\n1 2\n' }],
  'a format that is not read': [{ substrate: 'graph G {\na -- b\n}\n', set: FILL }, /Convert it to GML/, { links: '0-1:1' }, { substrate: 'graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ]' }],
  'nodes and then links': [{ substrate: NODES + LINKS }, /titled "source target bandwidth".*titled "id cpu", for --node-table/, NETWORK, { substrate: 'source target bandwidth\na b 5\n', nodeTable: 'id cpu\na 4\nb 8\n' }],
  'a second separator': [{ substrate: 's,x,new;lit\ns,y,old;lit\ns,z,old\n', set: FILL }, /set separator/, { links: 's-x:1 s-y:1 s-z:1' }, { set: ['substrate.separator=comma'] }],
  'a name with a comma': [{ substrate: `${LINKS}a,c, d,6\n`, set: FILL }, /a name its quotes/, { links: 'a-b:5 a-c, d:6' }, { substrate: `${LINKS}a,"c, d",6\n` }],
  'two equal titles': [{ substrate: 'u,v,bw,bw\na,b,5,6\n', nodeTable: NODES }, /Rename one/, NETWORK, { substrate: 'u,v,bw,back\na,b,5,6\n' }],
  'a code page': [{ substrate: Buffer.from('id,cpu\n\xc4\xee\xed,4\n', 'latin1') }, /set substrate.encoding, such as windows-1251/, { hosts: 'Дон:4' }, { set: ['substrate.encoding=windows-1251'] }],
  'separate parts': [{ substrate: `${LINKS}c,d,1\nb,e,2\n`, set: FILL }, /unless substrate.largestComponent is true/, { links: 'a-b:5 b-e:2' }, { set: ['substrate.largestComponent=true'] }],
  'an untitled bandwidth': [{ substrate: 'a b 5\n', nodeTable: NODES }, /set substrate.columns.bandwidth .* to column3/, NETWORK, { set: ['substrate.columns.bandwidth=column3'] }],
  'no bandwidth': [{ substrate: 'u,v\na,b\n', nodeTable: NODES }, /at random, add (.*)\./, { hosts: 'a:4 b:8' }],
  'no CPU': [{ substrate: LINKS }, /--node-table with a table titled "id cpu"/, NETWORK, { nodeTable: 'id cpu\na 4\nb 8\n' }],
  'a switch': [{ substrate: SWITCH }, /switches, which host nothing, add (\S+ \S+)\./, { hosts: '0:40 1:0' }],
  "a switch's resources": [{ substrate: SWITCH, set: ['substrate.cpu=0', ...WITH_RAM] }, /Fill it in with (.*)\./, { ram: [8, 0] }],
  'other units than those filled in': [{ substrate: `${LINKS}b,c,\n`.replace('5', '5e9'), set: FILL }, /Set substrate.bandwidthScale/, { links: 'a-b:5 b-c:1' }, { set: ['substrate.bandwidthScale=1e-9'] }],
  'thousandths of a CPU': [{ substrate: 'id,cpu_milli\na,4000\n' }, /different units.*Set substrate.cpuScale/, { hosts: 'a:4', said: '' }, { set: ['substrate.cpuScale=0.001'] }],
  'a setting that finds nothing': [{ substrate: LINKS, nodeTable: NODES, set: ['substrate.columns.bandwidth=rate'] }, /They have: bw. Mend substrate.columns.bandwidth/, NETWORK, { set: ['substrate.columns.bandwidth=bw'] }],
  'hosts like links': [{ substrate: 'host,threads\na,4\nb,8\n' }, /is a host.*with substrate.columns.cpu/, { hosts: 'a:4 b:8', links: '' }, { set: ['substrate.columns.cpu=threads'] }],
  'hosts like requests': [{ substrate: 'id,cpu,deleted\na,4,0\nb,8,0\n' }, /alone with --format host-list/, { hosts: 'a:4 b:8' }, { format: 'host-list' }],
  'hosts by rack': [{ substrate: 'rack,host,cpu\nr,a,4\nr,b,8\n' }, /name it with substrate.columns.id/, { hosts: 'a:4 b:8' }, { set: ['substrate.columns.id=host'] }],
  'hosts by kind': [{ substrate: 'kind,cpu\nold,4\nold,4\n' }, /number the rows, set that to false/, { hosts: '0:4 1:4' }, { set: ['substrate.columns.id=false'] }],
  'a range of hosts': [{ substrate: 'NODELIST CPUS\nc[1-2] 4\n' }, /Give each its own row/, { hosts: 'c1:4 c2:4', said: '' }, { substrate: 'NODELIST CPUS\nc1 4\nc2 4\n' }],
  'a count of hosts': [{ substrate: 'kind,Count,cpu\nc,2,4\n' }, /Give each its own row/, { hosts: 'c1:4 c2:4', said: '' }, { substrate: 'kind,Count,cpu\nc1,1,4\nc2,1,4\n' }],
  'a total': [{ substrate: `${NODES}Total,12\n` }, /put # before it/, { hosts: 'a:4 b:8' }, { substrate: `${NODES}#Total,12\n` }],
  'two columns that may be the ids': [{ substrate: 'u,v,bw\n0,1,5\n', nodeTable: ',machine,cpu\n0,1,8\n1,0,4\n' }, /if it is "machine": (.*)/, { hosts: '1:8 0:4' }],
  'ids that the links do not use': [{ substrate: LINKS, nodeTable: 'id,tag,cpu\n1,a,4\n2,b,8\n' }, /column of ids with substrate.columns.id/, NETWORK, { set: ['substrate.columns.id=tag'] }],
  'JSON ends with other keys': [{ substrate: { nodes: ['a', 'b'], links: [{ left: 'a', to: 'b' }] }, set: FILL }, /columns.source=KEY/, { links: 'a-b:1' }, { set: ['substrate.columns.source=left'] }],
  'JSON with no ids': [{ substrate: { nodes: [{ idx: 1, cpu: 8 }, { idx: 0, cpu: 4 }], links: [{ source: 0, target: 1, bw: 5 }] } }, /if by "idx": (.*)/, { hosts: '1:8 0:4' }],
  'a long id': [{ substrate: '{"nodes":[{"id":9007199254740993,"cpu":4}],"links":[]}' }, /Put it in quotes/, { hosts: '9007199254740993:4' }, { substrate: '{"nodes":[{"id":"9007199254740993","cpu":4}],"links":[]}' }],
  'thousands among hosts': [{ substrate: 'id;cpu;ram\na;4;0,5\nb;8;1.200\n', set: WITH_RAM }, /line 3: .*For thousands, write 1200/, { ram: [0.5, 1200] }, { substrate: 'id;cpu;ram\na;4;0,5\nb;8;1200\n' }],
  'thousands in a node table': [{ substrate: LINKS, nodeTable: 'id;cpu;ram\na;4;0,5\nb;8;1.200\n', set: WITH_RAM }, /For a decimal, add a 0/, { ram: [0.5, 1.2] }, { nodeTable: 'id;cpu;ram\na;4;0,5\nb;8;1.2000\n' }],
  'thousands among requests': [{ substrate: 'id,cpu,ram\na,4,9\n', requests: 'start;end;cpu;ram\n1;2;0,5;1.200\n', set: WITH_RAM }, /line 2: .*write 1200/, { ram: [9, 1200] }, { requests: 'start;end;cpu;ram\n1;2;0,5;1200\n' }],
  'a point among semicolons': [{ substrate: 'id;cpu\na;1.200\n' }, /marks thousands, remove it/, { hosts: 'a:1200' }, { substrate: 'id;cpu\na;1200\n' }],
  'a point among whole CPUs': [{ requests: 'start|end|cpu\n1|6|1.200\n' }, /marks thousands, remove it/, { jobs: '1+5:1200' }, { requests: 'start|end|cpu\n1|6|1200\n' }],
  'requests as the substrate': [{ substrate: ONE_JOB }, /give it to --requests/, { jobs: '1+5:2' }, { substrate: NODES, requests: ONE_JOB }],
  'a job log as the substrate': [{ substrate: parsable(SACCT) }, /give it to --requests/, { jobs: '0+3600:4 1800+600:16' }, { substrate: undefined, requests: parsable(SACCT) }],
  'SWF as the substrate': [{ substrate: `; Version: 2.2\n${SWF}` }, /to --requests/, { jobs: '0+100:4 10+50:8' }, { substrate: NODES, requests: SWF }],
  'JSON requests as the substrate': [{ substrate: [RECORD, RECORD] }, /give it to --requests/, { jobs: '1+5:2' }, { substrate: NODES, requests: [RECORD] }],
  "embed's request as the substrate": [{ substrate: '1 0 0 1 5 0\n2\n' }, /to --requests/, { jobs: '1+5:2' }, { substrate: NODES, requests: '1 0 0 1 5 0\n2\n' }],
  'a JSON substrate as the requests': [{ requests: network([4]) }, /give it to --substrate/, { hosts: '0:4' }, { requests: ONE_JOB, substrate: network([4]) }],
  'a Python dictionary': [{ substrate: "{'nodes': [{'cpu': 4}], 'links': []}" }, /json.dump/, { hosts: '0:4' }, { substrate: { nodes: [{ cpu: 4 }], links: [] } }],
  'JSON of neighbours': [{ substrate: { nodes: [{ id: 0, cpu: 4 }], adjacency: [[]] } }, /node_link_data/, { hosts: '0:4' }, { substrate: network([4]) }],
  'counts that are too low': [{ substrate: '1 0\n4\n8\n' }, /Mend the counts/, { hosts: '0:4 1:8' }, { substrate: '2 0\n4\n8\n' }],
  'links as the requests': [{ requests: LINKS }, /give it to --substrate/, NETWORK, { requests: ONE_JOB, substrate: LINKS, nodeTable: NODES }],
  'GML as the requests': [{ requests: 'graph [ node [ id 0 cpu 4 ] ]' }, /give it to --substrate/, { hosts: '0:4' }, { requests: ONE_JOB, substrate: 'graph [ node [ id 0 cpu 4 ] ]' }],
  'hosts with a time as the requests': [{ requests: 'id,time,cpu\na,0,4\n' }, /give it as the substrate/, { hosts: 'a:4' }, { requests: ONE_JOB, substrate: 'id,time,cpu\na,0,4\n' }],
  'requests with no titles': [{ requests: '1 5 2\n2 5 3\n' }, /columns.arrival=TITLE_OR_POSITION/, { jobs: '1+5:2 2+5:3' }, { set: [POSITIONS] }],
  'more notes than rows': [{ requests: `${'one more note\n'.repeat(20)}1 5 2 0\n`, set: [POSITIONS] }, /as workload.titleLine/, { jobs: '1+5:2' }, { set: ['workload.titleLine=20'] }],
  'two arrivals': [{ requests: 'created,start,duration,cpu\n1,2,3,4\n' }, /to use "start": (.*)/, { jobs: '2+3:4' }],
  'no stay': [{ requests: 'arrival,cpu,until\n1,2,6\n' }, /time of leaving: .*departure=TITLE/, { jobs: '1+5:2' }, { set: ['workload.columns.departure=until'] }],
  'a length under "end"': [{ requests: 'start,end,cpu\n9,5,2\n' }, /name it with workload.columns.lifetime/, { jobs: '9+5:2' }, { set: ['workload.columns.lifetime=end'] }],
  'a wait in a queue': [{ requests: 'submit_time,began,end,cpu\n1,4,9,2\n' }, /name the start with workload.columns.arrival/, { jobs: '4+5:2', said: '' }, { set: ['workload.columns.arrival=began'] }],
  'a wait beside the time that it ran': [{ requests: 'submit_time,ran,end,cpu\n1,5,9,2\n' }, /time that it ran with workload.columns.lifetime/, { jobs: '1+5:2', said: '' }, { set: ['workload.columns.lifetime=ran'] }],
  'a class of CPU': [{ requests: `${ONE_JOB}2,5,>24\n` }, /line 3: .*set workload.incomplete to skip/, { jobs: '1+5:2' }, { set: ['workload.incomplete=skip'] }],
  'an end before the start': [{ requests: 'start,end,cpu\n1,6,2\n9,5,2\n' }, /set workload.incomplete to skip/, { jobs: '1+5:2' }, { set: ['workload.incomplete=skip'] }],
  'a job that still runs': [{ requests: 'start,end,cpu\n1,6,2\n2,0,3\n' }, /set workload.incomplete to keep/, { jobs: '1+5:2 2+4:3' }, { set: ['workload.incomplete=keep'] }],
  'an id twice': [{ requests: 'id,start,end,cpu\nx,1,6,2\nx,1,6,3\n' }, /workload.columns.id to false/, { jobs: '1+5:2 1+5:3' }, { set: ['workload.columns.id=false'] }],
  'an id for a group': [{ requests: 'id,start,end,cpu\nx,1,6,2\nx,1,6,3\n' }, /join such rows with workload.columns.group/, { jobs: '1+5:2,3' }, { set: ['workload.columns.group=id'] }],
  "sacct's default columns": [{ requests: 'JobID|JobName|AllocCPUS|State|ExitCode\n7|a|4|FAILED|1:0\n' }, /--parsable2 --format JobID,Start,End,AllocCPUS/, { jobs: '0+60:4' }, { requests: `JobID|Start|End|AllocCPUS\n7|${at('08:00')}|${at('08:01')}|4\n` }],
  'an id that sacct cut short': [{ requests: 'JobID Start End NCPUS\n12345678_12+ 1 6 2\n' }, /--parsable2/, { jobs: '1+5:2' }, { requests: 'JobID|Start|End|NCPUS\n12345678_123|1|6|2\n12345678_123.0|1|6|2\n' }],
  'a job for several machines': [{ substrate: NODES, requests: 'start,end,cpu\n1,6,12\n' }, /up to 12 CPU.*more than 8.*as one host/, { said: '' }, { substrate: 'id,cpu\nall,12\n' }],
  'requests out of order': [{ requests: [2, 1].map((id) => ({ id, arrival: id, lifetime: 5, cpu: 2 })) }, /Sort the requests/, { jobs: '1+5:2 2+5:2' }, { requests: [1, 2].map((id) => ({ id, arrival: id, lifetime: 5, cpu: 2 })) }],
  'a limit on distance': [{ requests: '1 0 0 1 5 0 10\n3 3 2\n' }, /set workload.distanceLimit to false/, { jobs: '1+5:2' }, { set: ['workload.distanceLimit=false'] }],
};

for (const [name, [inputs, advice, right, changes = {}]] of Object.entries(ADVICE)) {
  test(`the advice on ${name} leads to the right reading`, async (t) => {
    const { said } = await read(inputs);
    t.regex(said, advice);
    const flags = (advice.exec(said)[1] ?? '').split('--set ').slice(1);
    const advised = changes.set ?? flags.map((flag) => flag.trim().replaceAll("'", ''));
    const found = await read({ ...inputs, ...changes, set: [...(inputs.set ?? []), ...advised] });
    t.like(found, right, found.said);
  });
}

test('the page on job logs gives its kilograms, from either kind of log', async (t) => {
  // 08:00 UTC on 3 June 2024 is 19,877 days and 8 hours after 1970 began.
  const header = `; UnixStartTime: ${(19_877 * 24 + 8) * 3600}\n`;
  const cwd = scratch({ swf: header + swfLine('1 0 0 7200 128') + swfLine('2 3600 0 7200 64') });
  for (const { text } of blocksOf('docs/job-logs.md')) saveFile(text, cwd);
  for (const requests of [undefined, join(cwd, 'swf')]) {
    const { runs } = await run({ scenario: join(cwd, 'cluster.yaml'), requests });
    near(t, runs[0].carbon, (1.2 * 400 + 2 * 300 + 0.8 * 250) / 1000);
  }
});
