import { addTo, type Expression } from '../facts.js';
import type { ProjectFiles } from '../language.js';
import type { CodeFile } from './code-file.js';

type Project = ProjectFiles & { code(path: string): CodeFile | undefined };

interface Module {
  path: string;
  /** The modules that its wildcards name, in order. Undefined if only the resolver can follow one of them. */
  passesOn: string[] | undefined;
  /** It may have a member that its exports do not list. */
  hasUnlisted: boolean;
}

/** A module in a search, depth first. Those up to `end` are reached through it. */
export interface Stop {
  module: Module;
  position: number;
  end: number;
}

interface Reach {
  stops: Map<string, Stop>;
  withUnlisted: Stop[];
}

/** Each module of a ring reaches all the others, so keeping every search would take quadratic memory. */
const MOST_KEPT_STOPS = 100_000;

/** Which modules pass on the names of which others, by `export *`, `import *` or `#include`, in one stage. */
export class WildcardGraph {
  readonly #modules = new Map<string, Module>();
  /** By name, those of `#modules` that export it. */
  readonly #exporters = new Map<string, string[]>();
  readonly #reaches = new Map<string, Reach>();
  #keptStops = 0;

  constructor(private readonly project: Project) {}

  /** The modules that a search for a name need look at, in order. The first is the one that it starts from. */
  stopsFor(path: string, name: string): Stop[] {
    const { stops, withUnlisted } = this.#reachOf(path);
    const exporters = (this.#exporters.get(name) ?? []).flatMap((each) => stops.get(each) ?? []);
    const all = new Set([stops.get(path) as Stop, ...exporters, ...withUnlisted]);
    return [...all].sort((a, b) => a.position - b.position);
  }

  reaches(path: string, other: string): boolean {
    return this.#reachOf(path).stops.has(other);
  }

  #reachOf(start: string): Reach {
    const known = this.#reaches.get(start);
    if (known) return known;
    const reach: Reach = { stops: new Map(), withUnlisted: [] };
    /** A path is to be entered, and a stop to be left. */
    const pending: (string | Stop)[] = [start];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (typeof next !== 'string') next.end = reach.stops.size;
      else if (!reach.stops.has(next)) {
        const module = this.#moduleAt(next);
        const stop: Stop = { module, position: reach.stops.size, end: 0 };
        reach.stops.set(next, stop);
        if (module.hasUnlisted) reach.withUnlisted.push(stop);
        pending.push(stop);
        for (const path of module.passesOn?.toReversed() ?? []) pending.push(path);
      }
    }
    if ((this.#keptStops += reach.stops.size) > MOST_KEPT_STOPS) {
      this.#reaches.clear();
      this.#keptStops = reach.stops.size;
    }
    this.#reaches.set(start, reach);
    return reach;
  }

  #moduleAt(path: string): Module {
    const known = this.#modules.get(path);
    if (known) return known;
    const file = this.project.code(path);
    const targets = file?.facts.exportedWildcards.map((wildcard) => this.#targetsOf(file, wildcard)) ?? [];
    const passesOn = targets.every((each) => each !== undefined) ? targets.flat() : undefined;
    const hasSubmodules = !file || (file.language.hasSubmodules?.(path) ?? false);
    const module = { path, passesOn, hasUnlisted: !passesOn || hasSubmodules };
    this.#modules.set(path, module);
    for (const name of file?.facts.exports.keys() ?? []) addTo(this.#exporters, name, path);
    return module;
  }

  /** None for a module from outside, and undefined for anything but a whole file. */
  #targetsOf(file: CodeFile, wildcard: Expression): string[] | undefined {
    if (wildcard.is !== 'import') return undefined;
    const target = file.language.resolveImport?.(wildcard.specifier, file.path, this.project);
    if (!target) return [];
    if (target.path === undefined || target.package !== undefined || target.members?.length) return undefined;
    return this.project.code(target.path)?.facts.wholeExports.length ? undefined : [target.path];
  }
}
