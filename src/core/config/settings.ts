import type { ManifestStep, Placed } from '../../analyse/base/author-options.js';
import type { Caps } from '../../format/snapshot/payload.js';
import type { Plugin } from '../base/plugin.js';
import type { OutputFormat } from './options.js';
import type { GuidePattern } from './resolve-guide.js';
import type { HoldBack } from './resolve-hold-back.js';
import type { Look } from './resolve-look.js';
import type { Origin } from './resolve-origin.js';
import type { StagePlan } from './resolve-stages.js';
import type { Selection } from './selection.js';

/** The options and the manifest, checked and joined. Each step picks the settings that it needs. */
export interface Settings {
  origin: Origin;
  /** The manifest chose a remote origin. If that cannot be fetched, the manifest's inline files are packed alone. */
  isOriginOptional: boolean;
  isOffline: boolean;
  stages: StagePlan[];
  /** The two stages come from `--diff`, so the viewer opens on their changes. */
  isDiff: boolean;
  /** The one stage is cut into a start and its solutions. */
  hasExercises: boolean;
  holdBack: HoldBack;
  selection: Selection;
  title?: string;
  description?: string;
  defaultFile?: Placed<{ path: string }>;
  look: Look;
  caps: Partial<Caps>;
  languages: Placed<{ glob: string; name: string }>[];
  usesNotations: boolean;
  hasSymbols: boolean;
  guide: GuidePattern[];
  tour: ManifestStep[];
  /** Set in a part of a locked snapshot: the manifest's number for each step of the whole tour. */
  stepNumbers?: number[];
  layout?: 'slide';
  format: OutputFormat;
  /** False for an embed whose site loads the viewer itself. */
  hasViewer: boolean;
  /** The embed stands for a block of someone's Markdown. */
  isBlock: boolean;
  plugins: Plugin[];
  /** Threads that analyse files. Absent: by the cores and the size of the input. */
  jobs?: number;
  output: OutputSettings;
}

export interface OutputSettings {
  /** A path, or `-` to put the HTML in the report. Absent: named after the source. */
  path?: string;
  /** Only `write` makes HTML. */
  mode: 'write' | 'check' | 'dry-run';
  /** A file that is no snapshot may be overwritten. */
  isForced: boolean;
  /** Any warning fails the build. */
  isStrict: boolean;
}
