package org.limen.workbench.editors;

import java.util.Optional;
import org.eclipse.e4.ui.workbench.renderers.swt.TrimmedPartLayout;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabFolder2Listener;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.PlatformUI;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Desk;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Icon;

/**
 * The tabs, in a row across the whole window. The platform's own row is only as wide as the form,
 * which has no room for a second name; the style sheets hide it.
 */
@SuppressWarnings("restriction") // The window's layout has no published way to add a row.
public final class TabBar {
  /** Up to this length a name is never shortened: tabs that do not fit go into a list. */
  private static final int WHOLE_NAME = 48;

  private static final int HEIGHT = 26;

  private final CTabFolder folder;
  private boolean updating;

  private TabBar(Composite parent) {
    folder = Controls.named(new CTabFolder(parent, SWT.FLAT | SWT.NO_FOCUS), "Open tabs");
    folder.setMinimumCharacters(WHOLE_NAME);
    folder.setTabHeight(HEIGHT);
    folder.addListener(
        SWT.Selection,
        event -> {
          // The folder also selects a tab by itself, when the selected one is taken away.
          if (!updating) {
            Tabs.page().activate(tabOf(folder.getSelection()).getPart(true));
          }
        });
    folder.addCTabFolder2Listener(
        CTabFolder2Listener.closeAdapter(
            event -> {
              event.doit = false;
              close((CTabItem) event.item);
            }));
    folder.addListener(
        SWT.MouseUp,
        event ->
            Optional.ofNullable(folder.getItem(new Point(event.x, event.y)))
                .filter(any -> event.button == 2)
                .ifPresent(TabBar::close));
  }

  /** Puts the row at the top of the window. */
  public static void install(Shell window) {
    if (window.getLayout() instanceof TrimmedPartLayout layout) {
      var row = new Composite(window, SWT.NONE);
      GridLayoutFactory.fillDefaults().applyTo(row);
      TabBar bar = new TabBar(row);
      GridDataFactory.fillDefaults().grab(true, false).hint(SWT.DEFAULT, 0).applyTo(bar.folder);
      layout.top = row;
      window.layout();
      Desk.get().resultsChanged().follow(row, bar::update);
      Desk.get().libraryChanged().follow(row, bar::update);
    }
  }

  private static IEditorReference tabOf(CTabItem item) {
    return (IEditorReference) item.getData();
  }

  private static void close(CTabItem item) {
    Tabs.page().closeEditors(new IEditorReference[] {tabOf(item)}, true);
    Desk.get().filesChanged();
  }

  private void update() {
    if (PlatformUI.getWorkbench().isClosing()) {
      return;
    }
    IEditorReference[] tabs = Tabs.page().getEditorReferences();
    updating = true;
    while (folder.getItemCount() > tabs.length) {
      folder.getItem(tabs.length).dispose();
    }
    updating = false;
    for (int i = 0; i < tabs.length; i++) {
      CTabItem item =
          i < folder.getItemCount() ? folder.getItem(i) : new CTabItem(folder, SWT.CLOSE);
      IEditorPart part = tabs[i].getEditor(false);
      Optional<Origin> origin = TabKeeper.originOf(tabs[i]);
      boolean dirty = part != null && part.isDirty();
      item.setData(tabs[i]);
      item.setText(
          (dirty ? "*" : "")
              + Controls.literal(origin.map(each -> new TabInput(each).getName()).orElse("")));
      item.setToolTipText(origin.map(each -> new TabInput(each).getToolTipText()).orElse(""));
      item.setImage(
          (origin.filter(Origin::isModel).isPresent() ? Icon.MODEL : Icon.SCENARIO).image());
      if (part != null && part == Tabs.page().getActiveEditor() && folder.getSelection() != item) {
        folder.setSelection(item);
      }
    }
  }
}
