import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { pickers } from '../../wasm/busyflag.js';
import type { Example } from '../examples.ts';
import { FIRMWARE_EXAMPLES } from '../firmware/examples.ts';
import { controls } from '../ui/controls.ts';
import { icon } from '../ui/icons.ts';
import type { Documents } from './documents.ts';
import { lull } from './lull.ts';

@customElement('bf-examples-menu')
export class ExamplesMenu extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        position: relative;
        display: flex;
        align-items: center;
        gap: 3px;
        height: var(--bf-control);
        padding: 0 0.4em 0 var(--bf-padding, 0.7em);
        border-radius: 6px;
      }
      :host(:hover) {
        background: var(--bf-selection);
      }
      :host(:focus-within) span {
        text-decoration: underline 2px var(--bf-accent);
        text-underline-offset: 4px;
      }
      svg.glyph {
        width: 0.9em;
        color: var(--bf-muted);
      }
      /* The system's own list opens, under a label that looks like the buttons beside it. */
      select {
        position: absolute;
        inset: 0;
        width: 100%;
        opacity: 0;
      }
    `,
  ];

  @property({ attribute: false }) documents!: Documents;
  @state() private examples: readonly Example[] = [];
  @state() private hasFailed = false;

  protected override firstUpdated(): void {
    lull.then(() => import('../examples.ts')).then(({ examples }) => (this.examples = examples), () => (this.hasFailed = true));
  }

  protected override render(): TemplateResult {
    const option = ({ path, title, language }: Example): TemplateResult =>
      html`<option value=${path}>${title}${language === 'rs' ? ' (Rust)' : ''}</option>`;
    const groups = (pickers('', 'lcd')[0]?.choices ?? [])
      .map(({ value, label }) => ({ label, examples: this.examples.filter(({ module }) => module === value) }))
      .filter(({ examples }) => examples.length > 0);
    return html`<span aria-hidden="true">Examples</span>${icon('down')}<select aria-label="Examples" @change=${this.choose}>
      <option value="" hidden>Examples</option>
      ${this.examples.length > 0 ? nothing : html`<option disabled>${this.hasFailed ? 'They could not be loaded. Check the connection, and reload.' : 'Loading…'}</option>`}
      ${groups.map(({ label, examples }) => html`<optgroup label=${label}>${examples.map(option)}</optgroup>`)}
      <optgroup label="Arduino firmware, in C">${FIRMWARE_EXAMPLES.map(({ path, title }) => html`<option value=${path}>${title}</option>`)}</optgroup>
    </select>`;
  }

  private choose(event: Event): void {
    const menu = event.target as HTMLSelectElement;
    void this.documents.openExample(menu.value);
    menu.value = '';
  }
}
