import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { controls } from '../ui/controls.ts';
import { DOCK_TABS, type Tab } from './arrangement.ts';
import { paneButtons } from './pane-buttons.ts';
import { Part } from './part.ts';
import { badge, badgeStyles } from './problem-count.ts';
import './transport.ts';
import type { Transport } from './transport.ts';

/** The run's controls, and the tabs of the panels. It stays when the panels are folded. */
@customElement('bf-dock-bar')
export class DockBar extends Part {
  static override styles = [
    controls,
    badgeStyles,
    css`
      :host {
        display: block;
        container-type: inline-size;
        background: var(--bf-raised);
        box-shadow: inset 0 -1px var(--bf-line);
      }
      .bar {
        display: grid;
        grid-template: 'transport tabs buttons' calc(var(--bf-bar) + 4px) / auto minmax(0, 1fr) auto;
        align-items: center;
        padding: 0 4px 0 8px;
      }
      bf-transport {
        grid-area: transport;
      }
      .buttons {
        display: flex;
        grid-area: buttons;
        gap: 2px;
      }
      .buttons button {
        color: var(--bf-muted);
      }
      [role='tablist'] {
        display: flex;
        grid-area: tabs;
        align-self: stretch;
        margin-left: 0.5em;
      }
      button[role='tab'] {
        flex: 0 1 auto;
        gap: 4px;
        height: auto;
        padding: 0 clamp(0.4em, 100cqw / 14 - 4.9em, 0.9em);
        border: 0;
        border-radius: 0;
        background: none;
        color: var(--bf-muted);
        outline-offset: -3px;
      }
      button[role='tab']:enabled:hover {
        background: none;
        color: var(--bf-text);
      }
      button[role='tab'][aria-selected='true'] {
        box-shadow: inset 0 -2px var(--bf-accent);
        color: var(--bf-text);
      }
      @container (max-width: 73em) {
        .bar {
          grid-template: 'transport buttons' var(--bf-bar) 'tabs tabs' var(--bf-control) / minmax(0, 1fr) auto;
        }
        [role='tablist'] {
          margin: 0 0 0 -4px;
        }
        button[role='tab'] {
          padding: 0 clamp(0.3em, 100cqw / 14 - 2.1em, 0.8em);
        }
      }
      @media (max-width: 900px) {
        .bar {
          grid-template: 'transport' auto 'tabs' auto / minmax(0, 1fr);
          padding: 4px 6px 0;
        }
        [role='tablist'] {
          flex-wrap: wrap;
          margin: 2px -6px 0;
        }
        button[role='tab'] {
          flex: 1 0 5.2em;
          height: calc(var(--bf-control) + 4px);
          padding: 0 2px;
        }
        .buttons {
          display: none;
        }
      }
    `,
  ];

  @query('bf-transport') readonly transport!: Transport;

  override focus(): void {
    this.renderRoot.querySelector<HTMLElement>('[role=tab][tabindex="0"]')?.focus();
  }

  private get tabs(): readonly Tab[] {
    const { isPhone, hasLesson } = this.workbench.arrangement;
    return isPhone ? [...(hasLesson ? (['Lesson'] as const) : []), 'Code', ...DOCK_TABS, 'Reference'] : DOCK_TABS;
  }

  private get current(): Tab {
    const { arrangement } = this.workbench;
    return this.tabs.find((tab) => arrangement.isSelected(tab)) ?? arrangement.dockTab;
  }

  protected override render(): TemplateResult {
    const { arrangement, problems } = this.workbench;
    const button = (tab: Tab): TemplateResult =>
      html`<button role="tab" aria-selected=${arrangement.isSelected(tab)} tabindex=${tab === this.current ? 0 : -1} @click=${() => arrangement.select(tab)}>
        ${tab}${tab === 'Code' ? badge(problems) : nothing}
      </button>`;
    return html`<div class="bar">
      <bf-transport .workbench=${this.workbench}></bf-transport>
      <div role="tablist" aria-label="Panels" @keydown=${this.pressed}>${this.tabs.map(button)}</div>
      <div class="buttons">${paneButtons(arrangement, 'dock')}</div>
    </div>`;
  }

  private async pressed(event: KeyboardEvent): Promise<void> {
    const { tabs, current } = this;
    const at = tabs.indexOf(current);
    const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    this.workbench.arrangement.select(tabs.at(next) ?? current);
    await this.updateComplete;
    this.focus();
  }
}
