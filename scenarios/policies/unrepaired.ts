// bla, except that it gives up on a request that is disrupted. It shows what restoration is worth.
import { filter, map, merge, mergeMap } from 'rxjs';
import { bla, definePolicy, type PolicyEvent } from 'vnesim';

const isRestoration = (event: PolicyEvent): boolean =>
  event.type === 'offered' && event.requests[0].disrupted;

export default definePolicy({
  name: 'unrepaired',
  resumable: true,
  async decide(context) {
    const { events$, draft } = context;
    const others$ = events$.pipe(filter((event) => !isRestoration(event)));
    const losses$ = events$.pipe(
      mergeMap((event) => (event.type === 'offered' && isRestoration(event) ? event.requests : [])),
      map((request) => draft(request).reject('unrepaired')),
    );
    return merge(
      losses$,
      await bla.decide({ ...context, events$: others$, options: { colocate: false } }),
    );
  },
});
