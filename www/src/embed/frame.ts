// embed.html: one demo that fills the window, for sites that allow only iframes.
import { loadEngine } from '../engine/load.ts';
import { targetOf } from '../link.ts';
import { BusyflagDemo } from './site.ts';

function message(text: string): Element {
  return Object.assign(document.createElement('p'), { textContent: text });
}

async function content(): Promise<Element> {
  let target = targetOf(location.hash);
  if (target && 'example' in target) {
    const path = target.example;
    const code = (await import('../examples.ts')).exampleAt(path);
    target = code ? { code, moment: {} } : { fault: `There is no example ${path}.` };
  }
  if (target && 'fault' in target) return message(target.fault);
  if (!target || !('code' in target)) return message("This address has no code after its #. The playground's Share button makes one that has.");
  const options = new URLSearchParams(location.search);
  const demo = Object.assign(new BusyflagDemo(), { lang: target.code.language, textContent: target.code.source, moment: target.moment });
  for (const name of ['show', 'theme', 'close-up']) if (options.has(name)) demo.setAttribute(name, options.get(name) ?? '');
  return demo;
}

async function show(): Promise<void> {
  const shown = await loadEngine().then(content, (error: unknown) => message(`This demo could not be loaded (${String(error)}).`));
  document.body.replaceChildren(shown);
}

addEventListener('hashchange', () => void show());
void show();
