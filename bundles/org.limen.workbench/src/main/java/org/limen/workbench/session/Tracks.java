package org.limen.workbench.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.limen.model.Values;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.Runner;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.StepResult;
import org.limen.workbench.files.Background;

/** The analyses of a session that are switched on, and the results that were pinned. */
public final class Tracks {
  private final Background background;
  private final ResultStore store;
  private final Runnable changed;
  private final List<Pin> pins = new ArrayList<>();
  private List<Track> tracks = List.of();
  private List<Pin> borrowed = List.of();
  private boolean watched;
  private int pinsMade;

  Tracks(Background background, ResultStore store, Runnable changed) {
    this.store = store;
    this.background = background;
    this.changed = changed;
  }

  /** In the scenario's order. */
  public List<Track> all() {
    return tracks;
  }

  public Optional<Track> of(String analysisId) {
    return tracks.stream().filter(track -> track.step().analysis().equals(analysisId)).findFirst();
  }

  /** The results that hold for the scenario as it stands. */
  public ScenarioResult trusted() {
    return new ScenarioResult(tracks.stream().flatMap(track -> track.trusted().stream()).toList());
  }

  public boolean any(Track.Status status) {
    return tracks.stream().anyMatch(track -> track.status() == status);
  }

  public List<Pin> pins() {
    return List.copyOf(pins);
  }

  /** The results that have ended and hold. */
  List<StepResult> current() {
    return tracks.stream().flatMap(track -> track.current().stream()).toList();
  }

  void pin(String caption, Optional<Values> values) {
    String number;
    do {
      pinsMade++;
      number = "Pin " + pinsMade;
    } while (isTaken(number));
    pins.add(Pin.of(number + (caption.isEmpty() ? "" : ": " + caption), values, current()));
  }

  private boolean isTaken(String number) {
    return pins.stream().anyMatch(pin -> (pin.name() + ":").startsWith(number + ":"));
  }

  /** Takes back the pins of the last run. */
  void restore(List<Pin> earlier) {
    pins.addAll(0, earlier);
  }

  /**
   * Notes whether anyone looks at the results, and which other tabs' are drawn beside them.
   *
   * @return whether that is news, so that the tracks must be followed again
   */
  boolean surround(boolean seen, List<Pin> ofOtherTabs) {
    boolean news = seen != watched || !ofOtherTabs.equals(borrowed);
    watched = seen;
    borrowed = ofOtherTabs;
    return news;
  }

  void unpin(Pin pin) {
    pins.remove(pin);
  }

  /** Gives each step its track. A track stays with its step through edits, moves and removals. */
  void follow(Scenario scenario, Runner runner, String sources) {
    List<Step> steps = runner.steps(scenario);
    List<Track> free = new ArrayList<>(tracks);
    List<Optional<Track>> unchanged = steps.stream().map(step -> take(free, step::equals)).toList();
    List<Track> next = new ArrayList<>();
    for (Step step : steps) {
      List<Outcome> pinned =
          Stream.concat(
                  pins.stream().flatMap(pin -> pin.beside(step).stream()),
                  borrowed.stream().flatMap(tab -> tab.nearest(step).stream()))
              .toList();
      var order = new Order(runner, sources, step, scenario.jobs(step), pinned);
      Track track =
          unchanged
              .get(next.size())
              .or(() -> take(free, old -> old.analysis().equals(step.analysis())))
              .orElseGet(() -> new Track(order, background, store, changed));
      track.want(order, watched);
      next.add(track);
    }
    free.forEach(Track::abandon);
    tracks = List.copyOf(next);
  }

  void block() {
    tracks.forEach(Track::block);
  }

  private static Optional<Track> take(List<Track> free, Predicate<Step> fits) {
    Optional<Track> found = free.stream().filter(track -> fits.test(track.step())).findFirst();
    found.ifPresent(free::remove);
    return found;
  }
}
