package org.limen.workbench.views;

import org.limen.chart.Request;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.session.Derivation;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Track;

/** Does what a click or a drag on a figure asks for. */
final class Requests {
  private Requests() {}

  static void apply(Session session, Track track, Request request) {
    if (!session.isWellFormed() || !session.steps().contains(track.step())) {
      return;
    }
    if (request.opensCopy() || session.isBareModel()) {
      Tabs.open(Derivation.requested(session, track, request))
          .ifPresent(tab -> tab.session().showWhenReady(request.shows()));
    } else {
      session.editSteps(editor -> Derivation.apply(editor, session, track, request));
      if (request.shows().isEmpty()) {
        track.run();
      } else {
        session.showWhenReady(request.shows());
      }
    }
  }
}
