/** Named ways to get the next state from the present one. Each is pure, and returns a new value. */
export type Transitions<Value> = Record<string, (value: Value, ...args: never[]) => Value>;

/** The same names as functions to call, without their first argument. */
export type ActionsOf<Table> = {
  [Name in keyof Table]: Table[Name] extends (value: never, ...args: infer Args) => unknown
    ? (...args: Args) => void
    : never;
};

/** A feature's own slice of the state. */
export interface Slice<Value, Table> {
  readonly state: Value;
  readonly actions: ActionsOf<Table>;
}

/** Holds one plain value, which changes only through the actions that the store hands out. */
export class Store<State extends { features: Readonly<Record<string, unknown>> }> {
  #state: State;
  #announced: State;
  #batchDepth = 0;
  readonly #listeners: ((state: State, before: State) => void)[] = [];

  constructor(initial: State) {
    this.#state = this.#announced = initial;
  }

  get state(): State {
    return this.#state;
  }

  actions<Table extends Transitions<State>>(transitions: Table): ActionsOf<Table> {
    return bind(transitions, (change: (state: State) => State) => this.#set(change(this.#state)));
  }

  /** Adds a value under `state.features[name]`, with actions that can change nothing else. */
  slice<Value, Table extends Transitions<Value>>(
    name: string,
    initial: Value,
    transitions: Table,
  ): Slice<Value, Table> {
    const read = (): Value => this.#state.features[name] as Value;
    const write = (value: Value): void => {
      if (value !== read())
        this.#set({ ...this.#state, features: { ...this.#state.features, [name]: value } });
    };
    write(initial);
    return {
      get state() {
        return read();
      },
      actions: bind(transitions, (change: (value: Value) => Value) => write(change(read()))),
    };
  }

  /** Listeners run at once after each change, so that an action's caller can use what they drew. */
  subscribe(listener: (state: State, before: State) => void): void {
    this.#listeners.push(listener);
  }

  /** Runs several actions, and tells the listeners once. */
  batch(act: () => void): void {
    this.#batchDepth++;
    try {
      act();
    } finally {
      this.#batchDepth--;
    }
    this.#announce();
  }

  #set(state: State): void {
    this.#state = state;
    this.#announce();
  }

  /** An action that a listener calls is announced after this round, so that no listener is entered twice. */
  #announce(): void {
    if (this.#batchDepth > 0 || this.#state === this.#announced) return;
    const before = this.#announced;
    const state = (this.#announced = this.#state);
    this.batch(() => {
      for (const listener of this.#listeners) listener(state, before);
    });
  }
}

function bind<Value, Table extends Transitions<Value>>(
  transitions: Table,
  apply: (change: (value: Value) => Value) => void,
): ActionsOf<Table> {
  const actions = Object.entries(transitions).map(([name, transition]) => [
    name,
    (...args: never[]) => apply((value) => transition(value, ...args)),
  ]);
  return Object.fromEntries(actions) as ActionsOf<Table>;
}
