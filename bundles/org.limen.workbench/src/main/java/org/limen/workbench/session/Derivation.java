package org.limen.workbench.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.limen.catalog.Entry;
import org.limen.chart.Request;
import org.limen.scenario.file.Overrides;
import org.limen.scenario.file.ScenarioEditor;
import org.limen.scenario.file.Step;
import org.limen.scenario.file.Variant;
import org.limen.scenario.run.Runner;
import org.limen.workbench.files.Origin;

/** Makes new scenarios: of a model, of a case file, or from an open one with changes. */
public final class Derivation {

  private Derivation() {}

  /** A scenario of an installed model or of a model file. */
  public static Origin ofModel(Desk desk, Origin model) {
    ScenarioEditor editor = ScenarioEditor.create();
    nameModel(editor, desk, model, desk.myFiles().folder());
    return desk.buffers().create(model.stem() + Origin.SCENARIO, editor.text());
  }

  /** A scenario that shows a file of case counts and estimates Rt from it. */
  public static Origin ofCases(Desk desk, Path file) {
    ScenarioEditor editor =
        ScenarioEditor.create().cases(Relocation.reference(desk.myFiles().folder(), file));
    List.of("cases", "rt").forEach(id -> editor.addAnalysis(id, Map.of()));
    return desk.buffers().create(new Origin.OnDisk(file).stem() + Origin.SCENARIO, editor.text());
  }

  /** Points a scenario in a folder at a model, and at the bundle that others would need for it. */
  public static void nameModel(ScenarioEditor editor, Desk desk, Origin model, Path folder) {
    Optional<String> file = model.path().map(path -> Relocation.reference(folder, path));
    Optional<Entry> installed =
        file.isPresent() ? Optional.empty() : desk.catalog().findModel(model.stem());
    editor.model(file.orElse(model.stem())).bundle(installed.map(Entry::bundleId).orElse(""));
  }

  /** A copy of an open scenario, or a first scenario of an open model. */
  public static Origin duplicate(Session session) {
    return session.isBareModel()
        ? ofModel(session.desk(), session.buffer().origin())
        : copy(session, "copy", editor -> {});
  }

  /** A copy with the values that an analysis offers, and the analyses that judge them. */
  public static Origin offered(Session session, Overrides changes, String variant) {
    return copy(
        session,
        "new values",
        editor -> {
          standAlone(editor, session, "New values", overridesOf(session, variant).then(changes));
          session.model().state().usable().stream()
              .flatMap(
                  model -> Runner.defaultSteps(model, session.desk().library().analyses()).stream())
              .filter(step -> session.tracks().of(step.analysis()).isEmpty())
              .forEach(step -> editor.addAnalysis(step.analysis(), step.settings()));
        });
  }

  /** A copy with the changes that a click or a drag on a track's figure asks for. */
  public static Origin requested(Session session, Track track, Request request) {
    Overrides changes =
        overridesOf(session, request.variant())
            .then(new Overrides(request.values(), request.start()));
    return copy(
        session,
        "picked",
        editor -> {
          standAlone(editor, session, "Picked", changes);
          apply(editor, session, track, request);
        });
  }

  /** Makes those changes in a scenario whose analyses are written out. */
  public static void apply(ScenarioEditor editor, Session session, Track track, Request request) {
    Overrides changes = new Overrides(request.values(), request.start());
    if (!changes.equals(Overrides.NONE)) {
      editor.set(overridesOf(session, request.variant()).then(changes));
    }
    List<Step> steps = session.steps();
    int index = steps.indexOf(track.step());
    request.settings().forEach((name, text) -> editor.setting(index, name, List.of(text)));
    if (!request.shows().isEmpty() && session.tracks().of(request.shows()).isEmpty()) {
      int off = steps.stream().map(Step::analysis).toList().indexOf(request.shows());
      if (off < 0) {
        editor.addAnalysis(request.shows(), Map.of());
      } else {
        editor.enableAnalysis(off, true);
      }
    }
  }

  private static Origin copy(Session session, String suffix, Consumer<ScenarioEditor> change) {
    Desk desk = session.desk();
    Origin origin = session.buffer().origin();
    String name = origin.stem() + "-" + suffix.replace(' ', '-') + Origin.SCENARIO;
    if (!session.isWellFormed()) {
      return desk.buffers().create(name, session.buffer().text());
    }
    ScenarioEditor editor;
    if (session.isBareModel()) {
      editor = ScenarioEditor.create();
      nameModel(editor, desk, origin, desk.myFiles().folder());
    } else {
      var relocation = new Relocation(desk.library(), session.folder(), desk.myFiles().folder());
      editor = ScenarioEditor.of(relocation.moved(session.buffer().text()));
    }
    if (session.scenario().steps().isEmpty()) {
      session.steps().forEach(step -> editor.addAnalysis(step.analysis(), step.settings()));
    }
    change.accept(editor.title(session.title() + " (" + suffix + ")"));
    return desk.buffers().create(name, editor.text());
  }

  /** Sets the values of a copy, and drops the words and variants that were about the old ones. */
  private static void standAlone(
      ScenarioEditor editor, Session session, String label, Overrides changes) {
    List<String> names = new ArrayList<>(changes.values().keySet());
    if (!changes.start().isEmpty()) {
      names.add("the start");
    }
    for (int i = session.scenario().variants().size() - 1; i >= 0; i--) {
      editor.removeVariant(i);
    }
    editor
        .set(changes)
        .label(label)
        .description(
            names.isEmpty() ? "" : "Changed from the original: " + String.join(", ", names) + ".");
  }

  private static Overrides overridesOf(Session session, String variant) {
    return session.scenario().variants().stream()
        .filter(each -> each.name().equals(variant))
        .map(Variant::overrides)
        .findFirst()
        .orElse(Overrides.NONE);
  }
}
