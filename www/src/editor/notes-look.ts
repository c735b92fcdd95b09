import { EditorView } from '@codemirror/view';

export const notesLook = EditorView.theme({
  // Out of the flow, so that a long note is cut short rather than widening the text.
  '.cm-note': {
    position: 'absolute',
    top: '0',
    textIndent: '0',
    whiteSpace: 'nowrap',
    left: 'min(var(--left), 100%)',
    width: 'calc(100cqw - 4.6em - var(--left))',
    display: 'flex',
    // A time with no room wraps out of sight, since half a number would mislead.
    flexWrap: 'wrap',
    justifyContent: 'space-between',
    height: '1lh',
    columnGap: '10px',
    overflow: 'hidden',
    color: 'var(--bf-muted)',
    cursor: 'default',
    userSelect: 'none',
  },
  '.cm-note > span': { fontFamily: 'var(--bf-sans)', fontSize: 'var(--bf-small)', fontVariantNumeric: 'tabular-nums' },
  '.cm-note-meaning': { flex: '1 1 12ch', minWidth: '0', overflow: 'hidden', textOverflow: 'ellipsis' },
  '.cm-note code': { fontFamily: 'var(--bf-mono)' },
  // Where a line runs into the column, its meaning is left for the tooltip.
  '.cm-note-crowded .cm-note-meaning': { flexBasis: '2ch', fontSize: '0' },
  '.cm-note-crowded .cm-note-meaning::before': { content: '"…"', fontSize: 'var(--bf-small)' },
  '@media (hover: none)': { '.cm-note-crowded .cm-note-meaning': { visibility: 'hidden' } },
  '.cm-note-error': { color: 'var(--bf-error)' },
  '.cm-note-warning': { color: 'var(--bf-warning)' },
});
