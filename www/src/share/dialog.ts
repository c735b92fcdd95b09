import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { formatTime, type Period } from '../../wasm/busyflag.js';
import { DialogPart } from '../app/dialog-part.ts';
import type { Code } from '../code.ts';
import { refusal } from '../engine/load.ts';
import { controls } from '../ui/controls.ts';
import { form, segments, tick } from '../ui/form.ts';
import { linkTo } from './address.ts';
import './copy.ts';
import { besideQr } from './link-styles.ts';
import './picture-page.ts';
import './qr.ts';
import { elementSnippet, iframeSnippet, type Part } from './snippets.ts';

const PAGES = ['Link', 'Embed', 'Picture'] as const;

@customElement('bf-share')
export default class ShareDialog extends DialogPart {
  static override styles = [
    controls,
    form,
    besideQr,
    css`
      bf-dialog {
        --dialog-width: 560px;
      }
      .options {
        gap: 0 16px;
      }
    `,
  ];

  protected readonly heading = 'Share';
  @state() private page: (typeof PAGES)[number] = 'Link';
  @state() private ticked = { instant: false, view: false, timing: false, editor: false, iframe: false };
  /** As they were when the dialog opened, since the run goes on behind it. */
  #instant = 0;
  #view: Period = [0, 0];

  override show(): void {
    const { code, diagram, engine } = this.workbench;
    const { from, to } = diagram.view;
    [this.#instant, this.#view] = [engine.time, [Math.max(from, 0), to]];
    this.page = code === undefined ? 'Picture' : 'Link';
    super.show();
  }

  protected override body(): TemplateResult {
    return html`<div class="stack">${segments(PAGES, this.page, (page) => (this.page = page))} ${this.content()}</div>`;
  }

  private content(): TemplateResult {
    const { workbench } = this;
    if (this.page === 'Picture') return html`<bf-picture-page .workbench=${workbench}></bf-picture-page>`;
    const { code, firmware } = workbench;
    if (code === undefined) return html`<p>A link holds code or a firmware, and this is a capture. Send its file instead.</p>`;
    try {
      return this.page === 'Link' ? this.link(code) : this.embed(code);
    } catch (error) {
      return html`<p class="fault" role="alert">${refusal(error)} ${firmware ? 'Send its file' : 'Save the code as a file'} instead.</p>`;
    }
  }

  private option(name: keyof typeof this.ticked, label: unknown): TemplateResult {
    return tick(label, this.ticked[name], (checked) => (this.ticked = { ...this.ticked, [name]: checked }));
  }

  private link(code: Code): TemplateResult {
    const { documents, firmware } = this.workbench;
    const { instant, view } = this.ticked;
    const link = linkTo(code, { instant: instant ? this.#instant : undefined, view: view ? this.#view : undefined });
    const [at, from, to] = [this.#instant, ...this.#view].map((time) => formatTime(time, false));
    return html`<bf-copy label="Link" eager .text=${link}></bf-copy>
      <div class="beside-qr">
        <div class="stack">
          <div>
            ${this.option('instant', html`Pause at this instant <span class="muted">(${at})</span>`)}
            ${this.option('view', html`Keep the diagram's view <span class="muted">(${from} to ${to})</span>`)}
          </div>
          <p class="muted">${firmware ? 'The firmware, with the sources that you gave,' : 'The code'} is in the link itself, and is sent to no server. Whoever opens it keeps their own drafts.</p>
          ${documents.exercise === undefined ? nothing : html`<p>This link holds your answer, so you can hand it in.</p>`}
        </div>
        <bf-qr .link=${link}></bf-qr>
      </div>`;
  }

  private embed(code: Code): TemplateResult {
    const parts: Part[] = ['display', ...(['timing', 'editor'] as const).filter((part) => this.ticked[part])];
    const snippet = (this.ticked.iframe ? iframeSnippet : elementSnippet)(code, parts);
    return html`<div class="row options">
        ${this.option('timing', 'With the diagram')} ${this.workbench.firmware ? nothing : this.option('editor', 'Editable')} ${this.option('iframe', 'As an iframe')}
      </div>
      <bf-copy label="Snippet" .text=${snippet}></bf-copy>
      <p class="muted">
        Paste this into any page. <a href="manual/embedding.html" target="_blank">The manual</a> shows how to make demos of the code blocks in mdBook,
        Sphinx and MkDocs.
      </p>`;
  }
}
