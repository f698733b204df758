package org.limen.workbench.widgets;

import java.util.List;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** A tinted strip that says what needs attention, with links for what can be done about it. */
public final class Banner {
  /** Something the user can do from a banner. */
  public record Choice(String label, Runnable action) {
    public static List<String> labels(List<Choice> choices) {
      return choices.stream().map(Choice::label).toList();
    }
  }

  private final Composite strip;
  private final Label message;
  private final Composite links;
  private List<Choice> choices = List.of();

  public Banner(Composite parent) {
    strip = Theme.styled(Controls.grid(parent, 1), "Banner");
    GridLayoutFactory.fillDefaults().margins(14, 7).spacing(0, 4).applyTo(strip);
    message = Controls.paragraph(strip, "");
    links = Controls.wide(new Composite(strip, SWT.NONE));
    RowLayoutFactory.fillDefaults().spacing(16).applyTo(links);
    Controls.show(links, false);
    hide();
  }

  public void show(String text, Choice... offered) {
    List<Choice> before = choices;
    choices = List.of(offered);
    Controls.showText(message, text);
    Controls.show(strip, true);
    if (!Choice.labels(before).equals(Choice.labels(choices))) {
      Controls.disposeChildren(links);
      for (int i = 0; i < offered.length; i++) {
        int index = i;
        Controls.link(links, offered[i].label(), () -> choose(index));
      }
      Controls.show(links, offered.length > 0);
      Page.reflow(links);
    }
  }

  public void hide() {
    choices = choices.stream().map(old -> new Choice(old.label(), () -> {})).toList();
    Controls.show(strip, false);
  }

  private void choose(int index) {
    // The action may dispose the link that is still delivering its event.
    strip.getDisplay().asyncExec(choices.get(index).action());
  }
}
