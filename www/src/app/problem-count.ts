import { css, html, nothing, type TemplateResult } from 'lit';
import type { Problem } from '../../wasm/busyflag.js';

export const badgeStyles = css`
  .badge {
    min-width: 1.5em;
    padding: 0 0.4em;
    border-radius: 1em;
    background: var(--bf-hint);
    color: var(--bf-panel);
    font-size: var(--bf-tiny);
    font-weight: 600;
    line-height: 1.5;
    text-align: center;
  }
  .badge.error {
    background: var(--bf-error);
  }
  .badge.warning {
    background: var(--bf-warning);
  }
`;

/** How many problems there are, in the colour of the gravest. */
export function badge(problems: readonly Problem[]): TemplateResult | typeof nothing {
  const gravest = ['error', 'warning', 'hint'].find((level) => problems.some(({ severity }) => severity === level));
  return gravest === undefined ? nothing : html`<span class="badge ${gravest}">${problems.length}</span>`;
}
