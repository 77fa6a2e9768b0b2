import test from 'ava';
import { table, wrapped } from '../packages/cli/dist/shell/terminal.js';
import { cli, network, request, scratch } from './support.js';

const NASTY = '\u001b]0;title\u0007\u001b[2J\u009b31m\r';
const CONTROL = /[^\P{Cc}\n\t]/u;

const project = () =>
  scratch({
    's.json': { nodes: [{ id: `host${NASTY}`, cpu: 5 }], links: [] },
    'r.jsonl': [
      request(`fits${NASTY}`, 1, 1, [1]),
      request(`big${NASTY}`, 2, 1, [9]),
      request(2, 3, 1, [1]),
    ],
    'odd.ts': `import { definePolicy, embedEach } from 'vnesim';
      const nasty = ${JSON.stringify(NASTY)};
      export default definePolicy({ name: 'odd', decide: ({ events$ }) => events$.pipe(embedEach((draft) => {
        console.log('seen', draft.request.id);
        if (draft.request.id === 2) throw new Error('thrown' + nasty);
        return draft.reject('reason' + nasty);
      })) });`,
    'case.json': {
      horizon: 5,
      substrate: { file: 's.json' },
      workload: { file: 'r.jsonl' },
      policies: [{ use: 'bla', as: `label${NASTY}` }, 'random', './odd.ts'],
    },
    'twice.json': network([1, 1].map((cpu) => ({ id: NASTY, cpu }))),
  });

test('no command sends the control characters of a label, a reason or an id to the terminal', async (t) => {
  const folder = project();
  const commands = [
    [['run', 'case.json', '--out', 'o'], /thrown\\u001b/],
    [
      ['sweep', 'case.json', '--seeds', '1..2', '--jobs', '1', '--out', 's'],
      /Difference from label/,
    ],
    [['verify', 'o'], /ok label\\u001b\]0;title/],
    [
      ['explain', 'o', '--policy', `label${NASTY}`, '--request', `fits${NASTY}`],
      /on: host host\\u001b/,
    ],
    [['explain', 'o', '--policy', 'odd', '--request', `big${NASTY}`], /: reason\\u001b/],
    [['explain', 'o', '--request', '2'], /Choose from: label\\u001b/],
    [['run', 'case.json', '--substrate', 'twice.json'], /\\u009b/],
    [['run', `--odd${NASTY}`], /unknown option/],
  ];
  for (const [args, expected] of commands) {
    const { stdout, stderr } = await cli(args, folder);
    t.notRegex(stdout + stderr, CONTROL, args[0]);
    t.regex(stdout + stderr, expected);
  }
  const { stdout } = await cli('verify o --json', folder);
  t.notRegex(stdout, CONTROL);
  t.is(JSON.parse(stdout).runs[0].policy, `label${NASTY}`);
});

test('a table that is too wide goes on below, with its names again', (t) => {
  const rows = [
    ['who', 'one', 'two', 'three'],
    ['a', '1', '22', '333'],
  ];
  t.is(table(rows, 1, 13), 'who  one  two\na      1   22\n\nwho  three\na      333');
  t.is(wrapped('one two three four\nfive', 9), 'one two\nthree\nfour\nfive');
});
