import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Switch } from '../../wasm/busyflag.js';
import { Part } from '../app/part.ts';
import { controls } from '../ui/controls.ts';
import { panel } from './panel.ts';

/** A switch for each pin and a strobe button. They do nothing but add lines to the code. */
@customElement('bf-by-hand')
export class ByHand extends Part {
  static override styles = [
    controls,
    panel,
    css`
      .scrolls {
        padding: 12px 14px;
      }
      .board,
      .bank {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 8px 18px;
      }
      .bank {
        gap: 3px;
      }
      [role='switch'] {
        flex-direction: column;
        gap: 3px;
        min-width: 3.2em;
        height: auto;
        padding: 4px 2px;
        border-color: transparent;
        font: var(--bf-tiny) var(--bf-mono);
      }
      .slide {
        display: flex;
        align-items: end;
        width: 2.2em;
        height: 4.2em;
        padding: 1px;
        border: 1px solid var(--bf-line-strong);
        border-radius: 4px;
        background: var(--bf-stage);
      }
      .slide span {
        flex: 1;
        border-radius: 2px;
        background: var(--bf-muted);
        color: var(--bf-panel);
        line-height: 1.9;
      }
      [aria-checked='true'] .slide {
        align-items: start;
      }
      [aria-checked='true'] .slide span {
        background: var(--bf-ok);
      }
      .slide.floating {
        align-items: center;
      }
      .slide.floating span {
        background: none;
        color: var(--bf-muted);
      }
      .byte {
        width: 4ch;
        margin-left: 6px;
      }
      .added {
        min-height: 1lh;
        font-size: var(--bf-small);
      }
      p {
        margin: 4px 0 0;
        line-height: 1.6;
      }
    `,
  ];

  /** The lines that the last press added. */
  @state() private added = '';

  protected override render(): TemplateResult {
    const { engine, documents, editor } = this.workbench;
    const isAdded = this.added !== '' && editor.code.source.endsWith(this.added);
    const obstacle = this.obstacle();
    const switches = engine.switches();
    const data = switches.filter(({ isData }) => isData).reverse();
    const start = (label: string, initialised: boolean): TemplateResult =>
      html`<button class="link" @click=${() => documents.create({ language: 'lcd', source: engine.lesson(initialised) })}>${label}</button>`;
    const bank = (pins: Switch[]): TemplateResult[] => pins.map((pin) => this.switch(pin, obstacle !== undefined));
    return html`<div class="scrolls">
      <div class="board">
        <div class="bank">${bank(switches.filter(({ isData }) => !isData))}</div>
        ${data.length > 0 ? html`<div class="bank">${bank(data)}<span class="byte mono">${hexOf(data)}</span></div>` : nothing}
        <button class="primary" ?disabled=${obstacle !== undefined} @click=${() => this.add(engine.strobe())}>
          Strobe ${engine.strobePin}
        </button>
      </div>
      <p class="added" role="status">${isAdded ? html`Added: <span class="mono">${this.added.trim().replaceAll('\n', ' · ')}</span>` : nothing}</p>
      <p class="muted">
        ${obstacle ?? 'Each switch adds its line to the code; undo takes it back.'} Start afresh
        ${start('from power-on', false)} or ${start('with the module initialised', true)}.
      </p>
    </div>`;
  }

  private add(lines: string): void {
    this.workbench.append(lines);
    this.added = lines;
  }

  /** Why lines that were added now would not run. */
  private obstacle(): string | undefined {
    const { editor, engine, capture, isStale } = this.workbench;
    if (capture !== undefined) return `${capture} is driving the module, so its pins cannot be changed.`;
    if (editor.language === 'rs') return 'The switches write sequences, and this is a script.';
    if (isStale) return 'The switches wait until the code compiles.';
    return engine.hasEnded ? undefined : 'The switches wait until the code has run to its end.';
  }

  private switch({ pin, level }: Switch, disabled: boolean): TemplateResult {
    const flip = (): void => this.add(this.workbench.engine.flip(pin));
    return html`<button role="switch" aria-label=${pin} aria-checked=${level === '1'} ?disabled=${disabled} @click=${flip}>
      <span class="slide ${level === 'z' ? 'floating' : ''}"><span>${level}</span></span>${pin}
    </button>`;
  }
}

/** The data switches, highest bit first, as a datasheet prints a byte. */
function hexOf(data: readonly Switch[]): string {
  const value = data.reduce((bits, { level }) => bits * 2 + (level === '1' ? 1 : 0), 0);
  return `${value.toString(16).toUpperCase().padStart(data.length / 4, '0')}h`;
}
