// What an author pastes into a page to get a demo.
import type { Code } from '../code.ts';
import { frameHeight } from '../embed/frame-height.ts';
import { fragmentOf, siteUrl } from './address.ts';

export type Part = 'display' | 'timing' | 'editor';

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

export function elementSnippet({ source, language }: Code, parts: readonly Part[]): string {
  return [
    `<script src="${escaped(siteUrl('embed.js'))}" defer></script>`,
    `<busyflag-demo lang="${language}" show="${parts.join(' ')}">`,
    // In Markdown, a blank line would end the block of HTML.
    escaped(source.trimEnd()).replace(/\n(?=[ \t]*\n)/g, '&#10;'),
    '</busyflag-demo>',
  ].join('\n');
}

export function iframeSnippet(code: Code, parts: readonly Part[]): string {
  const address = siteUrl(`embed.html?show=${parts.join('+')}`) + fragmentOf(code);
  const height = frameHeight(parts.includes('timing'));
  return [
    `<iframe title="Busyflag demo" width="100%" height="${height}"`,
    `  frameborder="0" loading="lazy"`,
    `  src="${escaped(address)}"></iframe>`,
  ].join('\n');
}
