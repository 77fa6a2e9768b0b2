import type { Embedding, Request } from '@vnesim/model';
import { mergeMap, type OperatorFunction } from 'rxjs';
import type { Decision } from './decision.js';
import type { Draft } from './draft.js';
import type { PolicyEvent } from './events.js';

/**
 * Drafts of several new requests on one scratch network. Each sees what the others hold, so its
 * `addedPower` is theirs together. `draft.undo()` takes a request out again.
 */
export class Plan {
  /** One for each request, in the order of the offer. They start empty. */
  readonly drafts: readonly Draft[];

  /** @internal */
  constructor(drafts: readonly Draft[]) {
    this.drafts = drafts;
    // A plugin may have a copy of the library of its own, so the class is taken from the drafts.
    (drafts[0].constructor as typeof Draft).join(drafts);
  }

  /** A copy of what a draft holds, for its `take`. There is none until every node and link has a place. */
  embeddingOf(draft: Draft): Embedding | undefined {
    const isWhole =
      draft.unplaced().length === 0 && draft.request.links.every((link) => draft.pathOf(link));
    return isWhole ? draft.accept() : undefined;
  }

  /** Accepts each request whose draft is whole, and rejects the others. */
  decide(reason = 'left-out'): Decision[] {
    return this.drafts.map((draft) =>
      this.embeddingOf(draft) ? draft.accept() : draft.reject(reason),
    );
  }
}

/**
 * The operator for a policy that places a whole batch at once. See docs/batches.md.
 *
 * @param together decides each offer of several new requests
 * @param alone decides a request that comes by itself, or has been disrupted
 */
export function embedTogether(
  together: (plan: Plan) => Decision[],
  alone: (draft: Draft) => Decision,
): OperatorFunction<PolicyEvent, Decision> {
  // The room of a disrupted request is not free for others until it has had its answer.
  const isBatch = (requests: readonly Request[]): boolean =>
    requests.length > 1 && !requests.some(({ disrupted }) => disrupted);
  return mergeMap(function* (event) {
    if (event.type !== 'offered') return;
    const { requests, draft } = event;
    if (isBatch(requests)) yield* together(new Plan(requests.map((request) => draft(request))));
    else for (const request of requests) yield alone(draft(request));
  });
}
