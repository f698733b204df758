package org.limen.workbench.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.limen.chart.text.Notation;
import org.limen.scenario.run.Failure;
import org.limen.workbench.commands.Commands;
import org.limen.workbench.editors.SessionTab;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.session.Desk;
import org.limen.workbench.session.ModelState;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Track;
import org.limen.workbench.widgets.Choice;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Links;

/** The answer in plain words, for the tab in front. */
public final class VerdictView extends ViewPart {
  private final Desk desk = Desk.get();
  private Prose text;
  private Links remedies;
  private VerdictHeight height;
  private Optional<Session> shown = Optional.empty();
  private List<Track> tracks = List.of();
  private boolean detailed;
  private int width;

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    text = new Prose(parent, "Verdict");
    Controls.filling(text.control());
    remedies = new Links(parent);
    RowLayoutFactory.fillDefaults()
        .extendedMargins(17, 14, 0, 6)
        .spacing(16)
        .applyTo(remedies.control());
    height = new VerdictHeight(getViewSite(), text.control());
    text.control().addListener(SWT.Resize, event -> resized());
    desk.resultsChanged().follow(parent, this::update);
  }

  @Override
  public void setFocus() {
    text.control().setFocus();
  }

  private void update() {
    if (text.control().isDisposed()) {
      return;
    }
    if (!shown.equals(desk.active())) {
      shown = desk.active();
      detailed = false;
      height.release();
      text.setFolded(true);
    }
    List<Track> now = shown.map(session -> session.tracks().all()).orElse(List.of());
    if (!now.equals(tracks)) {
      tracks = now;
      height.release();
    }
    text.show(VerdictText.of(shown), shown.map(Session::notation).orElse(Notation.NONE));
    List<Choice> choices = new ArrayList<>(shown.map(VerdictView::remedies).orElse(List.of()));
    if (text.hasSections()) {
      choices.addFirst(new Choice(detailed ? "Hide the details" : "Details", this::toggleDetails));
    }
    remedies.show(choices);
    text.control().getParent().layout();
    height.fit(detailed ? text.height() : text.heightOfOpening());
  }

  private void toggleDetails() {
    detailed = !detailed;
    height.release();
    update();
    desk.background().onUi(() -> text.setFolded(!detailed));
  }

  private void resized() {
    if (width != text.control().getSize().x) {
      width = text.control().getSize().x;
      height.release();
      desk.background().onUi(this::update);
    }
  }

  /** What the user can do about a fault, or about a result that is missing. */
  private static List<Choice> remedies(Session session) {
    if (!session.problems().isEmpty()) {
      var first = session.problems().getFirst();
      return List.of(
          inTab("Show the line", tab -> tab.revealInScenario(first.line(), first.column())));
    }
    return switch (session.model().state()) {
      case ModelState.Faulty fault ->
          List.of(inTab("Show the line", tab -> tab.revealInModel(fault.line(), fault.column())));
      case ModelState.Missing missing when session.scenario().bundle().isPresent() ->
          List.of(new Choice("Install a bundle…", Commands.INSTALL_BUNDLE::run));
      default -> nextSteps(session);
    };
  }

  private static List<Choice> nextSteps(Session session) {
    List<Choice> steps = new ArrayList<>();
    List<Track> waiting = VerdictText.waiting(session);
    List<Track> busy = session.tracks().all().stream().filter(Track::isBusy).toList();
    if (!busy.isEmpty()) {
      steps.add(new Choice("Still working on " + names(busy) + " Stop", Commands.STOP::run));
    } else if (!waiting.isEmpty()) {
      steps.add(new Choice("Not run yet: " + names(waiting) + " Run (F5)", Commands.RUN_ALL::run));
    }
    if (!session.isBareModel() && VerdictText.question(session).isEmpty()) {
      session.tracks().all().stream()
          .filter(VerdictView::needsSettings)
          .forEach(
              track ->
                  steps.add(
                      inTab("Set up " + track.title(), tab -> tab.revealSettings(track.step()))));
    }
    return steps;
  }

  /** As the end of a sentence. A title may be a question. */
  private static String names(List<Track> tracks) {
    String names =
        Controls.clipped(tracks.stream().map(Track::title).collect(Collectors.joining(", ")), 50);
    return names.matches("(?s).*[.?!…]") ? names : names + ".";
  }

  private static boolean needsSettings(Track track) {
    return track.trusted().stream()
        .flatMap(result -> result.outcomes().stream())
        .flatMap(outcome -> outcome.failure().stream())
        .anyMatch(failure -> failure.kind() == Failure.Kind.BAD_INPUT);
  }

  private static Choice inTab(String label, Consumer<SessionTab> action) {
    return new Choice(label, () -> Tabs.front().ifPresent(action));
  }
}
