export interface ReadingState {
  /** The book in the panel, from 0. */
  book: number;
  /** The page that the reader was last on in each book. Absent before the first. */
  pages: Record<number, number | undefined>;
  isShown: boolean;
  /** Absent until the reader chooses: a guide's contents then show where there is room beside the text. */
  showsContents?: boolean;
  hasRoom: boolean;
}

export const READING_START: ReadingState = { book: 0, pages: {}, isShown: true, hasRoom: false };

export const READING_TRANSITIONS = {
  /** Contents that lie over the text close. */
  visit: (state: ReadingState, book: number, page: number): ReadingState => ({
    ...state,
    book,
    pages: { ...state.pages, [book]: page },
    isShown: true,
    showsContents: state.hasRoom ? state.showsContents : undefined,
  }),
  toggle: (state: ReadingState, book: number): ReadingState => ({
    ...state,
    book,
    isShown: book !== state.book || !state.isShown,
  }),
  change: (state: ReadingState, changes: Partial<ReadingState>): ReadingState => ({ ...state, ...changes }),
};
