package org.limen.workbench.editors;

import java.util.List;
import java.util.Map;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;

/**
 * Shares the window's width between the tabs and the results. Text needs more room than the form,
 * so each has its own width, and each keeps the one that the user last dragged it to.
 */
public final class Panes {
  /** The ids of the views in the plug-in's manifest. */
  public static final String LIBRARY = "org.limen.workbench.library";

  public static final String VERDICT = "org.limen.workbench.verdict";
  public static final String RESULTS = "org.limen.workbench.results";

  private static final String FOR_TEXT = "org.limen.workbench.forText";
  private static final String OTHER_SHARE = "org.limen.workbench.otherShare";
  private static final double TEXT_SHARE = 0.58;

  private Panes() {}

  /** Puts the layout back as it was at the first start. */
  public static void reset() {
    Tabs.page().resetPerspective();
    Tabs.page()
        .getWorkbenchWindow()
        .getService(MWindow.class)
        .getPersistedState()
        .keySet()
        .removeAll(List.of(FOR_TEXT, OTHER_SHARE));
    Tabs.front().ifPresent(Panes::fitTo);
  }

  /** Gives a view the keyboard. */
  public static void focus(String view) {
    IViewPart part = Tabs.page().findView(view);
    Tabs.page().activate(part);
    part.setFocus();
  }

  /** Takes the keyboard to the results, or from there back to the tab in front. */
  public static void toggleResults() {
    if (Tabs.page().getActivePart() == Tabs.page().findView(RESULTS)) {
      Tabs.front().ifPresent(Tabs.page()::activate);
    } else {
      focus(RESULTS);
    }
  }

  /** Gives the tabs the width for what this one shows. */
  public static void fitTo(SessionTab tab) {
    MWindow window = tab.getSite().getService(MWindow.class);
    MUIElement tabs =
        tab.getSite().getService(EModelService.class).find(IPageLayout.ID_EDITOR_AREA, window);
    if (tabs == null || tabs.getParent() == null || tabs.getParent().getChildren().size() != 2) {
      return;
    }
    Map<String, String> memory = window.getPersistedState();
    String forText = Boolean.toString(tab.sourceInView().isPresent());
    if (forText.equals(memory.getOrDefault(FOR_TEXT, "false"))) {
      return;
    }
    List<MUIElement> both = tabs.getParent().getChildren();
    MUIElement results = both.get(1 - both.indexOf(tabs));
    int own = Integer.parseInt(tabs.getContainerData());
    int total = own + Integer.parseInt(results.getContainerData());
    double share =
        Double.parseDouble(memory.getOrDefault(OTHER_SHARE, Double.toString(TEXT_SHARE)));
    memory.put(FOR_TEXT, forText);
    memory.put(OTHER_SHARE, Double.toString(own / (double) total));
    tabs.setContainerData(Long.toString(Math.round(share * total)));
    results.setContainerData(Long.toString(total - Math.round(share * total)));
  }
}
