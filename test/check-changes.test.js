// check-policy's cases with failures, resizes, use and several paths.
import { tap } from 'rxjs';
import test from 'ava';
import { bla, checkPolicy } from '../dist/index.js';
import { cli, readLines, scratch } from './support.js';

/** bla, which first shows each event to a function that may throw. */
const watched = (look, more) => ({
  ...bla,
  ...more,
  decide: (context) =>
    bla.decide({ ...context, events$: context.events$.pipe(tap((event) => look(event, context))) }),
});

test('a fault under failures is shrunk to one change, and saved so that it runs', async (t) => {
  const cwd = scratch({
    'p.js': `
      import { embedEach } from 'vnesim';
      export default {
        name: 'p',
        decide: ({ events$ }) => events$.pipe(embedEach((draft) => {
          if (draft.lease) throw new Error('offered twice');
          for (const node of draft.request.nodes) {
            const host = draft.firstHostFor(node);
            if (host === undefined) return draft.reject();
            draft.place(node, host);
          }
          return draft.routeAll() ? draft.accept() : draft.reject();
        })),
      };`,
  });
  const { code, stdout } = await cli('check-policy ./p.js --cases 1 --out case --json', cwd);
  const { failure } = JSON.parse(stdout);
  t.like({ code, ...failure }, { code: 1, kind: 'failures', changes: [{ type: 'down' }] });
  t.is(failure.changes.length, 1);
  t.deepEqual(readLines(cwd, 'case/changes.jsonl'), failure.changes);
  const again = await cli('run case/scenario.yaml', cwd);
  t.is(again.code, 1);
  t.regex(again.stderr, /offered twice/);
});

test('the cases have every kind of change, and skip the rules that a policy refuses', async (t) => {
  const seen = new Set();
  const look = ({ changes = [] }, { rules, substrate }) => {
    for (const { type } of changes) seen.add(type);
    for (const [name, value] of Object.entries({ ...rules, migration: substrate.migration }))
      if (value) seen.add(name);
  };
  function checkScenario({ rules }) {
    if (rules.protection) throw new Error('it has no standbys');
  }
  const { ok, passed, skipped } = await checkPolicy(watched(look, { checkScenario }), { cases: 1 });
  t.true(ok);
  const wanted = 'down up resize end usage eviction overbooking migration splitting'.split(' ');
  t.deepEqual(
    wanted.filter((each) => !seen.has(each)),
    [],
  );
  t.deepEqual(skipped, [{ kind: 'protected links', reason: 'Policy "bla": it has no standbys.' }]);
  t.false(seen.has('protection') || passed.some(({ kind }) => kind === 'protected links'));
});

test('cases from a scenario keep its rules and its moves, and a policy that refuses them all is an error', async (t) => {
  const set = { horizon: 5, 'rules.splitting': true, migration: { time: 2 } };
  const seen = new Set();
  const look = ({ type }, { rules, substrate }) =>
    seen.add(`${rules.splitting} ${substrate.migration?.time}`).add(type);
  t.true((await checkPolicy(watched(look), { scenario: 'failures', set, cases: 1 })).ok);
  t.deepEqual([...seen].sort(), ['changed', 'departed', 'offered', 'tick', 'true 2']);
  await t.throwsAsync(checkPolicy('ilp', { scenario: 'failures', set, cases: 1 }), {
    message: /cannot honour rules.splitting/,
  });
});
