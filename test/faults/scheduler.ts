import { setImmediate as nextTurn } from 'node:timers/promises';

export interface FaultRates {
  /** The chance that a call is refused, or that its answer is lost. */
  throttle: number;
  /** The chance that the caller dies at a write, just before it or just after. */
  crash: number;
  /** The chance that a message is delivered once more. */
  duplicate: number;
}

interface Call {
  isWrite: boolean;
  perform(): Promise<unknown>;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

export type Ending = 'succeeded' | 'threw' | 'crashed';

/** One invocation of a stage, or one request of a user. It moves only when the scheduler lets it. */
export class Actor {
  readonly calls: Call[] = [];
  /** Some actors are far slower than others, so that one can be overtaken by whole runs of others. */
  readonly speed: number;
  ending?: Ending;
  error?: unknown;

  constructor(speed: number) {
    this.speed = speed;
  }

  call<T>(kind: 'read' | 'write', perform: () => Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      if (this.ending) return;
      this.calls.push({
        isWrite: kind === 'write',
        perform,
        resolve: resolve as Call['resolve'],
        reject,
      });
    });
  }
}

export class Throttled extends Error {}

/** Interleaves actors one store call at a time, as a seed decides, and makes some calls go wrong. */
export class Scheduler {
  readonly random: () => number;
  rates: FaultRates;
  readonly #running = new Map<Actor, (actor: Actor) => void>();

  constructor(random: () => number, rates: FaultRates) {
    this.random = random;
    this.rates = rates;
  }

  get running(): number {
    return this.#running.size;
  }

  chance(probability: number): boolean {
    return this.random() < probability;
  }

  /** Removes and returns any one of `items`. */
  take<T>(items: T[]): T {
    return items.splice(Math.floor(this.random() * items.length), 1)[0]!;
  }

  async start(
    work: (actor: Actor) => Promise<unknown>,
    onEnd: (actor: Actor) => void,
  ): Promise<void> {
    const actor = new Actor(this.chance(0.2) ? 0.03 : 1);
    this.#running.set(actor, onEnd);
    work(actor).then(
      () => (actor.ending ??= 'succeeded'),
      (error: unknown) => Object.assign(actor, { error, ending: actor.ending ?? 'threw' }),
    );
    await this.#settle(actor);
  }

  /** Lets one call of one actor happen. */
  async step(): Promise<void> {
    const actors = [...this.#running.keys()];
    let point = this.random() * actors.reduce((sum, { speed }) => sum + speed, 0);
    const actor = actors.find(({ speed }) => (point -= speed) < 0) ?? actors[0]!;
    const call = this.take(actor.calls);
    const crashes = call.isWrite && this.chance(this.rates.crash);
    if (crashes || this.chance(this.rates.throttle)) {
      if (this.chance(0.5)) await call.perform().catch(() => undefined);
      // A crash is no exception: the call never returns, and no catch or finally runs.
      if (crashes) actor.ending = 'crashed';
      else call.reject(new Throttled('simulated throttling'));
    } else {
      await call.perform().then(
        (value) => call.resolve(value),
        (error: unknown) => call.reject(error),
      );
    }
    await this.#settle(actor);
  }

  /** Waits until the actor is at its next call, or has ended. */
  async #settle(actor: Actor): Promise<void> {
    do await nextTurn();
    while (!actor.ending && actor.calls.length === 0);
    if (!actor.ending) return;
    for (const inFlight of actor.calls) {
      if (this.chance(0.5)) await inFlight.perform().catch(() => undefined);
    }
    const onEnd = this.#running.get(actor)!;
    this.#running.delete(actor);
    onEnd(actor);
  }
}
