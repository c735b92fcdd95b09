// What embed.js and fences.js do when the browser refuses them the rest of the site, for want of a CORS header.
// It is built into both, so it must stay small.
import type { Code } from '../code.ts';
import { watchFences } from './fences.ts';
import { frameHeight } from './frame-height.ts';
import { codeOf, plainFragment, type Program } from './source.ts';

const OPTIONS = ['show', 'theme', 'close-up'];

/** A link holds text, so an ELF is wrapped as docs/firmware.md says. The engine, which would do that, is out of reach. */
async function asText(subject: Code | Program): Promise<Code> {
  if ('source' in subject) return subject;
  const file = new Blob([subject.bytes.slice()]);
  if (subject.bytes[0] !== 0x7f) return { source: await file.text(), language: 'lcd' };
  const packed = await new Response(file.stream().pipeThrough(new CompressionStream('deflate-raw'))).arrayBuffer();
  const digits = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  const program = digits.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return { source: `busyflag firmware 1\nname ${subject.name}\nprogram ${program}\n`, language: 'lcd' };
}

/** Makes each `<busyflag-demo>` an iframe of embed.html, which is on the site's own origin. `script` is a file of the site. */
export function showInFrames(script: string, withFences: boolean): void {
  class FramedDemo extends HTMLElement {
    readonly #root = this.attachShadow({ mode: 'open' });
    readonly #edits = new MutationObserver(() => void this.#show());

    connectedCallback(): void {
      this.#edits.observe(this, { childList: true, characterData: true, subtree: true, attributeFilter: [...OPTIONS, 'lang', 'src'] });
      void this.#show();
    }

    disconnectedCallback(): void {
      this.#edits.disconnect();
    }

    async #show(): Promise<void> {
      try {
        const address = new URL(`embed.html${plainFragment(await asText(await codeOf(this, this.getAttribute('src'))))}`, script);
        for (const name of OPTIONS) if (this.hasAttribute(name)) address.searchParams.set(name, this.getAttribute(name) ?? '');
        const frame = Object.assign(document.createElement('iframe'), { title: 'Busyflag demo', loading: 'lazy', src: address.href });
        const height = frameHeight(/timing/i.test(this.getAttribute('show') ?? ''));
        Object.assign(frame.style, { display: 'block', width: '100%', height: `${height}px`, margin: '1em 0', border: '0' });
        this.#root.replaceChildren(frame);
      } catch (error) {
        this.#root.replaceChildren(`This demo could not be loaded. ${error instanceof Error ? error.message : ''}`);
      }
    }
  }
  if (customElements.get('busyflag-demo') === undefined) customElements.define('busyflag-demo', FramedDemo);
  if (withFences) watchFences();
}
