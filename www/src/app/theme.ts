// The page's colours, which are the system's choice until the user makes their own, and the size of its text.
import { css } from 'lit';
import { preference, setPreference } from '../store/preferences.ts';
import { Signal } from '../ui/signal.ts';
import { darkColours, lightColours, typefaces } from '../ui/theme.ts';

const sheet = css`
  :root {
    ${lightColours}
    ${typefaces}
  }
  :root[data-theme='dark'] {
    ${darkColours}
  }
  :root[data-large-text] {
    --bf-scale: 1.3;
  }
`;

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

/** Canvases must be painted again. */
export const themeChanged = new Signal();

function show(theme: unknown): void {
  const dark = theme === 'dark' || (theme !== 'light' && systemIsDark.matches);
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  themeChanged.emit();
}

export function isDark(): boolean {
  return document.documentElement.dataset.theme === 'dark';
}

export function toggleTheme(): void {
  const theme = isDark() ? 'light' : 'dark';
  setPreference('theme', theme);
  show(theme);
}

export function hasLargeText(): boolean {
  return document.documentElement.hasAttribute('data-large-text');
}

export function toggleLargeText(): void {
  setPreference('largeText', document.documentElement.toggleAttribute('data-large-text'));
  themeChanged.emit();
}

export function applyTheme(): void {
  document.documentElement.toggleAttribute('data-large-text', preference('largeText') === true);
  if (sheet.styleSheet) document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet.styleSheet];
  show(preference('theme'));
  systemIsDark.addEventListener('change', () => show(preference('theme')));
  document.fonts.addEventListener('loadingdone', () => themeChanged.emit());
}
