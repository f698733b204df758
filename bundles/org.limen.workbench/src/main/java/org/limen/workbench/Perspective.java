package org.limen.workbench;

import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.limen.workbench.editors.Panes;

/** The layout: the library, the tabs, and the verdict above the results, which get most room. */
public final class Perspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    String tabs = layout.getEditorArea();
    layout.addStandaloneView(Panes.LIBRARY, false, IPageLayout.LEFT, 0.185f, tabs);
    layout.addStandaloneView(Panes.RESULTS, false, IPageLayout.RIGHT, 0.345f, tabs);
    layout.addStandaloneView(Panes.VERDICT, false, IPageLayout.TOP, 0.225f, Panes.RESULTS);
  }
}
