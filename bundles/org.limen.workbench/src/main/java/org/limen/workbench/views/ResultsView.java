package org.limen.workbench.views;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.ui.part.ViewPart;
import org.limen.workbench.commands.Commands;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Track;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Icon;
import org.limen.workbench.widgets.Theme;

/** The results of the tab in front: a page for each analysis, and the comparison. */
public final class ResultsView extends ViewPart {
  /** The view's id in the plug-in's manifest. */
  public static final String ID = "org.limen.workbench.results";

  private final Desk desk = Desk.get();
  private CTabFolder folder;
  private TrackPage trackPage;
  private ComparePage comparePage;
  private Optional<Track> lastFront = Optional.empty();
  private boolean comparing;

  @Override
  public void createPartControl(Composite parent) {
    folder = Controls.named(new CTabFolder(parent, SWT.TOP | SWT.FLAT), "Results");
    trackPage = new TrackPage(folder);
    comparePage = new ComparePage(folder);
    trackPage.control().setVisible(false);
    comparePage.control().setVisible(false);
    var tools = Theme.styled(new ToolBar(folder, SWT.FLAT | SWT.RIGHT), "Chrome");
    Controls.tool(
            tools, Icon.PIN, "Pin these results, to compare later ones with", Commands.PIN::run)
        .setText("Pin");
    Controls.tool(tools, Icon.MORE, "More", () -> Controls.dropDown(tools, this::fillMore));
    folder.setTopRight(tools, SWT.RIGHT);
    folder.addListener(SWT.Selection, event -> picked());
    desk.resultsChanged().follow(folder, this::update);
  }

  /** Brings the comparison forward. */
  public void showComparison() {
    comparing = true;
    update();
  }

  @Override
  public void setFocus() {
    folder.forceFocus();
  }

  private void fillMore(Menu menu) {
    Controls.item(menu, "Run All", Commands.RUN_ALL::run);
    Controls.item(menu, "Copy as Command", Commands.COPY_COMMAND::run);
    Controls.item(menu, "Save Report…", Commands.REPORT::run);
    desk.active()
        .ifPresent(
            session ->
                session
                    .tracks()
                    .pins()
                    .forEach(
                        pin ->
                            Controls.item(menu, "Remove " + pin.name(), () -> session.unpin(pin))));
  }

  private void picked() {
    comparing = folder.getSelectionIndex() == folder.getItemCount() - 1;
    if (folder.getSelection().getData() instanceof Track track) {
      desk.active().ifPresent(session -> session.bringForward(track));
    }
    update();
  }

  private void update() {
    Optional<Session> active = desk.active();
    List<Track> tracks = active.map(session -> session.tracks().all()).orElse(List.of());
    Optional<Track> front = active.flatMap(Session::front);
    comparing &= front.equals(lastFront);
    lastFront = front;
    int count = tracks.isEmpty() ? 0 : tracks.size() + 1;
    while (folder.getItemCount() > count) {
      folder.getItem(folder.getItemCount() - 1).dispose();
    }
    for (int i = 0; i < count; i++) {
      CTabItem item =
          i < folder.getItemCount() ? folder.getItem(i) : new CTabItem(folder, SWT.NONE);
      boolean last = i == tracks.size();
      item.setData(last ? null : tracks.get(i));
      item.setText(" " + Controls.literal(last ? "Compare" : titleOf(tracks.get(i))) + " ");
      Control page = last ? comparePage.control() : trackPage.control();
      if (item.getControl() != page) {
        item.setControl(page);
      }
    }
    if (front.isPresent()) {
      folder.setSelection(comparing ? tracks.size() : tracks.indexOf(front.get()));
    }
    trackPage.control().setVisible(front.isPresent() && !comparing);
    comparePage.control().setVisible(front.isPresent() && comparing);
    if (front.isEmpty()) {
      trackPage.clear();
    } else if (comparing) {
      comparePage.show(active.get());
    } else {
      trackPage.show(active.get(), front.get());
    }
  }

  private static String titleOf(Track track) {
    boolean failed =
        track
            .trusted()
            .filter(
                result ->
                    result.outcomes().stream().anyMatch(outcome -> outcome.failure().isPresent()))
            .isPresent();
    String mark =
        switch (track.status()) {
          case STALE -> " (stale)";
          case STOPPED -> " (stopped)";
          case CURRENT -> failed ? " (!)" : "";
          case RUNNING, NOT_RUN -> "";
        };
    return track.title() + mark;
  }
}
