package org.limen.workbench.views;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IViewSite;

/**
 * Gives the verdict the height that its answer needs, until the user drags it to another. While one
 * tab is in front it only grows, so that the chart holds still under a moving slider.
 */
final class VerdictHeight {
  private static final String SET = "org.limen.workbench.verdictShare";
  private static final int WHOLE = 10_000;
  private static final double MOST = 0.55;
  private static final int LEAST_PIXELS = 110;

  private final MUIElement pane;
  private final Control control;
  private final Map<String, String> memory;
  private int held;

  VerdictHeight(IViewSite site, Control control) {
    this.control = control;
    pane = site.getService(MPart.class).getCurSharedRef();
    memory = pane == null ? new HashMap<>() : pane.getPersistedState();
  }

  /** Lets it shrink again, as for another tab. */
  void release() {
    held = 0;
  }

  /** Makes room for so many pixels, as far as the results can spare them. */
  void fit(int pixels) {
    if (pane == null || pane.getParent() == null || pane.getParent().getChildren().size() != 2) {
      return;
    }
    List<MUIElement> both = pane.getParent().getChildren();
    MUIElement results = both.get(1 - both.indexOf(pane));
    boolean dragged =
        !memory.getOrDefault(SET, pane.getContainerData()).equals(pane.getContainerData());
    if (dragged
        || !(pane.getWidget() instanceof Control own)
        || !(results.getWidget() instanceof Control other)) {
      return;
    }
    int total = own.getSize().y + other.getSize().y;
    if (total < LEAST_PIXELS || control.getSize().x == 0) {
      return;
    }
    held = Math.max(held, Math.max(pixels, LEAST_PIXELS));
    int height = (int) Math.min(held + own.getSize().y - control.getSize().y, MOST * total);
    if (Math.abs(height - own.getSize().y) > 2) {
      int share = Math.ceilDiv(WHOLE * height, total);
      pane.setContainerData(Integer.toString(share));
      results.setContainerData(Integer.toString(WHOLE - share));
    }
    memory.put(SET, pane.getContainerData());
  }
}
