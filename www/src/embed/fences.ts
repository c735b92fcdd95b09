// Turns the code blocks of a documentation page into demos. mdBook, Sphinx and MkDocs all put a block's language and
// options in classes, on the code or on something around it.
import type { Code } from '../code.ts';

const PARTS = ['timing', 'editor'];
const OPTING_OUT = ['no-demo', 'ignore'];

/** What Sphinx and MkDocs put around a block. */
const WRAPPER = 'div.highlight, div[class*="highlight-"], div.codehilite';

/** What mdBook puts around Rust that has no `fn main`. */
const MAIN = /^#!\[allow\(unused\)\]\s*fn main\(\) \{\n(.*)\}\s*$/s;

function outermost(pre: Element): Element {
  const parent = pre.parentElement;
  return parent?.matches(`pre, ${WRAPPER}`) ? outermost(parent) : pre;
}

function wordsOn(block: Element): string[] {
  const classes = [block, ...block.querySelectorAll('div, pre, code')].map((element) => element.className);
  return classes.join(' ').split(/[\s,]+/).map((word) => word.replace(/^(language|highlight)-/, ''));
}

/** Other Rust is left alone: only a script starts with its module. */
function codeIn(pre: Element, words: readonly string[]): Code | undefined {
  const copy = (pre.querySelector('code') ?? pre).cloneNode(true) as Element;
  for (const number of copy.querySelectorAll('.linenos')) number.remove();
  const source = copy.textContent;
  if (words.includes('lcd')) return { source, language: 'lcd' };
  const script = MAIN.exec(source)?.[1] ?? source;
  const isScript = (words.includes('rust') || words.includes('rs')) && /^\/\/![ \t]*module[ \t]*:/m.test(script);
  return isScript ? { source: script, language: 'rs' } : undefined;
}

/** Puts a demo under each block that has none yet. An editable demo takes its block's place. */
function addDemos(root: ParentNode): void {
  for (const pre of root.querySelectorAll('pre:not(:has(pre))')) {
    const block = outermost(pre);
    const words = wordsOn(block);
    const code = codeIn(pre, words);
    if (code === undefined || OPTING_OUT.some((word) => words.includes(word)) || block.hasAttribute('data-busyflag')) continue;
    const demo = Object.assign(document.createElement('busyflag-demo'), { lang: code.language, textContent: code.source });
    demo.setAttribute('show', ['display', ...PARTS.filter((part) => words.includes(part))].join(' '));
    demo.toggleAttribute('close-up', words.includes('close-up'));
    block.toggleAttribute('data-busyflag');
    block.after(demo);
    if (words.includes('editor')) block.remove();
  }
}

/** Adds demos to the document, now and whenever it gains code blocks. */
export function watchFences(): void {
  const start = (): void => {
    addDemos(document);
    // Some themes turn pages without loading them.
    new MutationObserver((changes) => {
      const added = changes.flatMap(({ addedNodes }) => [...addedNodes]);
      if (added.some((node) => node instanceof Element && (node.matches('pre') || node.querySelector('pre')))) addDemos(document);
    }).observe(document.body, { childList: true, subtree: true });
  };
  if (document.readyState === 'loading') addEventListener('DOMContentLoaded', start);
  else start();
}
