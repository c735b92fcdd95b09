import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { controls } from '../ui/controls.ts';
import '../ui/dialog.ts';

export interface Shortcut {
  /** As `Ctrl+Shift+Enter`. `Ctrl` is also the Mac's command key. */
  readonly keys: readonly string[];
  readonly label: string;
  /** Absent where the key belongs to one part of the page, which handles it itself. */
  readonly run?: () => void;
}

export type ShortcutGroups = Readonly<Record<string, readonly Shortcut[]>>;

function nameOf({ ctrlKey, metaKey, altKey, shiftKey, key }: KeyboardEvent): string {
  const modifiers = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && key.length > 1 && 'Shift'];
  return [...modifiers.filter(Boolean), key.length === 1 ? key.toUpperCase() : key].join('+');
}

function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  return target instanceof HTMLElement && (target.isContentEditable || target.matches('input, textarea, select'));
}

/** Handles the page's keys, and lists them. */
@customElement('bf-shortcuts')
export class Shortcuts extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: contents;
      }
      bf-dialog {
        --dialog-width: 820px;
      }
      .groups {
        columns: 340px;
        column-gap: 32px;
      }
      section {
        break-inside: avoid;
        padding-bottom: 14px;
      }
      h3 {
        margin: 0 0 4px;
        font-size: var(--bf-size);
        font-weight: 600;
      }
      dl {
        display: grid;
        grid-template-columns: 1fr auto;
        gap: 5px 12px;
        margin: 0;
      }
      dd {
        margin: 0;
        text-align: right;
      }
    `,
  ];

  @property({ attribute: false }) groups: ShortcutGroups = {};
  @state() private isOpen = false;

  override connectedCallback(): void {
    super.connectedCallback();
    // Captured, so that these win over the editor's own keys.
    addEventListener('keydown', this.pressed, { capture: true });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('keydown', this.pressed, { capture: true });
  }

  show(): void {
    this.isOpen = true;
  }

  private readonly pressed = (event: KeyboardEvent): void => {
    const name = nameOf(event);
    const isInDialog = event.composedPath().some((target) => target instanceof HTMLDialogElement);
    if (isInDialog || (name.length === 1 && isTyping(event))) return;
    const shortcut = Object.values(this.groups).flat().find(({ keys, run }) => run && keys.includes(name));
    if (shortcut?.run === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    shortcut.run();
  };

  protected override render(): TemplateResult {
    const row = ({ keys, label }: Shortcut): TemplateResult =>
      html`<dt>${label}</dt>
        <dd>${keys.map((key) => html` <kbd>${key}</kbd>`)}</dd>`;
    const group = ([title, shortcuts]: [string, readonly Shortcut[]]): TemplateResult =>
      html`<section>
        <h3>${title}</h3>
        <dl>${shortcuts.map(row)}</dl>
      </section>`;
    return html`<bf-dialog heading="Keyboard shortcuts" .open=${this.isOpen} @close=${() => (this.isOpen = false)}>
      <div class="groups" tabindex="0">${Object.entries(this.groups).map(group)}</div>
    </bf-dialog>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'bf-shortcuts': Shortcuts;
  }
}
