import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Named } from '../../wasm/busyflag.js';
import { Part } from '../app/part.ts';
import { controls } from '../ui/controls.ts';
import { panel } from './panel.ts';

/** The controller's registers at the time cursor, each with what its value means. */
@customElement('bf-registers')
export class Registers extends Part {
  static override styles = [
    controls,
    panel,
    css`
      .scrolls {
        padding: 8px 14px;
      }
      dl {
        margin: 0;
        columns: 25em;
        column-gap: 28px;
        column-rule: 1px solid var(--bf-line);
        font-size: var(--bf-small);
        line-height: var(--bf-row);
      }
      dl div {
        display: grid;
        grid-template-columns: calc(var(--names) * 0.6em) 3.2em 1fr;
        gap: 12px;
        break-inside: avoid;
      }
      dt {
        color: var(--bf-keyword);
        white-space: nowrap;
      }
      dd {
        margin: 0;
      }
    `,
  ];

  protected override render(): TemplateResult {
    const registers = this.workbench.engine.registers();
    this.style.setProperty('--names', String(Math.max(...registers.map(({ name }) => name.length))));
    const row = ({ name, value, detail }: Named): TemplateResult => html`<div><dt class="mono">${name}</dt> <dd class="mono">${value}</dd> <dd>${detail}</dd></div>`;
    return html`<div class="scrolls" role="group" aria-label="Registers" tabindex="0"><dl>${registers.map(row)}</dl></div>`;
  }
}
