import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Part } from '../app/part.ts';
import { controls } from '../ui/controls.ts';
import { panel } from './panel.ts';

@customElement('bf-output')
export class Output extends Part {
  static override styles = [
    controls,
    panel,
    css`
      pre {
        margin: 0;
        padding: 6px 12px;
        font: var(--bf-small)/var(--bf-row) var(--bf-mono);
      }
    `,
  ];

  #wasAtEnd = true;

  protected override willUpdate(): void {
    const text = this.renderRoot.querySelector('pre');
    this.#wasAtEnd = text === null || text.scrollTop + text.clientHeight >= text.scrollHeight - 4;
  }

  protected override updated(): void {
    const text = this.renderRoot.querySelector('pre');
    if (text !== null && this.#wasAtEnd) text.scrollTop = text.scrollHeight;
  }

  protected override render(): TemplateResult {
    const output = this.workbench.engine.output();
    if (output === '') return html`<p class="empty">What a script prints with println!, and the values that are read, appear here.</p>`;
    return html`<pre class="scrolls" role="group" aria-label="Output" tabindex="0">${output}</pre>`;
  }
}
