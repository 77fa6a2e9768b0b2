import { type Decision, definePolicy, embedEach, type KeepOn, keepOn } from '@vnesim/policy';
import { finalize, mergeMap, tap } from 'rxjs';
import { Program, PROGRAM_OPTIONS } from './program.js';
import {
  decidedMessage,
  offerMessage,
  parseAnswer,
  type Prices,
  startMessage,
  toDecision,
} from './protocol.js';

const HOW_TO_ANSWER = 'It must print one line for each offer, and flush it';

export default definePolicy({
  name: 'external',
  description: 'Asks a program in any language, over JSON lines on its standard streams.',
  options: PROGRAM_OPTIONS,
  decide({ events$, substrate, rules, options, random, metrics, now, lease, pauseUntil }) {
    if (options.script === '' && options.args === '' && ['', 'python3'].includes(options.command)) {
      throw new Error('it has no program to run. Name one, as in external:script=./policy.py');
    }
    const program = new Program(options, HOW_TO_ANSWER);
    program.tell(startMessage(substrate, rules, random.int(0, 2 ** 31 - 1)));

    let wishes: KeepOn[] = [];
    let prices: Prices;
    return events$.pipe(
      tap((event) => {
        // The program heard of a refusal as a rejection, so it has nothing to give back.
        if (event.type !== 'departed' || event.cause === 'refused') return;
        const { type, time, request, cause } = event;
        program.tell({ type, time, request: request.id, cause });
      }),
      embedEach(async (draft) => {
        program.tell(offerMessage(draft, now()));
        const line = await program.answer();
        const answer = parseAnswer(line, draft);
        if (typeof answer === 'string') throw program.misspoke(line, answer);
        for (const [name, value] of Object.entries(answer.metrics ?? {}))
          metrics.gauge(name, value);
        wishes = (answer.keepOn ?? []).map((wish) => keepOn(wish?.host, wish?.until));
        const decision = toDecision(answer, draft);
        prices = { cost: draft.cost, addedPower: draft.addedPower };
        return decision;
      }),
      mergeMap(function* (decision: Decision) {
        // Before the decision, after which time may move on.
        yield* wishes;
        yield decision;
        // One that breaks a rule has ended the run by now.
        program.tell(decidedMessage(decision, lease(decision.request.id), prices, substrate));
      }),
      finalize(() => pauseUntil(program.end())),
    );
  },
});
