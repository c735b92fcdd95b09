import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const highlighting = HighlightStyle.define([
  { tag: [tags.keyword, tags.bool, tags.self], color: 'var(--bf-keyword)' },
  { tag: [tags.number, tags.unit], color: 'var(--bf-number)' },
  { tag: [tags.string, tags.character, tags.escape], color: 'var(--bf-string)' },
  { tag: [tags.typeName, tags.macroName, tags.atom, tags.meta, tags.namespace], color: 'var(--bf-name)' },
  { tag: tags.comment, color: 'var(--bf-muted)' },
]);

function underline(colour: string, style: string): Record<string, string> {
  return {
    backgroundImage: 'none',
    paddingBottom: '0',
    textDecoration: `underline ${style} var(${colour}) 1px`,
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  };
}

const theme = EditorView.theme({
  '&': { height: '100%', background: 'var(--bf-panel)', color: 'var(--bf-text)', fontSize: 'var(--bf-size)' },
  // A phone zooms in on an editor whose text is any smaller.
  '@media (max-width: 760px), (pointer: coarse)': { '.cm-content': { fontSize: 'max(16px, 1em)' }, '.cm-scroller.cm-scroller': { lineHeight: 'max(23px, var(--bf-row))' } },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--bf-mono)', lineHeight: 'calc(19px * var(--bf-scale, 1))', scrollbarWidth: 'thin', scrollbarColor: 'var(--bf-line-strong) transparent', containerType: 'inline-size' },
  '.cm-content': { padding: '6px 0', caretColor: 'var(--bf-text)' },
  // The rest of a line that wraps is indented.
  '.cm-line': { position: 'relative', padding: '0 8px 0 calc(8px + 2ch)', textIndent: '-2ch' },
  '.cm-gutters': { border: 'none', background: 'var(--bf-panel)', color: 'var(--bf-muted)' },
  '.cm-lineNumbers .cm-gutterElement': { padding: '0 6px 0 0', minWidth: '22px', fontSize: 'var(--bf-tiny)', cursor: 'pointer' },
  '.cm-activeLineGutter': { background: 'none', color: 'var(--bf-text)' },
  '.cm-activeLine': { background: 'none' },
  '&.cm-focused .cm-activeLine:not(.cm-now)': { background: 'var(--bf-raised)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--bf-selection)' },
  '.cm-now': { background: 'var(--bf-selection)', boxShadow: 'inset 2px 0 var(--bf-accent)' },
  '.cm-specialChar': { color: 'var(--bf-error)' },

  '.cm-breakpoints .cm-gutterElement': { width: '20px', cursor: 'pointer', position: 'relative' },
  '.cm-breakpoint, .cm-breakpoints .cm-gutterElement:empty:hover::after': {
    content: '""',
    position: 'absolute',
    top: 'calc(0.5lh - 5px)',
    left: '6px',
    width: '10px',
    height: '10px',
    borderRadius: '50%',
    background: 'var(--bf-error)',
  },
  '.cm-breakpoints .cm-gutterElement:empty:hover::after': { opacity: '0.3' },

  '.cm-lintRange-error': underline('--bf-error', 'wavy'),
  '.cm-lintRange-warning': underline('--bf-warning', 'wavy'),
  '.cm-lintRange-hint': underline('--bf-hint', 'dotted'),
  '.cm-diagnostic': { maxWidth: 'min(480px, 90vw)', padding: '6px 10px', font: 'var(--bf-size)/1.45 var(--bf-sans)' },
  '.cm-tooltip code': { fontFamily: 'var(--bf-mono)', fontSize: 'var(--bf-small)' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--bf-error)' },
  '.cm-diagnostic-warning': { borderLeft: '3px solid var(--bf-warning)' },
  '.cm-diagnostic-hint': { borderLeft: '3px solid var(--bf-hint)' },
  '.cm-diagnosticAction': { background: 'var(--bf-accent)', color: 'var(--bf-panel)', padding: '2px 8px' },

  '.cm-tooltip': {
    border: '1px solid var(--bf-line-strong)',
    borderRadius: '4px',
    background: 'var(--bf-panel)',
    boxShadow: '0 4px 16px #0003',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--bf-mono)', maxHeight: '16em' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '2px 8px', lineHeight: '1.4' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--bf-selection)', color: 'var(--bf-text)' },
  '.cm-completionDetail': { color: 'var(--bf-muted)', fontStyle: 'normal' },
  '.cm-tooltip.cm-completionInfo': { padding: '6px 10px', font: 'var(--bf-size)/1.45 var(--bf-sans)' },
  '.cm-panels': { background: 'var(--bf-raised)', color: 'var(--bf-text)', borderColor: 'var(--bf-line)' },
  '.cm-textfield, .cm-button': { background: 'var(--bf-panel)', border: '1px solid var(--bf-line-strong)', fontSize: 'var(--bf-small)' },
  '.cm-panel.cm-search [name=close]': { color: 'var(--bf-text)' },
  '.cm-searchMatch': { background: 'var(--bf-selection)', outline: '1px solid var(--bf-accent)' },
});

export const look: Extension = [theme, syntaxHighlighting(highlighting)];
