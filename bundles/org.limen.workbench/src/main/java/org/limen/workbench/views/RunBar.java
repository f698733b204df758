package org.limen.workbench.views;

import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;
import org.limen.workbench.session.Track;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Field;
import org.limen.workbench.widgets.Icon;
import org.limen.workbench.widgets.Theme;

/** Says how a result stands, shows a run's progress, and starts or stops it. */
final class RunBar {
  private static final int TICKS = 1000;

  private final Label status;
  private final ProgressBar progress;
  private final Button button;
  private Optional<Track> track = Optional.empty();

  RunBar(Composite parent) {
    Composite bar = Controls.grid(parent, 3);
    GridDataFactory.swtDefaults().applyTo(bar);
    status = Theme.styled(Controls.label(bar, ""), "Caution");
    progress = new ProgressBar(bar, SWT.SMOOTH);
    progress.setMaximum(TICKS);
    GridDataFactory.swtDefaults().hint(80, SWT.DEFAULT).applyTo(progress);
    button = Controls.button(bar, "Run", this::pressed);
    GridDataFactory.swtDefaults().hint(76, SWT.DEFAULT).applyTo(button);
  }

  void show(Track shown) {
    track = Optional.of(shown);
    boolean stoppable = shown.isBusy() && !shown.canRun();
    Controls.show(progress, shown.isBusy());
    progress.setSelection((int) (shown.fraction() * TICKS));
    Controls.showText(
        status,
        switch (shown.status()) {
          case STALE -> "Out of date";
          case STOPPED -> "Incomplete";
          case CURRENT, RUNNING, NOT_RUN -> "";
        });
    Controls.show(
        button,
        stoppable || shown.canRun() && (shown.isBusy() || shown.status() != Track.Status.RUNNING));
    String label = stoppable ? "Stop" : "Run";
    if (!label.equals(button.getText()) || button.getImage() == null) {
      button.setText(label);
      button.setImage((stoppable ? Icon.STOP : Icon.RUN).image());
    }
  }

  private void pressed() {
    Field.commitFocused(button.getDisplay());
    track.ifPresent("Stop".equals(button.getText()) ? Track::stop : Track::run);
  }
}
