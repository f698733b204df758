package org.limen.workbench.widgets;

import java.util.List;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** A tinted strip that says what needs attention, with links for what can be done about it. */
public final class Banner {
  private final Composite strip;
  private final Label message;
  private final Links links;

  public Banner(Composite parent) {
    strip = Theme.styled(Controls.grid(parent, 1), "Banner");
    GridLayoutFactory.fillDefaults().margins(14, 7).spacing(0, 4).applyTo(strip);
    message = Controls.paragraph(strip, "");
    links = new Links(strip);
    hide();
  }

  public void show(String text, Choice... offered) {
    Controls.showText(message, text);
    links.show(List.of(offered));
    Controls.show(strip, true);
  }

  public void hide() {
    links.show(List.of());
    Controls.show(strip, false);
  }
}
