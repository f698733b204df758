package org.limen.workbench.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.limen.chart.text.Notation;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Values;
import org.limen.scenario.file.Problem;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.ScenarioCheck;
import org.limen.scenario.file.ScenarioEditor;
import org.limen.scenario.file.ScenarioText;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.Runner;
import org.limen.workbench.files.Buffers.Lease;
import org.limen.workbench.files.Origin;
import org.limen.workbench.files.TextBuffer;

/**
 * An open scenario, or an open model with its default analyses. The text is the only truth: every
 * edit goes into it, and the form and the results follow from it.
 */
public final class Session {
  private static final int MOST_VALUES_IN_A_NAME = 3;

  private record Adaptation(Model parsed, List<String> infected, Model adapted) {}

  private final Desk desk;
  private final Lease lease;
  private final boolean bareModel;
  private final ModelLink model;
  private final Tracks tracks;
  private final Signal changed;
  private final Runnable refresh = this::refresh;
  private final DataFiles data;
  private final Set<Session> overlaid = new LinkedHashSet<>();
  private Origin pinnedAs;
  private String readText = "";
  private ScenarioText read = ScenarioText.read(ScenarioEditor.create().text());
  private Scenario scenario = Scenario.of(Optional.empty());
  private List<Problem> problems = List.of();
  private Optional<Values> values = Optional.empty();
  private Optional<Track> front = Optional.empty();
  private Optional<Adaptation> adaptation = Optional.empty();
  private String awaited = "";
  private boolean comparing;
  private boolean closed;

  /**
   * Opens a scenario or a model, and starts its quick analyses.
   *
   * @throws InputException if it cannot be read
   */
  public Session(Desk desk, Origin origin) {
    this.desk = desk;
    lease = desk.buffers().open(origin).forEditing();
    bareModel = origin.isModel();
    changed = new Signal(desk.background());
    tracks = new Tracks(desk.background(), desk.results(), this::announce);
    model = new ModelLink(desk, () -> scenario.overrides(), refresh);
    data = new DataFiles(desk.background(), refresh);
    if (bareModel) {
      model.use(desk.buffers().open(origin));
    }
    buffer().addListener(refresh);
    desk.opened(this);
    pinnedAs = origin;
    desk.pins()
        .read(
            origin,
            () -> desk.library().analyses(),
            pins -> desk.background().onUi(() -> restore(pins)));
    refresh();
  }

  public Desk desk() {
    return desk;
  }

  /** The text of the scenario, or of the model if the session is of a model alone. */
  public TextBuffer buffer() {
    return lease.buffer();
  }

  public boolean isBareModel() {
    return bareModel;
  }

  public ModelLink model() {
    return model;
  }

  public Tracks tracks() {
    return tracks;
  }

  public Signal changed() {
    return changed;
  }

  /** What relative paths start from. */
  public Path folder() {
    return desk.folderOf(buffer().origin());
  }

  /** The scenario as it last read without faults of syntax or layout. */
  public Scenario scenario() {
    return scenario;
  }

  /** Whether the text reads well enough to be edited through the form. */
  public boolean isWellFormed() {
    return bareModel || read.problems().isEmpty();
  }

  /** The faults in the scenario that keep all its analyses from running. */
  public List<Problem> problems() {
    return problems;
  }

  /** Those faults, or else the faults in the settings of single analyses. */
  public List<Problem> allProblems() {
    return ScenarioCheck.all(read, model.state().usable(), desk.library().analyses(), folder());
  }

  /** The model with the scenario's choice of infected compartments, if both are sound. */
  public Optional<Model> runnableModel() {
    return model.state().usable().filter(any -> problems.isEmpty()).map(this::adapted);
  }

  /** How the model's names are set. */
  public Notation notation() {
    return Notation.of(model.state().usable());
  }

  /** The model's values under the scenario's own overrides, if those are sound. */
  public Optional<Values> values() {
    return values;
  }

  /** All the analyses, on or off; the default ones if the scenario lists none. */
  public List<Step> steps() {
    return scenario.steps().isEmpty()
        ? tracks.all().stream().map(Track::step).toList()
        : scenario.steps();
  }

  public String title() {
    String own = bareModel ? model.state().usable().map(Model::title).orElse("") : scenario.title();
    return own.isEmpty() ? buffer().origin().stem() : own;
  }

  /** How a scenario in this session's folder names the model. */
  public Optional<String> modelReference() {
    if (!bareModel) {
      return scenario.model();
    }
    Origin origin = buffer().origin();
    return Optional.of(origin.path().isPresent() ? origin.fileName() : origin.stem());
  }

  /** Whether nothing is being read or run. */
  public boolean isIdle() {
    return (model.isSettled() || !isWellFormed()) && !tracks.any(Track.Status.RUNNING);
  }

  /** The analysis whose results the user looks at. */
  public Optional<Track> front() {
    return front.filter(tracks.all()::contains).or(() -> tracks.all().stream().findFirst());
  }

  public void bringForward(Track track) {
    front = Optional.of(track);
    comparing = false;
    announce();
  }

  /** Whether the user looks at the comparison, and not at the analysis in front. */
  public boolean isComparing() {
    return comparing;
  }

  public void showComparison() {
    comparing = true;
    announce();
  }

  /** Brings the next page of results forward, or with -1 the one before. The comparison is last. */
  public void stepFront(int direction) {
    List<Track> all = tracks.all();
    int now = comparing ? all.size() : front().map(all::indexOf).orElse(0);
    int next = Math.floorMod(now + direction, all.size() + 1);
    if (next == all.size()) {
      showComparison();
    } else {
      bringForward(all.get(next));
    }
  }

