import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Code } from '../code.ts';
import '../hardware/button.ts';
import { controls } from '../ui/controls.ts';
import { icon } from '../ui/icons.ts';
import { menuItems } from '../ui/popover.ts';
import { watch } from '../ui/signal.ts';
import './dialog-button.ts';
import './examples-menu.ts';
import './export-menu.ts';
import './pickers.ts';
import { chooseSetting, type SettingChoice } from './settings.ts';
import { hasLargeText, isDark, themeChanged, toggleLargeText, toggleTheme } from './theme.ts';
import type { Workbench } from './workbench.ts';

/** In fewer ems than this, Open and Export give up their words. */
const ROOM_FOR_WORDS = 76;

/** The row at the top of the page. Emits `bf-open` to ask for a file, and `bf-keys` for the list of shortcuts. */
@customElement('bf-toolbar')
export class Toolbar extends LitElement {
  static override styles = [
    controls,
    menuItems,
    css`
      :host {
        display: block;
        flex: none;
        container-type: inline-size;
        border-bottom: 1px solid var(--bf-line-strong);
      }
      header,
      h1,
      nav,
      [role='tablist'] {
        display: flex;
        align-items: center;
      }
      header {
        gap: 6px;
        height: calc(var(--bf-bar) + 8px);
        padding: 0 6px 0 14px;
      }
      h1 {
        gap: 8px;
        margin: 0 10px 0 0;
        font-size: 1.16em;
        font-weight: 600;
        letter-spacing: -0.01em;
      }
      h1 svg {
        width: 1.45em;
        fill: none;
        stroke: var(--bf-busy);
        stroke-width: 2.2;
        stroke-linecap: round;
        stroke-linejoin: round;
      }
      nav {
        flex: 1 0 auto;
        gap: 1px;
      }
      .gap {
        flex: 1;
      }
      bf-pickers[inert] {
        opacity: 0.45;
      }
      button[aria-selected='true'] {
        background: var(--bf-selection);
        color: var(--bf-accent);
      }
      bf-dialog-button[primary] {
        --margin: 0 3px;
      }
      @container (max-width: 76em) {
        h1 {
          margin: 0 2px 0 0;
        }
        h1 span {
          position: absolute;
          clip-path: inset(50%);
        }
      }
      @media (max-width: 760px) {
        header {
          display: grid;
          grid-template: auto auto / auto minmax(0, 1fr);
          gap: 2px 6px;
          height: auto;
          padding: 6px 4px 2px 10px;
        }
        nav {
          flex-wrap: wrap;
          grid-column: 1 / -1;
          justify-content: space-between;
          gap: 0;
          margin-left: -6px;
        }
        nav > * {
          --bf-padding: 0.5em;
        }
        .gap {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) workbench!: Workbench;
  @state() private isTerse = false;

  readonly #resizes = new ResizeObserver(() => {
    this.isTerse = this.clientWidth < ROOM_FOR_WORDS * parseFloat(getComputedStyle(this).fontSize);
  });

  constructor() {
    super();
    watch(this, () => this.workbench.replaced);
    watch(this, () => this.workbench.documents.changed);
    watch(this, () => this.workbench.arrangement.changed);
    watch(this, () => themeChanged);
    this.#resizes.observe(this);
  }

  protected override render(): TemplateResult {
    const { workbench, isTerse } = this;
    const { editor, documents, capture, engine, arrangement } = workbench;
    const settings: Code = capture === undefined ? editor.code : { language: 'lcd', source: engine.settings() };
    return html`<header>
      <h1><svg viewBox="-1 0 24 14" aria-hidden="true"><path d="M0 12h5V2h12v10h5"></path></svg><span>Busyflag</span></h1>
      <bf-pickers
        .code=${settings}
        ?inert=${capture !== undefined && workbench.firmware === undefined}
        @bf-setting=${(event: CustomEvent<SettingChoice>) => chooseSetting(workbench, event.detail)}
      ></bf-pickers>
      <nav aria-label="Tools">
        <bf-examples-menu .documents=${documents}></bf-examples-menu>
        <bf-dialog-button opens="Course" .workbench=${workbench}></bf-dialog-button>
        ${arrangement.isPhone ? nothing : this.referenceTab()}
        <span class="gap"></span>
        <button
          class=${isTerse ? 'icon' : 'quiet'}
          aria-label="Open"
          title="Run an Arduino's firmware, replay a logic analyser's capture, or open code or an exercise (Ctrl+O)"
          @click=${() => this.dispatchEvent(new Event('bf-open'))}
        >
          ${isTerse ? icon('open') : 'Open'}
        </button>
        <bf-export-menu .workbench=${workbench} ?terse=${isTerse}></bf-export-menu>
        <bf-hardware-button .code=${editor.code}></bf-hardware-button>
        <bf-dialog-button opens="Share" primary .workbench=${workbench}></bf-dialog-button>
        ${this.more()}
      </nav>
    </header>`;
  }

  private referenceTab(): TemplateResult {
    const { arrangement } = this.workbench;
    return html`<div role="tablist" aria-label="Side pane">
      <button
        class="quiet"
        role="tab"
        title="This module's instructions, pins and timing, and the two languages"
        aria-selected=${arrangement.isSelected('Reference')}
        @click=${() => arrangement.select('Reference')}
      >
        Reference
      </button>
    </div>`;
  }

  private more(): TemplateResult {
    return html`<bf-popover label="More" icon="more" terse>
      <button class="item" @click=${toggleTheme}>${icon('theme')}${isDark() ? 'Light theme' : 'Dark theme'}</button>
      <button class="item" title="For a projector" @click=${toggleLargeText}>${icon('text')}${hasLargeText() ? 'Usual text' : 'Larger text'}</button>
      <button class="item" @click=${() => this.dispatchEvent(new Event('bf-keys'))}>
        ${icon('keyboard')}Keyboard shortcuts<span class="aside" aria-hidden="true">F1</span>
      </button>
      <a class="item" href="manual/index.html" target="_blank">${icon('manual')}Manual</a>
    </bf-popover>`;
  }
}
