/**
 * A browser moves a tap to the nearest thing that it knows to be a control. It does not know names and line
 * numbers, so a tap on one would go to a link or a fold button nearby, or to a row that has one. This offers
 * the tap where the finger was. A listener takes it with `preventDefault`; else the control still gets it.
 */
export function aimTaps(code: HTMLElement): void {
  let touch: PointerEvent | undefined;
  code.addEventListener(
    'pointerdown',
    (event) => (touch = event.pointerType === 'touch' ? event : undefined),
  );
  const onClick = (click: MouseEvent): void => {
    if (!touch) return;
    const { clientX, clientY } = touch;
    touch = undefined;
    const touched = (code.getRootNode() as ShadowRoot).elementFromPoint(clientX, clientY);
    if (!touched?.closest('.ec-row') || touched.closest('a, button')) return;
    const aimed = new MouseEvent('click', { clientX, clientY, detail: 1, bubbles: true, cancelable: true });
    const isTaken = !touched.dispatchEvent(aimed);
    if (!isTaken && (click.target as Element).closest('a, button')) return;
    click.preventDefault();
    click.stopImmediatePropagation();
  };
  code.addEventListener('click', onClick, { capture: true });
}
