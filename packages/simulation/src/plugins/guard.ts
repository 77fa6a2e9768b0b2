import type { Observable, Observer, OperatorFunction, Subscription } from 'rxjs';

type Fail = (error: unknown) => void;

/**
 * The same stream, except that a subscriber's exception goes at once to `fail`. Left alone, rxjs
 * would throw it later from a timer. Piped streams stay guarded.
 */
export function guarded<Value>(source: Observable<Value>, fail: Fail): Observable<Value> {
  const stream = Object.create(source) as Observable<Value>;
  const pass = (observer: object): Subscription =>
    Reflect.apply(Reflect.get(source, 'subscribe'), stream, [observer]) as Subscription;
  const subscribe = (
    first?: Partial<Observer<Value>> | ((value: Value) => void) | null,
    error?: Fail | null,
    complete?: (() => void) | null,
  ): Subscription => {
    // An operator's subscriber, which passes its errors downstream by itself.
    if (first && 'unsubscribe' in first && 'add' in first) return pass(first);
    const observer = typeof first === 'object' && first ? first : { next: first, error, complete };
    const call = <Argument>(
      handler: ((argument: Argument) => unknown) | null | undefined,
      argument: Argument,
    ): void => {
      try {
        const result = handler?.call(observer, argument);
        if (result instanceof Promise) result.catch(fail);
      } catch (thrown) {
        fail(thrown);
      }
    };
    return pass({
      next: (value: Value) => call(observer.next, value),
      error: (thrown: unknown) => call(observer.error ?? fail, thrown),
      complete: () => call(observer.complete, undefined),
    });
  };
  const pipe = (...operators: OperatorFunction<unknown, unknown>[]): Observable<unknown> =>
    guarded(
      operators.reduce<Observable<unknown>>((piped, operator) => operator(piped), stream),
      fail,
    );
  return Object.assign(stream, { subscribe, pipe });
}
