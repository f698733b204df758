package org.limen.editor;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;

/** The context menu, which is also where users learn the editor's keys. */
record EditorMenu(Menu menu, SourceEditor editor) {
  void fill() {
    for (MenuItem item : menu.getItems()) {
      item.dispose();
    }
    SourceViewer viewer = editor.viewer();
    int keys = SWT.MOD1 | '1';
    for (var fix : editor.fixesAtCaret()) {
      add(fix.label(), keys, viewer.isEditable(), () -> editor.apply(fix));
      keys = 0;
    }
    add("Next Problem", SWT.F8, !editor.problems().isEmpty(), editor::nextProblem);
    if (editor instanceof ModelEditor model) {
      boolean onName = model.symbolAt(editor.caret()).isPresent();
      add(
          "Fix All",
          SWT.MOD1 | SWT.SHIFT | '1',
          viewer.isEditable() && model.problems().stream().anyMatch(FixAll::mends),
          model::fixAll);
      add("Read as Printed Equations…", 0, viewer.isEditable(), model::readAsPrinted);
      add("Go to Definition", SWT.F3, onName, model::goToDefinition);
      add("Rename…", SWT.F2, onName && viewer.isEditable(), model::askForName);
      operation("Complete", SWT.CTRL | ' ', ISourceViewer.CONTENTASSIST_PROPOSALS);
    }
    new MenuItem(menu, SWT.SEPARATOR);
    operation("Cut", SWT.MOD1 | 'X', ITextOperationTarget.CUT);
    operation("Copy", SWT.MOD1 | 'C', ITextOperationTarget.COPY);
    operation("Paste", SWT.MOD1 | 'V', ITextOperationTarget.PASTE);
    new MenuItem(menu, SWT.SEPARATOR);
    add("Find and Replace", SWT.MOD1 | 'F', true, editor::openFind);
    add("Toggle Comment", SWT.MOD1 | '/', viewer.isEditable(), () -> Edits.toggleComment(viewer));
  }

  private void operation(String label, int keys, int operation) {
    SourceViewer viewer = editor.viewer();
    add(label, keys, viewer.canDoOperation(operation), () -> viewer.doOperation(operation));
  }

  private void add(String label, int keys, boolean enabled, Runnable action) {
    MenuItem item = new MenuItem(menu, SWT.PUSH);
    item.setText(
        label.replace("&", "&&") + (keys == 0 ? "" : "\t" + Action.convertAccelerator(keys)));
    item.setEnabled(enabled);
    item.addListener(SWT.Selection, event -> action.run());
  }
}
