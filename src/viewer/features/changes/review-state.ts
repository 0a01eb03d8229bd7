export interface ReviewState {
  showsOverview: boolean;
  /** A long list of changed files shows only its start until the reader asks for more. */
  listsAll: boolean;
  /** Says whether the file's pane is wide enough for two columns of code. */
  hasRoom: boolean;
  /** The files that the reader has ticked, by `tickOf`. */
  viewed: ReadonlySet<string>;
}

export const REVIEW_START: ReviewState = {
  showsOverview: true,
  listsAll: false,
  hasRoom: false,
  viewed: new Set(),
};

export const REVIEW_TRANSITIONS = {
  toggleOverview: (state: ReviewState): ReviewState => ({ ...state, showsOverview: !state.showsOverview }),
  listAll: (state: ReviewState): ReviewState => ({ ...state, listsAll: true }),
  setRoom: (state: ReviewState, hasRoom: boolean): ReviewState =>
    hasRoom === state.hasRoom ? state : { ...state, hasRoom },
  setViewed(state: ReviewState, tick: string, isViewed: boolean): ReviewState {
    const viewed = new Set(state.viewed);
    if (isViewed) viewed.add(tick);
    else viewed.delete(tick);
    return { ...state, viewed };
  },
};

export function tickOf(stage: number, path: string): string {
  return `${stage} ${path}`;
}
