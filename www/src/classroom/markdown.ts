// Markdown from a stranger. Its tokens are put into templates as text, so none of it can become markup or script.
import { css, html, nothing, type TemplateResult } from 'lit';
import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';

/** Longer text is shown plain, since some patterns take the lexer a time that grows with the square. */
const LONGEST = 10_000;

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: '\u00a0', micro: 'µ', times: '×' };

type Rendered = TemplateResult | string | typeof nothing | Rendered[];

export const prose = css`
  .prose {
    line-height: 1.5;
    overflow-wrap: anywhere;
  }
  .prose :is(p, ul, ol, pre, table, blockquote, h4) {
    margin: 0 0 8px;
  }
  .prose > :last-child {
    margin-bottom: 0;
  }
  .prose :is(ul, ol) {
    padding-left: 20px;
  }
  .prose :is(strong, h4, th) {
    font-weight: 600;
  }
  .prose :is(code, pre) {
    font: var(--bf-small)/1.5 var(--bf-mono);
  }
  .prose pre {
    padding: 6px 9px;
    border-radius: 4px;
    background: var(--bf-raised);
    white-space: pre-wrap;
  }
  .prose :not(pre) > code {
    padding: 0 3px;
    border-radius: 3px;
    background: var(--bf-bg);
  }
  .prose table {
    border-collapse: collapse;
    overflow-wrap: normal;
  }
  .prose :is(th, td) {
    padding: 3px 10px 3px 0;
    border-bottom: 1px solid var(--bf-line);
    text-align: left;
    vertical-align: top;
  }
  .prose blockquote {
    padding-left: 10px;
    border-left: 2px solid var(--bf-line-strong);
  }
`;

export function markdown(text: string): TemplateResult {
  let rendered: Rendered = html`<pre>${text}</pre>`;
  try {
    if (text.length <= LONGEST) rendered = all(Lexer.lex(text), 0);
  } catch {
    // Nested too deeply: it stays plain.
  }
  return html`<div class="prose">${rendered}</div>`;
}

const DEEPEST = 32;

function all(tokens: readonly Token[], depth: number): Rendered {
  if (depth > DEEPEST) throw new RangeError();
  return tokens.map((token) => one(token as MarkedToken, (inner) => all(inner, depth + 1)));
}

function one(token: MarkedToken, inner: (tokens: readonly Token[]) => Rendered): Rendered {
  switch (token.type) {
    case 'paragraph':
      return html`<p>${inner(token.tokens)}</p>`;
    case 'heading':
      return html`<h4>${inner(token.tokens)}</h4>`;
    case 'blockquote':
      return html`<blockquote>${inner(token.tokens)}</blockquote>`;
    case 'list': {
      const items = token.items.map((item) => html`<li>${inner(item.tokens)}</li>`);
      return token.ordered ? html`<ol start=${token.start}>${items}</ol>` : html`<ul>${items}</ul>`;
    }
    case 'table': {
      const row = (cells: Tokens.TableCell[]): TemplateResult =>
        html`<tr>${cells.map(({ header, tokens }) => (header ? html`<th>${inner(tokens)}</th>` : html`<td>${inner(tokens)}</td>`))}</tr>`;
      return html`<table>${[token.header, ...token.rows].map(row)}</table>`;
    }
    case 'code':
      return html`<pre>${token.text}</pre>`;
    case 'codespan':
      return html`<code>${token.text}</code>`;
    case 'strong':
      return html`<strong>${inner(token.tokens)}</strong>`;
    case 'em':
      return html`<em>${inner(token.tokens)}</em>`;
    case 'del':
      return html`<del>${inner(token.tokens)}</del>`;
    case 'link':
    case 'image': // An image would tell its server who is reading, so it is a link too.
      return /^https?:\/\//i.test(token.href)
        ? html`<a href=${token.href} title=${token.href} target="_blank" rel="noopener noreferrer">${inner(token.tokens)}</a>`
        : inner(token.tokens);
    case 'text':
      return token.tokens ? inner(token.tokens) : token.text.replace(/&([a-z]+);/g, (whole, name: string) => (Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] ?? whole) : whole));
    case 'escape':
      return token.text;
    case 'br':
      return html`<br />`;
    case 'hr':
      return html`<hr />`;
    case 'space':
    case 'def':
      return nothing;
    default:
      return token.raw;
  }
}
