import type { App } from './app.ts';
import type { ShortcutGroups } from './shortcuts.ts';

/** Every key of the page. */
export function keys(app: App): ShortcutGroups {
  const { workbench } = app;
  const { player, selection } = workbench;
  return {
    Running: [
      { keys: ['F8', 'Ctrl+Enter'], label: 'Run or pause', run: () => app.transport.toggle() },
      { keys: ['Shift+F8', 'Ctrl+Shift+Enter'], label: 'Restart', run: () => player.restart() },
      { keys: ['F10', 'Ctrl+.'], label: 'Step forward', run: () => app.transport.step(true) },
      { keys: ['F7', 'Ctrl+,'], label: 'Step back', run: () => app.transport.step(false) },
      { keys: ['F2'], label: 'Step by line, cycle or edge', run: () => app.transport.nextUnit() },
      { keys: ['Alt+PageUp'], label: 'Faster', run: () => app.transport.changeSpeed(1) },
      { keys: ['Alt+PageDown'], label: 'Slower', run: () => app.transport.changeSpeed(-1) },
    ],
    Editor: [
      { keys: ['F9'], label: 'Breakpoint on this line', run: () => workbench.source.toggleBreakpoint() },
      { keys: ['F4'], label: 'Go to when this line ran', run: () => selection.chooseLine(workbench.source.caretLine, true) },
      { keys: ['Ctrl+Space'], label: 'Complete; after cmd, list instructions' },
      { keys: ['Ctrl+/'], label: 'Comment or uncomment' },
      { keys: ['Ctrl+F'], label: 'Find and replace' },
      { keys: ['Esc, Tab'], label: 'Leave the editor' },
    ],
    'In the timing diagram': [
      { keys: ['+', '-', '0'], label: 'Zoom in, out, or to the whole run' },
      { keys: ['←', '→'], label: 'Pan' },
      { keys: ['Shift+←', 'Shift+→'], label: 'Edge before, next edge' },
      { keys: ['P', 'N', 'Z'], label: 'Cycle before, next cycle, zoom to it' },
      { keys: ['M', 'A', 'B'], label: 'Measure by dragging, drop a cursor' },
      { keys: ['L'], label: 'Show current traffic, or hold the view' },
      { keys: ['G'], label: 'Fold idle gaps' },
      { keys: ['D'], label: 'Show every pin' },
      { keys: ['Esc'], label: 'Clear the cursors and the chosen cycle' },
    ],
    Page: [
      { keys: ['F6'], label: 'Next pane', run: () => app.focusPane(1) },
      { keys: ['Shift+F6'], label: 'Pane before', run: () => app.focusPane(-1) },
      { keys: ['Arrows'], label: 'Move among dots, cells, rows or tabs' },
      { keys: ['Enter'], label: 'Go to what wrote this dot or cell' },
      { keys: ['Ctrl+O'], label: 'Open a capture or code', run: () => app.chooseFile() },
      { keys: ['Ctrl+S'], label: 'Save the code as a file', run: () => app.workbench.documents.saveFile() },
      { keys: ['F1', '?'], label: 'This list', run: () => app.shortcuts.show() },
    ],
  };
}
