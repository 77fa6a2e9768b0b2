import test from 'ava';
import fc from 'fast-check';
import { caseCount, near, network, play, request } from '../../../test/support.js';
import { bestBatch } from './exhaustive.js';
import { listOf, tinyRequest, tinySubstrate } from './tiny-cases.js';

const policy = { use: 'ilp', together: true };

for (const colocation of [true, false]) {
  test(`a batch matches exhaustive search, with colocation ${colocation}`, async (t) => {
    const cases = fc.tuple(tinySubstrate, listOf(tinyRequest, 3), fc.boolean());
    let leftOut = 0;
    for (const [substrate, shapes, transitNodesOn] of fc.sample(cases, {
      seed: 2,
      numRuns: caseCount(5, 60),
    })) {
      const requests = shapes.map((shape, id) => request(id, 0, 100, ...shape));
      const rules = { colocation, admission: 'slot' };
      const { result, metrics } = await play({
        substrate,
        requests,
        policy,
        rules,
        power: { transitNodesOn },
      });
      const best = bestBatch(substrate, requests, { colocation, transitNodesOn });
      t.is(result.revenue, best.revenue);
      near(t, metrics.at(-1).power, best.power);
      leftOut += result.rejected;
    }
    t.true(leftOut > 0);
  });
}

test('requests that overfill a host by a hair are not both taken', async (t) => {
  const requests = [5, 5.00000001].map((cpu, id) => request(id, 0, 100, [cpu]));
  const { result } = await play({
    substrate: network([10]),
    requests,
    policy,
    rules: { admission: 'slot' },
  });
  t.like(result, { accepted: 1, rejections: { 'left-out': 1 } });
});
