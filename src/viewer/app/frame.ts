import { frameFor, type Frame } from '../state/frame.js';

export function measureFrame(host: HTMLElement): Frame {
  return frameFor(host.clientWidth, innerHeight, host.clientHeight || innerHeight);
}
