import type { FileEntry, Span } from '../../../format/snapshot/payload.js';
import type { StyledText } from '../../../format/text/styled-text.js';
import type { Definition, OutlineDefinition } from '../../../format/symbols/types.js';
import type { Bookmark } from '../../state/bookmark.js';
import type { Place } from '../../state/place.js';
import type { Hit } from '../../state/state.js';
import type { Description } from './describe-definition.js';
import type { Implementation } from './implementations.js';

export interface SymbolsState {
  /** The name that the panel shows. */
  symbol?: ShownSymbol;
  /** Where the reader has followed names from, the latest last. */
  trail: readonly Stop[];
  /** The definitions of a stage, once "Go to file" has asked for them. */
  listed?: { stage: number; definitions: OutlineDefinition[] };
}

export interface Stop {
  place: Place;
  bookmark?: Bookmark;
}

export interface ShownSymbol {
  name: string;
  /** From 0. A removed line of a diff belongs to the stage before the one on show. */
  stage: number;
  definitions: Definition[];
  isExact: boolean;
  implementations?: Implementation[];
  /** Of the best definition. */
  about?: Description & { text: StyledText };
  /** On a phone, a long signature and comment are cut short until the reader asks. */
  showsAllAbout?: boolean;
  /** What is lit, in each file that has been read so far. */
  uses: ReadonlyMap<FileEntry, Span[]>;
  references: readonly FileLines[];
  isSearching: boolean;
  /** How many references are drawn. */
  shownCount: number;
}

/** The lines of one file that use a name. */
export interface FileLines {
  entry: FileEntry;
  uses: Span[];
  lines: (Hit & { isExact: boolean })[];
}

export const NO_SYMBOLS: SymbolsState = { trail: [] };

const PAGE_OF_REFERENCES = 300;

export const SYMBOL_TRANSITIONS = {
  open: (
    state: SymbolsState,
    symbol: Omit<ShownSymbol, 'references' | 'isSearching' | 'shownCount'>,
  ): SymbolsState => ({
    ...state,
    symbol: { ...symbol, references: [], isSearching: true, shownCount: PAGE_OF_REFERENCES },
  }),
  close: (state: SymbolsState): SymbolsState => ({ listed: state.listed, trail: [] }),
  describe: (state: SymbolsState, about: ShownSymbol['about']): SymbolsState =>
    change(state, () => ({ about })),
  implement: (state: SymbolsState, implementations: Implementation[]): SymbolsState =>
    change(state, () => ({ implementations })),
  addReferences: (state: SymbolsState, found: FileLines[], isSearching: boolean): SymbolsState =>
    change(state, ({ references, uses }) => ({
      isSearching,
      references: [...references, ...found.filter(({ lines }) => lines.length > 0)],
      // The clicked file's own uses stay as they were first lit.
      uses: new Map([...found.map((file) => [file.entry, file.uses] as const), ...uses]),
    })),
  showMore: (state: SymbolsState): SymbolsState =>
    change(state, ({ shownCount }) => ({ shownCount: shownCount + PAGE_OF_REFERENCES })),
  toggleAbout: (state: SymbolsState): SymbolsState =>
    change(state, ({ showsAllAbout }) => ({ showsAllAbout: !showsAllAbout })),
  leave: (state: SymbolsState, stop: Stop): SymbolsState => ({ ...state, trail: [...state.trail, stop] }),
  goBack: (state: SymbolsState): SymbolsState => ({ ...state, trail: state.trail.slice(0, -1) }),
  list: (state: SymbolsState, listed: SymbolsState['listed']): SymbolsState => ({ ...state, listed }),
};

function change(state: SymbolsState, changes: (symbol: ShownSymbol) => Partial<ShownSymbol>): SymbolsState {
  return state.symbol ? { ...state, symbol: { ...state.symbol, ...changes(state.symbol) } } : state;
}
