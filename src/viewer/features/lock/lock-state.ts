import type { MessageKey } from '../../../format/base/messages.js';
import type { Place } from '../../state/place.js';

export interface LockState {
  readonly isAsking: boolean;
  /** Where the reader was going when the lock stopped them. */
  readonly wanted?: Place;
  readonly isWorking: boolean;
  readonly problem?: MessageKey;
  readonly showsTyped: boolean;
}

export const LOCK_START: LockState = { isAsking: false, isWorking: false, showsTyped: false };

export const LOCK_TRANSITIONS = {
  ask: (state: LockState, wanted?: Place): LockState => ({ ...state, isAsking: true, wanted }),
  dismiss: (state: LockState): LockState => ({ ...LOCK_START, isWorking: state.isWorking }),
  begin: (state: LockState): LockState => ({ ...state, isWorking: true, problem: undefined }),
  fail: (state: LockState, problem: MessageKey): LockState => ({ ...state, isWorking: false, problem }),
  showTyped: (state: LockState, showsTyped: boolean): LockState => ({ ...state, showsTyped }),
};
