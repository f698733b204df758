package org.limen.workbench.views;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.ui.part.ViewPart;
import org.limen.workbench.commands.Commands;
import org.limen.workbench.editors.SessionTab;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.figure.Designer;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Track;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Icon;
import org.limen.workbench.widgets.Stack;
import org.limen.workbench.widgets.TabStrip;
import org.limen.workbench.widgets.TextButton;

/** The results of the tab in front: a page for each analysis, and the comparison. */
public final class ResultsView extends ViewPart implements Designer {
  private final Desk desk = Desk.get();
  private Composite head;
  private TabStrip tabs;
  private Stack pages;
  private TrackPage trackPage;
  private ComparePage comparePage;

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    head = Controls.grid(parent, 4);
    GridLayoutFactory.fillDefaults().numColumns(4).margins(8, 0).spacing(0, 0).applyTo(head);
    tabs = new TabStrip(head, TextButton.Look.TAB, this::picked);
    Controls.wide(tabs.control());
    var overlay = new TextButton(head, TextButton.Look.SEGMENT, "Overlay", () -> {});
    overlay.setToolTipText("Draw the charts of other open tabs with these");
    overlay.addListener(SWT.Selection, event -> Controls.dropDown(overlay, this::fillOverlays));

    new TextButton(head, TextButton.Look.SEGMENT, "Pin", Commands.PIN::run)
        .with(Icon.PIN, "Keep these results, to compare later ones with");
    var more = new TextButton(head, TextButton.Look.SEGMENT, "", () -> {}).with(Icon.MORE, "More");
    more.addListener(SWT.Selection, event -> Controls.dropDown(more, this::fillMore));
    Controls.rule(parent);
    pages = new Stack(parent);
    trackPage = new TrackPage(pages.place());
    comparePage = new ComparePage(pages.place());
    desk.resultsChanged().follow(parent, this::update);
  }

  @Override
  public void setFocus() {
    if (desk.active().filter(Session::isComparing).isPresent()) {
      comparePage.control().setFocus();
    } else if (!trackPage.focus()) {
      pages.place().forceFocus();
    }
  }

  @Override
  public void design() {
    desk.active().ifPresent(session -> session.front().ifPresent(session::bringForward));
    update();
    trackPage.design();
  }

  private void fillOverlays(Menu menu) {
    Session own = desk.active().orElseThrow();
    for (SessionTab tab : Tabs.all()) {
      if (tab.session() != own) {
        var item = new MenuItem(menu, SWT.CHECK);
        item.setText(Controls.literal(tab.getPartName()));
        item.setSelection(own.overlays(tab.session()));
        item.addListener(
            SWT.Selection, event -> own.overlay(tab.session(), !own.overlays(tab.session())));
      }
    }
    if (menu.getItemCount() == 0) {
      Controls.item(menu, "Open another tab first", () -> {}).setEnabled(false);
    }
  }

  private void fillMore(Menu menu) {
    desk.active()
        .flatMap(Session::front)
        .ifPresent(
            track ->
                Controls.item(
                    menu,
                    "Edit Settings",
                    () -> Tabs.front().ifPresent(tab -> tab.revealSettings(track.step()))));
    Controls.item(menu, "Run All", Commands.RUN_ALL::run);
    Controls.item(menu, "Copy as Command", Commands.COPY_COMMAND::run);
    Controls.item(menu, "Figure for a Journal…", Commands.FIGURE::run);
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

  private void picked(int index) {
    Session session = desk.active().orElseThrow();
    if (index < tracks().size()) {
      session.bringForward(tracks().get(index));
    } else {
      session.showComparison();
    }
    update();
  }

  private List<Track> tracks() {
    return desk.active().map(session -> session.tracks().all()).orElse(List.of());
  }

  private void update() {
    Optional<Session> active = desk.active();
    Optional<Track> front = active.flatMap(Session::front);
    boolean comparing = active.filter(Session::isComparing).isPresent();
    head.setVisible(front.isPresent());
    pages.place().setVisible(front.isPresent());
    if (front.isEmpty()) {
      trackPage.clear();
      return;
    }
    List<String> labels =
        Stream.concat(tracks().stream().map(ResultsView::titleOf), Stream.of("Compare")).toList();
    tabs.show(labels, comparing ? labels.size() - 1 : tracks().indexOf(front.get()));
    pages.raise(comparing ? comparePage.control() : trackPage.control());
    if (comparing) {
      comparePage.show(active.get());
    } else {
      trackPage.show(active.get(), front.get());
    }
  }

  private static String titleOf(Track track) {
    String mark =
        switch (track.status()) {
          case STALE -> track.canRun() ? " (stale)" : "";
          case STOPPED -> " (stopped)";
          case CURRENT, RUNNING, NOT_RUN -> "";
        };
    boolean doubtful =
        track.trusted().stream()
            .flatMap(result -> result.outcomes().stream())
            .anyMatch(
                outcome -> outcome.failure().isPresent() || !outcome.result().warnings().isEmpty());
    return track.title() + mark + (doubtful ? " ⚠" : "");
  }
}
