import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { BusyflagDemoElement } from '../api/element.d.ts';
import { headingOf } from '../firmware/places.ts';
import type { Moment } from '../link.ts';
import { controls } from '../ui/controls.ts';
import { icon, iconButton } from '../ui/icons.ts';
import { withCode } from '../ui/with-code.ts';
import type { DemoRun, Parts } from './run.ts';
import { codeOf } from './source.ts';
import { demoStyles } from './styles.ts';
import { HostTheme } from './theme.ts';

/** A demo starts when it is this near to the window. */
const LOOK_AHEAD = '100px';

function partsOf(show: string | null): Parts {
  const words = show?.toLowerCase().split(/[\s,+]+/) ?? [];
  const [timing, editor] = [words.includes('timing'), words.includes('editor')];
  return { timing, editor, display: words.includes('display') || !timing };
}

/** Documentation sites turn pages with the arrow keys, and search with letters. */
function keepKey(event: Event): void {
  event.stopPropagation();
}

/** A live demo in someone else's page. `docs/embedding.md` describes it. */
export class BusyflagDemo extends LitElement implements BusyflagDemoElement {
  static override styles = [controls, demoStyles];

  /** The playground of demos that name none. */
  static playground: string | undefined;

  @property() src: string | null = null;
  @property() show: string | null = null;
  @property() theme: 'light' | 'dark' | null = null;
  @property() playground: string | null = null;
  @property({ type: Boolean, attribute: 'close-up' }) closeUp = false;
  @property({ attribute: false }) moment: Moment = {};

  @state() private run: DemoRun | undefined;
  @state() private failure: string | undefined;

  readonly #hostTheme = new HostTheme(this);
  readonly #sight = new IntersectionObserver((entries) => this.#seen(entries.at(-1)?.isIntersecting ?? false), { rootMargin: LOOK_AHEAD });
  readonly #edits = new MutationObserver(() => this.#reload());
  #isInSight = false;
  #wasDark = false;
  /** Stands for the start that is under way or done, so that one that has been overtaken can tell. */
  #attempt: symbol | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#sight.observe(this);
    this.#edits.observe(this, { childList: true, characterData: true, subtree: true, attributeFilter: ['lang'] });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#sight.disconnect();
    this.#edits.disconnect();
    this.#isInSight = false;
    this.#reload();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('src') || changed.has('show') || changed.has('moment')) this.#reload();
    if (this.run?.display) this.run.display.closeUp = this.closeUp;
  }

  protected override updated(): void {
    if (this.#wasDark !== this.#isDark) this.run?.timing?.restyle();
    this.#wasDark = this.#isDark;
  }

  protected override render(): TemplateResult {
    const { run } = this;
    const { display, timing, editor } = partsOf(this.show);
    return html`${this.#hostTheme.probe}
      <div class="frame ${this.#isDark ? 'dark' : ''}" part="frame" lang="en" role="group" aria-label="Busyflag demo" @keydown=${keepKey} @keypress=${keepKey} @keyup=${keepKey}>
        ${display || editor
          ? html`<div class="top">
              ${editor && (run === undefined || run.editor) ? html`<div class="code">${run?.editor}</div>` : nothing} ${display ? html`<div class="stage">${run?.display}</div>` : nothing}
            </div>`
          : nothing}
        ${timing ? html`<div class="diagram">${run?.timing}</div>` : nothing} ${this.#problem()}
        <footer>${run ? this.#controls(run) : nothing}</footer>
      </div>`;
  }

  get #isDark(): boolean {
    return this.theme === 'dark' || (this.theme !== 'light' && this.#hostTheme.isDark);
  }

  /** The gravest problem, since a demo of a mistake should say what it is. */
  #problem(): TemplateResult | typeof nothing {
    const problems = this.run?.problems.filter(({ severity }) => severity !== 'hint') ?? [];
    const gravest = problems.find(({ severity }) => severity === 'error') ?? problems[0];
    const { severity = 'error', message = this.failure } = gravest ?? {};
    if (message === undefined) return nothing;
    const heading = headingOf(gravest ?? {});
    const more = problems.length > 1 ? html`<span class="muted">(and ${problems.length - 1} more)</span>` : nothing;
    return html`<p class="problem ${severity}">
      ${icon(severity)}<span>${heading === undefined ? nothing : html`<b>${heading}</b>`} ${withCode(message)} ${more}</span>
    </p>`;
  }

  #controls({ player, fragment }: DemoRun): TemplateResult {
    const playground = this.playground ?? BusyflagDemo.playground ?? '';
    const act = (action: () => void) => () => {
      action();
      this.requestUpdate();
    };
    return html`${iconButton('restart', 'Restart', act(() => player.restart()))}
    ${player.state === 'running' ? iconButton('pause', 'Pause', act(() => player.pause())) : nothing}
    ${player.state === 'paused' ? iconButton('play', 'Run', act(() => player.play())) : nothing}
    ${playground === '' || fragment === undefined ? nothing : html`<a href=${playground + fragment} target="_blank" rel="noopener">Open in playground</a>`}`;
  }

  #seen(isInSight: boolean): void {
    this.#isInSight = isInSight;
    if (this.run) this.run.player.resting = !isInSight;
    if (isInSight && this.#attempt === undefined) void this.#start();
    this.requestUpdate();
  }

  #reload(): void {
    this.run?.dispose();
    [this.run, this.failure, this.#attempt] = [undefined, undefined, undefined];
    if (this.#isInSight) void this.#start();
  }

  async #start(): Promise<void> {
    const attempt = (this.#attempt = Symbol());
    let run: DemoRun;
    try {
      const [code, { DemoRun }] = await Promise.all([codeOf(this, this.src), import('./run.ts')]);
      run = await DemoRun.load(code, partsOf(this.show), () => this.requestUpdate());
    } catch (error) {
      // It is tried again when it next comes into sight.
      if (attempt === this.#attempt) [this.failure, this.#attempt] = [`This demo could not be loaded. ${error instanceof Error ? error.message : ''}`, undefined];
      return;
    }
    if (attempt !== this.#attempt) {
      run.dispose();
      return;
    }
    [this.run, this.failure] = [run, undefined];
    run.player.resting = !this.#isInSight;
    run.start(this.moment);
  }
}

if (customElements.get('busyflag-demo') === undefined) customElements.define('busyflag-demo', BusyflagDemo);
