import { ViewPlugin } from '@codemirror/view';

/** When the editor shrinks, as for a list of problems or a phone's keyboard, a caret that was in sight stays so. */
export const keepCaret = ViewPlugin.define((view) => {
  const { scrollDOM } = view;
  let height = 0;
  const resizes = new ResizeObserver(() => {
    const caret = view.lineBlockAt(view.state.selection.main.head).bottom + view.documentPadding.top - scrollDOM.scrollTop;
    const { clientHeight } = scrollDOM;
    if (clientHeight > 0 && caret > clientHeight && caret <= height + 1) scrollDOM.scrollTop += caret - clientHeight + view.documentPadding.bottom;
    height = clientHeight;
  });
  resizes.observe(scrollDOM);
  return { destroy: () => resizes.disconnect() };
});
