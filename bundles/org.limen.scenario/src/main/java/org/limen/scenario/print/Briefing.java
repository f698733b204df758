package org.limen.scenario.print;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.limen.chart.text.Notation;
import org.limen.model.Numbers;
import org.limen.scenario.Analysis;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.run.Claim;
import org.limen.scenario.run.Failure;
import org.limen.scenario.run.Outcome;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.StepResult;

/**
 * The verdict on a scenario in the order in which it is read: one headline, what casts doubt on it,
 * what to do, the cases, the variants, and then the details under their analyses.
 */
public final class Briefing {
  /** The id of the finding that counts the cases of a run, and the key of their number. */
  public static final String CASES = "cases";

  private static final String AVERTED = "cases-averted";

  /** The ids of the findings that go with that count, in the order in which they are read. */
  private static final List<String> BURDEN = List.of(CASES, "peak", AVERTED);

  /** What a line is for. All up to {@link #HEADING} make the answer, and the rest supports it. */
  public enum Role {
    HEADLINE,
    FAILURE,
    WARNING,
    ADVICE,
    CASES,
    /** The headline of a further analysis, or of a variant. */
    ANSWER,
    /** The name of an analysis, above its details. */
    HEADING,
    DETAIL,
    CAVEAT
  }

  /**
   * One paragraph.
   *
   * @param lead a few words before it that say whose or what it is; may be empty
   */
  public record Line(Role role, Finding.Tone tone, String lead, String text) {}

  private final ScenarioResult results;
  private final String label;
  private final Notation notation;
  private final BiFunction<String, Optional<Analysis>, String> wording;

  /** All variants are counted by one step, so that the spans agree. */
  private final Optional<StepResult> counting;

  private final List<Line> lines = new ArrayList<>();
  private final Set<String> described = new HashSet<>();
  private final Map<String, List<Finding>> untold = new LinkedHashMap<>();

  /**
   * Composes it.
   *
   * @param label the name of the scenario's own values
   * @param warnings about the model itself
   * @param wording puts an analysis's message into the words of the place where it is shown
   */
  public Briefing(
      ScenarioResult results,
      String label,
      Notation notation,
      List<String> warnings,
      BiFunction<String, Optional<Analysis>, String> wording) {
    this.results = results;
    this.label = label;
    this.notation = notation;
    this.wording = wording;
    counting =
        results.steps().stream()
            .filter(step -> finds(step, CASES))
            .min(Comparator.comparing(step -> !finds(step, AVERTED)));
    results
        .variants()
        .forEach(name -> untold.put(name, new ArrayList<>(results.verdict(name).findings())));
    List<Claim> own = results.claims(label);
    List<Claim> headlines = ranked(own, Finding.Rank.HEADLINE);
    headlines.stream().limit(1).forEach(claim -> tell(Role.HEADLINE, "", List.of(claim)));
    warnings.forEach(
        text -> lines.add(new Line(Role.WARNING, Finding.Tone.MIXED, "Warning, model", text)));
    results.steps().forEach(this::addDoubts);
    boolean enough =
        !headlines.isEmpty() && headlines.getFirst().finding().tone() == Finding.Tone.GOOD;
    tell(
        Role.ADVICE,
        enough ? "What would change it" : "What to do",
        ranked(own, Finding.Rank.ADVICE));
    addCases();
    headlines.stream().skip(1).forEach(claim -> tell(Role.ANSWER, claim.title(), List.of(claim)));
    results.variants().stream().filter(name -> !name.equals(label)).forEach(this::addVariant);
    results.steps().stream()
        .sorted(
            Comparator.comparing(
                step -> headlines.stream().noneMatch(claim -> claim.title().equals(step.title()))))
        .forEach(this::addDetails);
  }

  public List<Line> lines() {
    return List.copyOf(lines);
  }

  private static List<Claim> ranked(List<Claim> claims, Finding.Rank rank) {
    return claims.stream().filter(claim -> claim.finding().rank() == rank).toList();
  }

  private void tell(Role role, String lead, List<Claim> claims) {
    if (!claims.isEmpty()) {
      String text = claims.stream().map(this::take).collect(Collectors.joining(" "));
      // A headline stays short, and its symbols are described further down.
      lines.add(
          new Line(
              role,
              claims.getFirst().finding().tone(),
              lead,
              role == Role.HEADLINE ? text : notation.described(text, described)));
    }
  }

  /** The words of a claim, which then needs no place among the details. */
  private String take(Claim claim) {
    untold.get(claim.variant()).remove(claim.finding());
    Optional<Analysis> analysis =
        results.steps().stream()
            .flatMap(step -> step.analysis().stream())
            .filter(each -> each.id().equals(claim.analysis()))
            .findFirst();
    return wording.apply(claim.finding().text(), analysis);
  }

