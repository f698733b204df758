package org.limen.workbench.views;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.limen.scenario.Offer;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.run.Failure;
import org.limen.scenario.run.Outcome;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.session.Derivation;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Track;
import org.limen.workbench.session.Wording;
import org.limen.workbench.widgets.Banner;
import org.limen.workbench.widgets.Choice;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Dialogs;
import org.limen.workbench.widgets.Links;

/** Under a result: why it failed, what it warns of, and the next steps that it offers. */
final class ResultNotes {
  private static final int LONGEST = 330;

  private final Links offers;
  private final Banner banner;
  private final Shell shell;

  ResultNotes(Composite parent) {
    offers = new Links(parent);
    RowLayoutFactory.fillDefaults().margins(14, 6).spacing(16).applyTo(offers.control());
    banner = new Banner(parent);
    shell = parent.getShell();
  }

  void show(Session session, Track track) {
    List<Outcome> outcomes = track.shown().map(last -> last.result().outcomes()).orElse(List.of());
    // With no chart and no table the summary is on show, and that starts with the failure.
    boolean hasPicture = track.shown().filter(last -> Exhibit.of(last).size() > 1).isPresent();
    List<Choice> choices = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      String variant = outcome.job().variant();
      for (Offer offer : outcome.result().offers()) {
        String label = outcomes.size() == 1 ? offer.label() : offer.label() + " (" + variant + ")";
        choices.add(
            new Choice(
                label,
                () ->
                    Tabs.open(
                            Derivation.offered(
                                session, Overrides.offered(offer, outcome.result()), variant))
                        .ifPresent(tab -> tab.session().showWhenReady("simulate"))));
      }
    }
    String notes =
        track.shown().stream()
            .flatMap(
                last ->
                    last
                        .result()
                        .byVariants(
                            outcome ->
                                Stream.concat(
                                    outcome
                                        .failure()
                                        .filter(any -> hasPicture)
                                        .map(Failure::message)
                                        .stream(),
                                    outcome.result().warnings().stream()))
                        .entrySet()
                        .stream())
            .map(each -> (each.getValue() + " " + each.getKey()).strip())
            .map(note -> session.notation().unstyled(Wording.inForm(note, track.analysis())))
            .collect(Collectors.joining("\n"));
    String brief =
        Controls.clipped(notes.lines().limit(3).collect(Collectors.joining("\n")), LONGEST);
    offers.show(track.status() == Track.Status.STALE ? List.of() : choices);
    if (notes.isEmpty()) {
      banner.hide();
    } else if (brief.equals(notes)) {
      banner.show(notes);
    } else {
      banner.show(
          brief, new Choice("Read in full", () -> Dialogs.read(shell, track.title(), notes)));
    }
  }
}
