package org.limen.scenario.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.index.Group;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.Names;

/**
 * What a scenario file says. It holds no positions, so two that mean the same are equal.
 *
 * @param title empty if none is given
 * @param description empty if none is given
 * @param label the name of the scenario's own values beside its variants
 * @param model an installed model's name, or a file relative to the scenario
 * @param bundle the bundle that provides the model, to tell a user who lacks it
 * @param cases a file of case counts, relative to the scenario
 * @param infected the infected compartments, in place of the model's own; for SBML, which has none
 * @param variants all of them, also those that are switched off
 * @param steps all the analyses, also those that are switched off
 * @param figures how figures are to be printed
 */
public record Scenario(
    String title,
    String description,
    String label,
    Optional<String> model,
    Optional<String> bundle,
    Optional<String> cases,
    List<String> infected,
    Overrides overrides,
    List<Variant> variants,
    List<Step> steps,
    List<SavedFigure> figures) {

  /** The newest format that this version reads. A file says the oldest that holds it. */
  public static final int FORMAT = 2;

  /** The end of a scenario file's name. */
  public static final String EXTENSION = ".scenario";

  /** The label of a scenario that gives none. */
  public static final String DEFAULT_LABEL = "Baseline";

  public Scenario {
    infected = List.copyOf(infected);
    variants = List.copyOf(variants);
    steps = List.copyOf(steps);
    figures = List.copyOf(figures);
  }

  /** A model as it stands, with no analyses. */
  public static Scenario of(Optional<String> model) {
    return new Scenario(
        "",
        "",
        DEFAULT_LABEL,
        model,
        Optional.empty(),
        Optional.empty(),
        List.of(),
        Overrides.NONE,
        List.of(),
        List.of(),
        List.of());
  }

  /** With further overrides, which win over its own. A variant's still win over both. */
  public Scenario with(Overrides more) {
    return new Scenario(
        title,
        description,
        label,
        model,
        bundle,
        cases,
        infected,
        overrides.then(more),
        variants,
        steps,
        figures);
  }

  /** With other infected compartments. */
  public Scenario withInfected(List<String> states) {
    return new Scenario(
        title,
        description,
        label,
        model,
        bundle,
        cases,
        states,
        overrides,
        variants,
        steps,
        figures);
  }

  /** The model as this scenario sees it: with its infected compartments, if it names any. */
  public Model adapt(Model parsed) {
    if (infected.isEmpty()) {
      return parsed;
    }
    List<Integer> states =
        infected.stream()
            .map(Names::canonical)
            .flatMap(
                name ->
                    FormulaParser.of(parsed)
                        .members(parsed.groups().group(name).map(Group::head).orElse(name))
                        .stream())
            .map(parsed::stateIndex)
            .toList();
    Invasion.Kind kind = parsed.invasion().map(Invasion::kind).orElse(Invasion.Kind.INFECTED);
    return parsed.toBuilder()
        .origin(parsed.origin().map(origin -> origin.then(this::adapt)))
        .invasion(Optional.of(new Invasion(kind, states)))
        .firstInfected(Optional.of(parsed.states().get(states.getFirst()).name()))
        .build();
  }

  /** With other analyses. */
  public Scenario withSteps(List<Step> others) {
    return new Scenario(
        title,
        description,
        label,
        model,
        bundle,
        cases,
        infected,
        overrides,
        variants,
        others,
        figures);
  }

  /** The analyses that are switched on. */
  public List<Step> enabledSteps() {
    return steps.stream().filter(Step::enabled).toList();
  }

  /** How the case file is read: the settings of the first {@code cases} analysis, on or off. */
  public Map<String, List<String>> reading() {
    return steps.stream()
        .filter(step -> Keys.CASES.equals(step.analysis()))
        .findFirst()
        .map(Step::settings)
        .orElse(Map.of());
  }

  /**
   * The runs of one analysis: on the scenario's own values, then on each variant that is on. A
   * comparison runs once for them all.
   */
  public List<Job> jobs(Step step) {
    if (Keys.COMPARE.equals(step.analysis())) {
      List<Variant> compared = variants.stream().filter(Variant::enabled).toList();
      return List.of(
          new Job(label, step.analysis(), step.settings(), overrides, cases, reading(), compared));
    }
    List<Job> jobs = new ArrayList<>();
    jobs.add(new Job(label, step.analysis(), step.settings(), overrides, cases, reading()));
    for (Variant variant : variants) {
      if (variant.enabled() && step.forVariants()) {
        Overrides changed = overrides.then(variant.overrides());
        jobs.add(
            new Job(variant.name(), step.analysis(), step.settings(), changed, cases, reading()));
      }
    }
    return jobs;
  }
}