  /** Brings an analysis forward and runs it, as soon as the scenario has it. */
  public void showWhenReady(String analysisId) {
    awaited = analysisId;
    refresh();
  }

  /** Changes the scenario's text as one undo step. Does nothing while the text is ill-formed. */
  public void edit(Consumer<ScenarioEditor> change) {
    if (!bareModel && !closed && isWellFormed()) {
      ScenarioEditor editor = ScenarioEditor.of(buffer().text());
      change.accept(editor);
      buffer().replaceText(editor.text());
    }
  }

  /** As {@link #edit}, with the default analyses written out so that they can be changed. */
  public void editSteps(Consumer<ScenarioEditor> change) {
    edit(
        editor -> {
          if (scenario.steps().isEmpty()) {
            steps().forEach(step -> editor.addAnalysis(step.analysis(), step.settings()));
          }
          change.accept(editor);
        });
  }

  /** Keeps the current results, to be drawn beside later ones. */
  public void pin() {
    tracks.pin(values.map(Session::controlsInWords).orElse(""), values);
    keepPins();
    refresh();
  }

  public void unpin(Pin pin) {
    tracks.unpin(pin);
    keepPins();
    refresh();
  }

  /** Whether another tab's results are drawn beside these. */
  public boolean overlays(Session other) {
    return overlaid.contains(other);
  }

  public void overlay(Session other, boolean on) {
    if (on) {
      overlaid.add(other);
    } else {
      overlaid.remove(other);
    }
    announce();
  }

  /**
   * Lets go of all that it holds.
   *
   * @param forGood false if the tab is to come back at the next start, with its pins
   */
  public void close(boolean forGood) {
    if (forGood) {
      desk.pins().write(pinnedAs, List.of());
    }
    closed = true;
    data.close();
    tracks.block();
    buffer().removeListener(refresh);
    model.close();
    lease.close();
    desk.closed(this);
  }

  /** Starts or stops following edits as it comes into view or leaves, and follows overlaid tabs. */
  void lookAround(boolean seen) {
    overlaid.removeIf(other -> other.closed);
    Set<String> names = new HashSet<>(List.of(scenario.label()));
    scenario.variants().forEach(variant -> names.add(variant.name()));
    List<Pin> borrowed = new ArrayList<>();
    for (Session other : overlaid) {
      String name =
          names.add(other.title())
              ? other.title()
              : other.title() + " (" + (borrowed.size() + 2) + ")";
      borrowed.add(Pin.of(name, Optional.empty(), other.tracks.current()));
    }
    if (tracks.surround(seen, borrowed)) {
      refresh();
    }
  }

  private void restore(List<Pin> pins) {
    tracks.restore(pins);
    refresh();
  }

  private void keepPins() {
    if (!pinnedAs.equals(buffer().origin())) {
      desk.pins().write(pinnedAs, List.of());
      pinnedAs = buffer().origin();
    }
    desk.pins().write(pinnedAs, tracks.pins());
  }

  void libraryChanged() {
    model.forgetAddress();
    refresh();
  }

  private void refresh() {
    if (closed) {
      return;
    }
    if (!bareModel) {
      readScenario();
    }
    if (!pinnedAs.equals(buffer().origin())) {
      keepPins();
    }
    problems = bareModel ? List.of() : ScenarioCheck.values(read, model.state().usable());
    Optional<Model> usable = runnableModel();

    values = usable.flatMap(this::applied);
    if (problems.isEmpty() && (usable.isPresent() || model.state() instanceof ModelState.None)) {
      String sources =
          List.of(desk.program(), model.digest(), scenario.infected(), data.state()).toString();
      tracks.follow(scenario, new Runner(desk.library().analyses(), usable, folder()), sources);
      tracks
          .of(awaited)
          .ifPresent(
              track -> {
                bringForward(track);
                track.run();
              });
      awaited = "";
    } else if (!problems.isEmpty() || !(model.state() instanceof ModelState.Loading)) {
      tracks.block();
    }
    announce();
  }

  private void readScenario() {
    String text = buffer().text();
    if (!text.equals(readText) || text.isEmpty()) {
      readText = text;
      read = ScenarioText.read(text);
    }
    if (read.problems().isEmpty()) {
      scenario = read.scenario();
      model.follow(scenario, folder());
      data.follow(scenario, desk.library(), folder());
    }
  }

  /** The same object for as long as it can be, since results and compiled code hang on it. */
  private Model adapted(Model parsed) {
    if (adaptation
        .filter(last -> last.parsed() == parsed && last.infected().equals(scenario.infected()))
        .isEmpty()) {
      adaptation = Optional.of(new Adaptation(parsed, scenario.infected(), scenario.adapt(parsed)));
    }
    return adaptation.get().adapted();
  }

  private Optional<Values> applied(Model checked) {
    try {
      return Optional.of(scenario.overrides().apply(checked));
    } catch (InputException reportedByEachAnalysis) {
      return Optional.empty();
    }
  }

  private void announce() {
    changed.raise();
    desk.resultsChanged().raise();
  }

  private static String controlsInWords(Values values) {
    return values.model().controls().stream()
        .limit(MOST_VALUES_IN_A_NAME)
        .map(i -> values.model().parameterNames().get(i) + " " + Numbers.brief(values.parameter(i)))
        .collect(Collectors.joining(", "));
  }
}
