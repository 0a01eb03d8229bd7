import { html, nothing, type TemplateResult } from 'lit/html.js';
import { icon, type IconName } from './icons.js';

export interface ButtonOptions {
  icon?: IconName;
  /** Shown beside the icon where there is room. Default: the label, when there is no icon. */
  text?: string;
  /** A sign that CSS draws in place of an icon. It is no text, so it need not match the label. */
  glyph?: string;
  kind?: 'primary' | 'outlined';
  isPressed?: boolean;
  isExpanded?: boolean;
  isDisabled?: boolean;
}

/** A disabled button stays focusable, so that reaching the last step does not drop the keyboard's place. */
export function button(
  label: string,
  onClick: (event: MouseEvent) => unknown,
  options: ButtonOptions = {},
): TemplateResult {
  const {
    icon: iconName,
    glyph,
    text = iconName || glyph ? '' : label,
    kind,
    isPressed,
    isExpanded,
    isDisabled,
  } = options;
  return html`<button
    class="ec-button ${kind ? `ec-${kind}` : ''}"
    part="button"
    aria-label=${label}
    title=${text === label && !iconName ? nothing : label}
    data-glyph=${glyph ?? nothing}
    aria-pressed=${isPressed ?? nothing}
    aria-expanded=${isExpanded ?? nothing}
    aria-disabled=${isDisabled || nothing}
    @click=${isDisabled ? nothing : onClick}
  >
    ${iconName ? icon(iconName) : nothing}${text ? html`<span>${text}</span>` : nothing}
  </button>`;
}
