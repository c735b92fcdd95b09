import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import '../panels/bus-log.ts';
import '../panels/by-hand.ts';
import '../panels/memory.ts';
import '../panels/output.ts';
import '../panels/registers.ts';
import '../panels/variables.ts';
import { watch } from '../ui/signal.ts';
import type { DockTab } from './arrangement.ts';
import type { Workbench } from './workbench.ts';

/** The timing diagram, or the chosen panel, or both where there is room. Only that panel exists, so the others cost nothing. */
@customElement('bf-dock')
export class Dock extends LitElement {
  static override styles = css`
    :host {
      display: block;
      container-type: inline-size;
      min-height: 0;
      overflow: hidden;
      background: var(--bf-panel);
    }
    .row {
      display: flex;
      height: 100%;
    }
    .row > * {
      flex: 1;
      min-width: 0;
    }
    bf-timing {
      height: 100%;
    }
    .diagram:not(:only-child) {
      display: none;
    }
    @container (min-width: 90em) {
      .diagram:has(+ [aria-label='By hand']) {
        display: block;
      }
      .diagram + [aria-label='By hand'] {
        flex: 0 0 50em;
        border-left: 1px solid var(--bf-line-strong);
      }
    }
    @container (min-width: 108em) {
      .diagram:not(:only-child) {
        display: block;
      }
      .diagram + * {
        flex: 0 0 50em;
        border-left: 1px solid var(--bf-line-strong);
      }
    }
  `;

  @property({ attribute: false }) workbench!: Workbench;

  constructor() {
    super();
    watch(this, () => this.workbench.arrangement.changed);
  }

  override focus(): void {
    const panel = this.renderRoot.querySelector<HTMLElement>('.panel');
    (panel ?? this.workbench.diagram).focus();
  }

  protected override render(): TemplateResult {
    const { arrangement, diagram } = this.workbench;
    const tab = arrangement.dockTab;
    const isTiming = tab === 'Timing';
    return html`<div class="row">
      <div class="diagram" role=${isTiming ? 'tabpanel' : nothing} aria-label=${isTiming ? tab : nothing}>${diagram}</div>
      ${isTiming ? nothing : html`<div class="panel" role="tabpanel" aria-label=${tab} tabindex="-1">${arrangement.isShown('dock') ? this.panel(tab) : nothing}</div>`}
    </div>`;
  }

  private panel(tab: Exclude<DockTab, 'Timing'>): TemplateResult {
    const { workbench } = this;
    switch (tab) {
      case 'Bus log':
        return html`<bf-bus-log .workbench=${workbench}></bf-bus-log>`;
      case 'Memory':
        return html`<bf-memory .workbench=${workbench}></bf-memory>`;
      case 'Registers':
        return html`<bf-registers .workbench=${workbench}></bf-registers>`;
      case 'Variables':
        return html`<bf-variables .workbench=${workbench}></bf-variables>`;
      case 'Output':
        return html`<bf-output .workbench=${workbench}></bf-output>`;
      case 'By hand':
        return html`<bf-by-hand .workbench=${workbench}></bf-by-hand>`;
    }
  }
}
