package org.limen.workbench.views;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.limen.chart.text.Notation;
import org.limen.workbench.figure.FigureDialog;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Snapshot;
import org.limen.workbench.session.Track;
import org.limen.workbench.session.Wording;
import org.limen.workbench.widgets.Controls;
import org.limen.workbench.widgets.Picker;
import org.limen.workbench.widgets.TabStrip;
import org.limen.workbench.widgets.TextButton;

/**
 * The page of one analysis: a bar to choose what to see and to run it, its result, and its notes.
 */
final class TrackPage {
  private static final List<Exhibit.Kind> KINDS = List.of(Exhibit.Kind.values());

  private static final int BAR_MARGINS = 10;

  private record Pick(Exhibit.Kind kind, String key) {}

  private final Composite page;
  private final TabStrip kinds;
  private final Map<Track, Pick> picks = new WeakHashMap<>();
  private final Picker which;
  private final RunBar runBar;
  private final Stage stage;
  private final ResultNotes notes;
  private Optional<Session> session = Optional.empty();
  private Optional<Track> track = Optional.empty();
  private Optional<Snapshot> snapshot = Optional.empty();
  private List<Exhibit> exhibits = List.of();
  private List<Exhibit> listed = List.of();

  TrackPage(Composite parent) {
    page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(page);
    Composite bar = Controls.grid(page, 3);
    GridLayoutFactory.fillDefaults()
        .numColumns(3)
        .extendedMargins(12, 10, 6, 2)
        .spacing(10, 0)
        .applyTo(bar);
    kinds =
        new TabStrip(bar, TextButton.Look.SEGMENT, index -> pick(new Pick(KINDS.get(index), "")));
    which = new Picker(bar, "Which result", this::pickTitle);
    GridDataFactory.swtDefaults()
        .hint(290, SWT.DEFAULT)
        .grab(true, false)
        .minSize(70, 0)
        .applyTo(which.control());
    runBar = new RunBar(bar);
    // A fixed height, so that the chart does not jump when the Run button comes and goes.
    int height = which.control().computeSize(SWT.DEFAULT, SWT.DEFAULT).y + BAR_MARGINS;
    GridDataFactory.fillDefaults().grab(true, false).hint(40, height).applyTo(bar);
    stage =
        new Stage(
            page,
            request -> track.ifPresent(own -> Requests.apply(session.orElseThrow(), own, request)),
            viewer -> FigureDialog.open(session.orElseThrow(), track.orElseThrow(), viewer));
    notes = new ResultNotes(page);
  }

  Control control() {
    return page;
  }

  void show(Session owner, Track shown) {
    boolean other = !track.equals(Optional.of(shown));
    session = Optional.of(owner);
    track = Optional.of(shown);
    runBar.show(shown);
    if (other) {
      stage.clear();
    }
    if (other || !shown.shown().equals(snapshot) || snapshot.isEmpty()) {
      snapshot = shown.shown();
      exhibits = snapshot.map(Exhibit::of).orElse(List.of());
      display(shown);
    }
    notes.show(owner, shown);
  }

  /** Turns to the chart, if there is one, and prepares it for print. */
  void design() {
    if (!stage.design() && has(Exhibit.Kind.CHART)) {
      pick(new Pick(Exhibit.Kind.CHART, ""));
      stage.design();
    }
  }

  /** Gives the keyboard to the result on show, and says whether that could take it. */
  boolean focus() {
    return stage.focus();
  }

  /** Lets go of the results of a tab that has closed. */
  void clear() {
    session = Optional.empty();
    track = Optional.empty();
    snapshot = Optional.empty();
    exhibits = List.of();
    listed = List.of();
    stage.clear();
  }

  private void pickTitle(String title) {
    listed.stream()
        .filter(each -> each.title().equals(title))
        .findFirst()
        .ifPresent(found -> pick(new Pick(found.kind(), found.key())));
  }

  private void pick(Pick pick) {
    if (track.isPresent()) {
      picks.put(track.get(), pick);
      display(track.get());
    }
  }

  private void display(Track shown) {
    Optional<Pick> pick = Optional.ofNullable(picks.get(shown));
    Optional<Exhibit.Kind> kind =
        pick.map(Pick::kind)
            .filter(this::has)
            .or(
                () ->
                    exhibits.stream()
                        .map(Exhibit::kind)
                        // Rows come before their chart, and would flash up in its place.
                        .filter(
                            each ->
                                each != Exhibit.Kind.TABLE
                                    || !shown.isQuick()
                                    || shown.status() != Track.Status.RUNNING)
                        .findFirst());
    listed = exhibits.stream().filter(each -> kind.equals(Optional.of(each.kind()))).toList();
    Optional<Exhibit> exhibit =
        listed.stream()
            .filter(each -> pick.map(Pick::key).equals(Optional.of(each.key())))
            .findFirst()
            .or(() -> listed.stream().findFirst());
    kinds.show(
        KINDS.stream().map(Exhibit.Kind::label).toList(), kind.map(KINDS::indexOf).orElse(-1));
    KINDS.forEach(each -> kinds.setEnabled(each.ordinal(), has(each)));
    Notation notation = session.orElseThrow().notation();
    which.control().setVisible(listed.size() > 1);
    which.setWords(notation::unstyled);
    exhibit.ifPresent(
        current -> which.show(listed.stream().map(Exhibit::title).toList(), current.title()));
    exhibit.ifPresentOrElse(
        current -> stage.show(current, notation), () -> stage.say(invitation(shown)));
  }

  private boolean has(Exhibit.Kind kind) {
    return exhibits.stream().anyMatch(each -> each.kind() == kind);
  }

  private static String invitation(Track track) {
    if (!track.canRun()) {
      return track.isBusy() ? "Working…" : "";
    }
    String help = track.analysis().map(Wording::purpose).orElse("");
    return help + "\n\nThis may take a while, so it runs when you ask: press Run, or F5.";
  }
}
