package org.limen.workbench.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.limen.model.Values;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Runner;
import org.limen.scenario.run.ScenarioResult;
import org.limen.workbench.files.Background;
import org.limen.workbench.files.DiskStamp;

/** The analyses of a session that are switched on, and the results that were pinned. */
public final class Tracks {
  private final Background background;
  private final Runnable changed;
  private final List<Pin> pins = new ArrayList<>();
  private List<Track> tracks = List.of();
  private int pinsMade;

  Tracks(Background background, Runnable changed) {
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

  void pin(String caption, Optional<Values> values) {
    var current = tracks.stream().flatMap(track -> track.current().stream()).toList();
    pinsMade++;
    pins.add(
        Pin.of("Pin " + pinsMade + (caption.isEmpty() ? "" : ": " + caption), values, current));
  }

  void unpin(Pin pin) {
    pins.remove(pin);
  }

  /** Gives each step its track. A track stays with its step through edits, moves and removals. */
  void follow(Scenario scenario, Runner runner, List<DiskStamp> files) {
    List<Step> steps = runner.steps(scenario);
    List<Track> free = new ArrayList<>(tracks);
    List<Optional<Track>> unchanged = steps.stream().map(step -> take(free, step::equals)).toList();
    List<Track> next = new ArrayList<>();
    for (Step step : steps) {
      var pinned = pins.stream().flatMap(pin -> pin.beside(step).stream()).toList();
      var order = new Order(runner, files, step, scenario.jobs(step), pinned);
      Track track =
          unchanged
              .get(next.size())
              .or(() -> take(free, old -> old.analysis().equals(step.analysis())))
              .orElseGet(() -> new Track(order, background, changed));
      track.want(order);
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
