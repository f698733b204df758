package org.limen.workbench.session;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.limen.catalog.Entry;
import org.limen.model.Progress;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.Step;
import org.limen.scenario.run.ModelSource;
import org.limen.scenario.run.Runner;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.StepResult;
import org.limen.scenario.run.Study;

/** A session as the report and the exporters want it: its texts as they stand, saved or not. */
public final class Studies {
  private Studies() {}

  public static Study of(Session session) {
    Optional<String> reference = session.modelReference();
    Optional<Entry> installed = reference.flatMap(session.desk().catalog()::findModel);
    Optional<ModelSource> source =
        session
            .model()
            .buffer()
            .map(
                text ->
                    new ModelSource(
                        reference.orElseThrow(),
                        text.origin()
                            .path()
                            .or(() -> installed.map(Entry::file))
                            .orElse(session.folder().resolve(text.origin().fileName())),
                        installed.map(Entry::bundleId),
                        text.text(),
                        false,
                        List.of()));
    boolean bare = session.isBareModel();
    return new Study(
        session.buffer().origin().fileName(),
        bare ? Scenario.of(reference) : session.scenario(),
        bare ? "" : session.buffer().text(),
        session.folder(),
        source,
        session.runnableModel(),
        List.of());
  }

  /**
   * Work for another thread that gives all the results: the current ones, and the rest run anew.
   */
  public static Function<Progress, ScenarioResult> results(Session session, Study study) {
    Runner runner = Runner.of(study, session.desk().library().analyses());
    List<Track> tracks = session.tracks().all();
    List<Step> steps = tracks.stream().map(Track::step).toList();
    List<Optional<StepResult>> known = tracks.stream().map(Track::current).toList();
    return progress ->
        new ScenarioResult(
            IntStream.range(0, steps.size())
                .mapToObj(
                    i ->
                        known
                            .get(i)
                            .orElseGet(
                                () ->
                                    runner.run(
                                        study.scenario(),
                                        steps.get(i),
                                        Runner.share(progress, i, steps.size()))))
                .toList());
  }
}
