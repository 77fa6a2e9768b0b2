import { join } from 'node:path';
import test from 'ava';
import { run } from '../dist/index.js';
import { network, play, request, scratch } from './support.js';

test('a stack trace in a test names the TypeScript', async (t) => {
  const { stack } = await t.throwsAsync(run({ set: { seed: -1 } }));
  t.regex(stack.split('\n')[1], /packages.scenario.src.+\.ts:\d+:\d+\)$/);
});

test("a plugin's fault names its own line, though it is our code that throws", async (t) => {
  const folder = scratch({
    'mine.ts': `import { type Draft, embedEach } from 'vnesim';
      export default { name: 'mine', decide: ({ events$ }) => events$.pipe(embedEach((draft: Draft) => {
        draft.place(draft.request.nodes[0], 99);
      })) };`,
  });
  const { failure } = await play({
    substrate: network([1]),
    requests: [request(0, 1, 1, [1])],
    policy: join(folder, 'mine.ts'),
  });
  t.regex(failure, /99.* \(mine\.ts:3\)\.$/);
});
