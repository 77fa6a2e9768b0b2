import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { requestLine, substrateJson } from '@vnesim/formats';
import { attributeOf, type Attributes, InputError } from '@vnesim/model';
import { checkOptions, type Policy } from '@vnesim/policy';
import { makeFolder, writeWhole } from '@vnesim/results';
import {
  type Executor,
  isInspected,
  type JobOptions,
  type OutputOptions,
  withExecutor,
} from '@vnesim/runner';
import {
  loadScenario,
  type PluginInput,
  resolvePlugin,
  type ScenarioSource,
  toEntry,
} from '@vnesim/scenario';
import { PluginFault, pluginNames } from '@vnesim/simulation';
import { RandomStream } from '@vnesim/workload';
import { stringify } from 'yaml';
import type { Case } from './cases.js';
import { type ContractSettings, scenarioOf, trialJob, type Verdict } from './contract.js';
import { shrink } from './shrink.js';
import { generatedSuites, scenarioSuites } from './suites.js';

const CASES = { default: 15, min: 1, max: 100_000, integer: true };

/** How to check a policy. Given a scenario, or any part of one, the cases are made from its inputs. */
export interface CheckOptions
  extends
    Omit<ScenarioSource, 'policies'>,
    Pick<OutputOptions, 'out' | 'force'>,
    Pick<JobOptions, 'ownsProcess' | 'onWarning'> {
  /** How many cases of each kind to try, which is 15 by default. */
  cases?: number;
  /** The seed that the cases are drawn from, which is 1 by default. */
  seed?: number;
  /** The seconds that the policy may stay silent, which is 10 by default. */
  answerTimeout?: number;
}

/** What `checkPolicy` found. */
export interface PolicyCheck {
  /** Whether every case passed. */
  ok: boolean;
  /** The label of the policy. */
  policy: string;
  /** The kinds of case that passed, with how many of their requests were accepted. */
  passed: { kind: string; cases: number; requests: number; accepted: number }[];
  /** The kinds of case that the policy refused before a run, with its reason. */
  skipped: { kind: string; reason: string }[];
  /** The first case that failed, made as small as it could be, and what went wrong in it. */
  failure?: Pick<Case, 'substrate' | 'requests' | 'rules' | 'changes'> & {
    kind: string;
    message: string;
    /** The scenario file that reproduces it, if `out` was given. */
    scenario?: string;
  };
}

const SHRINK_SECONDS = 20;

/**
 * Tests a policy on small generated cases. Every decision must be valid, every request answered,
 * and every run the same when it is repeated or resumed. The first case that fails is shrunk.
 *
 * @example
 * ```ts
 * import { bla, checkPolicy } from 'vnesim';
 *
 * const { ok, failure } = await checkPolicy(bla, { cases: 1 });
 * console.log(failure?.message ?? ok); // true
 * ```
 */
export async function checkPolicy(
  input: PluginInput<Policy>,
  options: CheckOptions = {},
): Promise<PolicyCheck> {
  const { ownsProcess } = options;
  const settings = { jobs: 1, ownsProcess, quiet: ownsProcess, inPlace: isInspected() };
  return withExecutor(settings, (executor) => checkWith(executor, input, options));
}