  private void addDoubts(StepResult step) {
    step.byVariants(outcome -> outcome.failure().map(Failure::message).stream())
        .forEach(
            (text, whose) ->
                lines.add(
                    new Line(
                        Role.FAILURE,
                        Finding.Tone.BAD,
                        step.title() + whose,
                        wording.apply(text, step.analysis()))));
    step.byVariants(outcome -> outcome.result().warnings().stream())
        .forEach(
            (text, whose) -> {
              String said = wording.apply(text, step.analysis());
              if (lines.stream().noneMatch(line -> line.text().endsWith(said))) {
                lines.add(
                    new Line(
                        Role.WARNING,
                        Finding.Tone.MIXED,
                        "Warning, " + step.title() + whose,
                        said));
              }
            });
  }

  /** The cases with the scenario's own values, and how many they avert. */
  private void addCases() {
    List<Claim> claims =
        counting.stream()
            .flatMap(
                step ->
                    step.outcomes().stream()
                        .limit(1)
                        .flatMap(own -> own.claims(step.title()).stream()))
            .filter(claim -> BURDEN.contains(claim.finding().id()))
            .sorted(Comparator.comparing(claim -> BURDEN.indexOf(claim.finding().id())))
            .toList();
    if (claims.isEmpty()) {
      return;
    }
    String averted =
        results.variants().stream()
            .filter(
                name ->
                    cases(name) > cases(label) && !AVERTED.equals(claims.getLast().finding().id()))
            .max(Comparator.comparingDouble(this::cases))
            .map(worst -> averted(label, worst))
            .orElse("");
    String counted = claims.stream().map(this::take).collect(Collectors.joining(" "));
    lines.add(
        new Line(
            Role.CASES,
            Finding.Tone.NEUTRAL,
            "Cases",
            notation.described(counted, described) + averted));
  }

  private static boolean finds(StepResult step, String id) {
    return step.outcomes().stream().limit(1).anyMatch(own -> own.result().finding(id).isPresent());
  }

  private void addVariant(String name) {
    Optional<Claim> headline =
        ranked(results.claims(name), Finding.Rank.HEADLINE).stream().findFirst();
    String count = Double.isNaN(cases(name)) ? "" : " Cases: " + Numbers.brief(cases(name)) + ".";
    String text = (headline.map(this::take).orElse("") + count + averted(name, label)).strip();
    if (!text.isEmpty()) {
      lines.add(
          new Line(
              Role.ANSWER,
              headline.map(claim -> claim.finding().tone()).orElse(Finding.Tone.NEUTRAL),
              name,
              text));
    }
  }

  /** A sentence on the cases that one variant averts of another's, unless they print alike. */
  private String averted(String better, String worse) {
    double fewer = cases(worse) - cases(better);
    if (!(fewer > 0) || Numbers.brief(cases(worse)).equals(Numbers.brief(cases(better)))) {
      return "";
    }
    return " Against “%s”, %s%% of the cases are averted (%s)."
        .formatted(worse, Numbers.apartFrom(100 * fewer / cases(worse), 100), Numbers.brief(fewer));
  }

  private double cases(String variant) {
    return counting.stream()
        .flatMap(step -> step.outcomes().stream())
        .filter(outcome -> outcome.job().variant().equals(variant))
        .flatMap(outcome -> Stream.ofNullable(outcome.result().values().fields().get(CASES)))
        .mapToDouble(Data::number)
        .findFirst()
        .orElse(Double.NaN);
  }

  private void addDetails(StepResult step) {
    int start = lines.size();
    List<Finding> caveats = new ArrayList<>();
    for (Outcome outcome : step.outcomes()) {
      List<Claim> claims =
          outcome.claims(step.title()).stream()
              .distinct()
              .filter(claim -> untold.get(claim.variant()).contains(claim.finding()))
              .sorted(Comparator.comparing(claim -> claim.finding().rank()))
              .toList();
      String lead = step.outcomes().size() > 1 ? outcome.job().variant() : "";
      List<Claim> shared =
          ranked(claims, Finding.Rank.CAVEAT).stream()
              .filter(
                  claim ->
                      step.outcomes().stream()
                          .allMatch(each -> each.result().findings().contains(claim.finding())))
              .toList();
      tell(Role.DETAIL, lead, claims.stream().filter(claim -> !shared.contains(claim)).toList());
      shared.forEach(this::take);
      shared.stream()
          .map(Claim::finding)
          .filter(each -> !caveats.contains(each))
          .forEach(caveats::add);
    }
    // What holds for every variant is said once.
    for (Finding caveat : caveats) {
      lines.add(
          new Line(Role.CAVEAT, caveat.tone(), "", wording.apply(caveat.text(), step.analysis())));
    }
    if (lines.size() > start) {
      lines.add(start, new Line(Role.HEADING, Finding.Tone.NEUTRAL, "", step.title()));
    }
  }
}
