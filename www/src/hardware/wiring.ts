import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Lead, Wiring } from '../../wasm/busyflag.js';
import { controls } from '../ui/controls.ts';
import { picture, pictureStyles } from './wiring-picture.ts';

/** How to wire a module, as a picture and a table. Pointing at a wire or a row marks the other. */
@customElement('bf-wiring')
export class WiringGuide extends LitElement {
  static override styles = [
    controls,
    pictureStyles,
    css`
      :host {
        display: block;
      }
      h3 {
        margin: 0 0 10px;
        font-size: 13px;
        font-weight: 600;
      }
      .columns {
        display: flex;
        flex-wrap: wrap;
        align-items: start;
        justify-content: center;
        gap: 12px 20px;
      }
      .columns > * {
        flex: 1 1 340px;
        min-width: 0;
      }
      table {
        border-collapse: collapse;
        font-size: 12px;
      }
      th,
      td {
        padding: 2px 8px 2px 0;
        border-bottom: 1px solid var(--bf-line);
        font-weight: inherit;
        text-align: left;
        vertical-align: baseline;
      }
      thead {
        color: var(--bf-muted);
        white-space: nowrap;
      }
      tbody th {
        white-space: nowrap;
      }
      tr.pointed {
        background: var(--bf-selection);
      }
      .number {
        display: inline-block;
        width: 2ch;
        margin-right: 1ch;
        text-align: right;
      }
      .to {
        display: flex;
        align-items: baseline;
        gap: 6px;
      }
      .to::before {
        flex: none;
        width: 12px;
        height: 3px;
        border-radius: 2px;
        background: var(--wire);
        content: '';
        translate: 0 -3px;
      }
      ul {
        margin: 10px 0 0;
        padding-left: 18px;
        line-height: 1.5;
      }
    `,
  ];

  // A new object arrives at every refresh of the dialog.
  @property({ attribute: false, hasChanged: (now, before) => JSON.stringify(now) !== JSON.stringify(before) }) plan!: Wiring;
  @state() private pointed: number | undefined;

  protected override render(): TemplateResult {
    const { plan } = this;
    return html`<h3>Wiring: ${plan.title}</h3>
      <div class="columns" @pointerover=${this.point} @pointerleave=${() => (this.pointed = undefined)}>
        ${picture(plan, this.pointed)}
        <table aria-label="Wiring">
          <thead>
            <tr><th scope="col">Module pin</th><th scope="col">Goes to</th><th scope="col">Purpose</th></tr>
          </thead>
          <tbody>${plan.leads.map((lead, index) => this.row(lead, index))}</tbody>
        </table>
      </div>
      <ul>${plan.advice.map((text) => html`<li>${text}</li>`)}</ul>`;
  }

  private row({ label, net, to, resistor, note }: Lead, index: number): TemplateResult {
    return html`<tr data-lead=${index} class="${net} ${index === this.pointed ? 'pointed' : ''}">
      <th scope="row" class="mono"><span class="number muted">${index + 1}</span> ${label}</th>
      <td><span class="to ${net === 'open' ? 'muted' : ''}">${net === 'open' ? 'Nothing' : resistor === undefined ? to : `${to}, ${resistor}`}</span></td>
      <td class="muted">${note}</td>
    </tr>`;
  }

  private point({ target }: Event): void {
    const lead = (target as Element).closest('[data-lead]')?.getAttribute('data-lead');
    this.pointed = typeof lead === 'string' ? Number(lead) : undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'bf-wiring': WiringGuide;
  }
}