async function checkWith(
  executor: Executor,
  input: PluginInput<Policy>,
  options: CheckOptions,
): Promise<PolicyCheck> {
  const { seed = 1, answerTimeout = 10 } = options;
  const { cases } = checkOptions({ cases: CASES }, options);
  const settings = { seed, answerTimeout };
  const given = toEntry(input, resolve(), 'checkPolicy');
  const { entry, facts } = await resolvePlugin('Policy', given, (kind, use) =>
    executor.describe(kind, use, 'fail'),
  );
  const { use, as: policy, options: values } = entry;

  const { scenario, substrate, requests, set = {} } = options;
  const suites =
    (scenario ?? substrate ?? requests ?? Object.keys(set)[0]) === undefined
      ? generatedSuites(cases)
      : await scenarioSuites(
          { scenario, substrate, requests, set, seed: options.seed },
          cases,
          options.onWarning,
        );

  let warned = false;
  async function tryCase(found: Case): Promise<Verdict> {
    const scenario = await loadScenario({ scenario: scenarioOf(found, settings) });
    const patience = { ...scenario, names: pluginNames(policy, [], ['replay']) };
    try {
      return await executor.perform(trialJob, { found, scenario, policy: entry }, [use], patience);
    } catch (error) {
      if (!(error instanceof PluginFault)) throw error;
      // Each smaller case may take as long again.
      if (!warned) options.onWarning?.(`${error.message} Looking for a smaller case`);
      warned = true;
      return error.message;
    }
  }

  const passed: PolicyCheck['passed'] = [];
  const skipped: PolicyCheck['skipped'] = [];
  for (const suite of suites) {
    const { kind, cases } = suite;
    const random = new RandomStream(seed, `check/${kind}`);
    const totals = { kind, cases: 0, requests: 0, accepted: 0 };
    for (let made = 0; made < cases; made++) {
      const found = suite.make(random);
      const result = await tryCase(found);
      if (typeof result === 'object') {
        if (skipped.at(-1)?.kind !== kind) skipped.push({ kind, reason: result.refusal });
        continue;
      }
      if (typeof result === 'number') {
        totals.cases++;
        totals.requests += found.requests.length;
        totals.accepted += result;
        continue;
      }

      let message = result;
      const failsAlike = async (smaller: Case): Promise<boolean> => {
        const other = await tryCase(smaller);
        if (typeof other !== 'string' || gist(other) !== gist(result)) return false;
        message = other;
        return true;
      };
      const smallest = await shrink(found, failsAlike, SHRINK_SECONDS);
      const named = { use: typeof use === 'string' ? use : facts.name, as: policy, ...values };
      const scenario = saveCase(smallest, named, settings, options);
      const { substrate, requests, rules, changes } = smallest;
      return {
        ok: false,
        policy,
        passed,
        skipped,
        failure: {
          kind,
          message,
          scenario,
          substrate,
          requests,
          rules,
          ...(changes && { changes }),
        },
      };
    }
    if (totals.cases > 0) passed.push(totals);
  }
  if (passed.length === 0) throw new InputError(skipped[0].reason);
  return { ok: true, policy, passed, skipped };
}

/** A message without its particulars, so that shrinking does not wander to a different fault. */
function gist(message: string): string {
  return message.replace(/\{.*\}|\[.*\]| \(id .*?\)|[\d.]+/g, '');
}

/** Shrinking may have left no request with an attribute that a key names, which `run` would refuse. */
function withoutIdleKeys({ rules, settings, ...found }: Case): Case {
  const has = (items: readonly { attributes?: Attributes }[], name: string): boolean =>
    items.some((item) => attributeOf(item, name) !== undefined);
  const nodes = found.requests.flatMap((request) => request.nodes);
  const earning = Object.entries(settings.revenue ?? {}).filter(
    ([, value]) => typeof value === 'number' || has(found.requests, value),
  );
  return {
    ...found,
    rules: has(nodes, 'processingDelay') ? rules : { ...rules, processingDelay: undefined },
    settings: { ...settings, revenue: settings.revenue && Object.fromEntries(earning) },
  };
}

function saveCase(
  found: Case,
  policy: { as: string },
  settings: ContractSettings,
  { out, force }: CheckOptions,
): string | undefined {
  const folder = typeof out === 'function' ? out(`check-${policy.as}`) : out;
  if (folder === undefined) return undefined;
  const changes = found.changes?.map((change) => `${JSON.stringify(change)}\n`).join('');
  const files = {
    ...(changes && { 'changes.jsonl': changes }),
    'substrate.json': substrateJson(found.substrate),
    'requests.jsonl': found.requests.map((request) => `${requestLine(request)}\n`).join(''),
    'scenario.yaml': stringify({
      name: 'failing-case',
      ...scenarioOf(withoutIdleKeys(found), settings),
      policies: [policy],
    }),
  };
  const clash = Object.keys(files).find((name) => existsSync(join(folder, name)));
  const scenario = join(folder, 'scenario.yaml');
  const isOurs =
    existsSync(scenario) && readFileSync(scenario, 'utf8').startsWith('name: failing-case\n');
  if (clash && !(force && isOurs)) {
    throw new InputError(
      `A case failed, but ${folder} already holds ${clash}. Choose another --out${isOurs ? ', or add --force' : ''}.`,
    );
  }
  makeFolder(folder);
  for (const [name, text] of Object.entries(files)) writeWhole(join(folder, name), text);
  return scenario;
}
