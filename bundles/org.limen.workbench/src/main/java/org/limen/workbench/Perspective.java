package org.limen.workbench;

import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.limen.workbench.views.LibraryView;
import org.limen.workbench.views.ResultsView;
import org.limen.workbench.views.VerdictView;

/** The layout: the library, the tabs, and the verdict above the results, which get most room. */
public final class Perspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    String tabs = layout.getEditorArea();
    layout.addStandaloneView(LibraryView.ID, false, IPageLayout.LEFT, 0.185f, tabs);
    layout.addStandaloneView(ResultsView.ID, false, IPageLayout.RIGHT, 0.345f, tabs);
    layout.addStandaloneView(VerdictView.ID, false, IPageLayout.TOP, 0.225f, ResultsView.ID);
  }
}
