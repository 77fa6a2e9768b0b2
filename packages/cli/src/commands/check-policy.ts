import { shellWord } from '@vnesim/model';
import { toSource } from '../shell/source.js';
import { type CheckOptions, checkPolicy } from '@vnesim/authoring';
import { freshFolder } from '@vnesim/results';
import { EXIT } from '../shell/exit.js';
import type { FolderFlags, JsonFlag, ScenarioFlags } from '../shell/flags.js';
import {
  printJson,
  printLine,
  sendConsoleToStandardError,
  VNESIM,
  warn,
} from '../shell/terminal.js';

type Flags = FolderFlags &
  JsonFlag &
  ScenarioFlags &
  Pick<CheckOptions, 'cases' | 'answerTimeout'> & { scenario?: string };

export default async function checkPolicyCommand(
  policy: string,
  given: string | undefined,
  flags: Flags,
): Promise<void> {
  sendConsoleToStandardError();
  const { out = freshFolder, force, cases, answerTimeout } = flags;
  const check = await checkPolicy(policy, {
    out,
    force,
    cases,
    answerTimeout,
    ...toSource(given ?? flags.scenario, flags),
    ownsProcess: true,
    onWarning: warn,
  });
  process.exitCode = check.ok ? EXIT.done : EXIT.failed;
  if (flags.json) return printJson(check);

  const { passed, skipped, failure } = check;
  for (const { kind, cases, requests, accepted } of passed) {
    printLine(
      `ok ${kind}: ${cases} case${cases === 1 ? '' : 's'}, ${accepted} of ${requests} requests accepted`,
    );
  }
  for (const { kind, reason } of skipped) printLine(`skipped ${kind}: ${reason}`);
  if (failure) {
    const { kind, message, substrate, requests, scenario = '' } = failure;
    console.error(`FAILED ${kind}: ${message}`);
    console.error(
      `The smallest case that shows it (hosts: ${substrate.nodes.length}, requests: ${requests.length}):`,
    );
    console.error(`  ${VNESIM} run ${shellWord(scenario)}`);
    if (given === undefined && flags.scenario === undefined && /undefined|NaN/.test(message))
      warn('if it reads attributes of your own, give your scenario after the policy');
  } else if (passed.every(({ accepted }) => accepted === 0)) {
    warn('it accepted no request, so no embedding was checked');
  }
}
