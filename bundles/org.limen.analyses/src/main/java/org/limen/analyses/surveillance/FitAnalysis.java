package org.limen.analyses.surveillance;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.limen.analyses.CommonSettings;
import org.limen.ensemble.Distribution;
import org.limen.ensemble.Variation;
import org.limen.fitting.Fit;
import org.limen.fitting.Fitter;
import org.limen.fitting.Posterior;
import org.limen.fitting.PosteriorSampler;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.scenario.Analysis;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.SettingGroup;
import org.limen.scenario.Sink;
import org.limen.threshold.Threshold;

/** A model's parameters and start values, estimated from case counts. */
final class FitAnalysis implements Analysis {
  private enum Method {
    LIKELIHOOD,
    BAYES
  }

  private static final Setting<Method> METHOD =
      Setting.choice(
              "method",
              "Method",
              "The most likely values with profile intervals, or draws from the posterior.",
              Method.class)
          .orElse("likelihood");

  private static final Setting<Distribution> DISPERSION =
      Setting.of(
              "dispersion",
              "Dispersion",
              "For a Bayesian fit, the prior or the value of a in variance = mean + a*mean^2. By default lognormal(ln(0.1), 2).",
              Setting.Kind.TEXT,
              FitSetup::spread)
          .check(prior -> prior.range().low() >= 0, "0 or more")
          .hint("DIST")
          .advanced();

  private static final Setting<Integer> DRAWS =
      Setting.integer(
              "draws",
              "Draws",
              "For a Bayesian fit, the effective sample size at which to stop.",
              Posterior.FEWEST_DRAWS,
              100_000)
          .orElse("1000")
          .advanced();

  private static final Setting<Integer> STARTS =
      Setting.integer(
              "starts",
              "Starts",
              "From how many points to search. The first is the model's own values.",
              1,
              1000)
          .orElse("8")
          .advanced();

  @Override
  public String id() {
    return "fit";
  }

  @Override
  public String title() {
    return "Fit to counts";
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "calibration",
        "parameter estimation",
        "likelihood",
        "inference",
        "Bayesian",
        "MCMC",
        "posterior");
  }

  @Override
  public String help() {
    return """
        Estimates a model's parameters and start values from case counts.

        Each count is matched to the integral of a flow over its period, times a reporting share. \
        Gives profile-likelihood or posterior intervals, R0 with its interval, and a warning for what the counts cannot identify.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "fit sir.model counts.csv --estimate beta=0.1:2 --estimate I=1:500 --reporting 0.01:1",
        "fit sir.model counts.csv --method bayes --estimate \"beta=lognormal(-1,0.5)\" --reporting \"beta(1,9)\" --save fitted.scenario",
        "fit dengue-delay counts.csv --flow \"5.4e6*bites\" --estimate m=0.1:20 --estimate iH=1e-7:1e-2 --window 2013-W01:2013-W26");
  }

  @Override
  public Input input() {
    return Input.MODEL_AND_CASES;
  }

  @Override
  public List<SettingGroup> groups() {
    return List.of(
        SettingGroup.open("What to estimate", FitSetup.ESTIMATE, METHOD),
        SettingGroup.open(
            "What the counts measure",
            Observed.FLOW,
            FitSetup.REPORTING,
            CaseInput.WINDOW,
            FitSetup.ERRORS),
        SettingGroup.folded(
            "Delay and drift",
            FitSetup.DELAY,
            FitSetup.DELAY_SPREAD,
            FitSetup.DRIFT,
            FitSetup.DRIFT_SD));
  }

  @Override
  public List<Setting<?>> settings() {
    return CaseInput.settingsWith(
        FitSetup.ESTIMATE,
        METHOD,
        Observed.FLOW,
        FitSetup.REPORTING,
        CaseInput.WINDOW,
        FitSetup.ERRORS,
        Observed.OBSERVE,
        CaseInput.BY,
        FitSetup.DELAY,
        FitSetup.DELAY_SPREAD,
        FitSetup.DRIFT,
        FitSetup.DRIFT_SD,
        DISPERSION,
        DRAWS,
        FitSetup.OFFSET,
        STARTS,
        CommonSettings.SEED,
        CommonSettings.THREADS);
  }

  @Override
  public boolean makesOffer() {
    return true;
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    boolean bayes = request.get(METHOD) == Method.BAYES;
    if (!bayes) {
      requireNoPriors(request);
    }
    FitSetup setup = FitSetup.of(request, sink, progress.part(0, 0.02));
    int threads = CommonSettings.threads(request);
    int seed = request.get(CommonSettings.SEED);
    if (bayes) {
      Posterior posterior =
          new PosteriorSampler(
                  setup.problem(), request.find(DISPERSION), threads, progress.part(0.02, 0.9))
              .sample(request.get(DRAWS), request.get(STARTS), seed);
      new PosteriorReport(setup, posterior, sink).report(threads, progress.part(0.9, 1));
      return;
    }
    Optional<ToDoubleFunction<Values>> r0 =
        request
            .model()
            .invasion()
            .map(
                infected ->
                    values -> Threshold.of(setup.withoutDrift(values), progress.silent()).r0());
    Fit fit =
        new Fitter(setup.problem(), threads, progress.part(0.02, 1))
            .fit(request.get(STARTS), seed, r0);
    new FitReport(setup, fit, sink).report(progress);
  }

  private static void requireNoPriors(Request request) {
    boolean priors =
        Stream.concat(
                request.all(FitSetup.ESTIMATE).stream().map(Variation::distribution),
                Stream.of(request.get(FitSetup.REPORTING)))
            .anyMatch(each -> !(each instanceof Distribution.Uniform));
    if (priors || request.has(DISPERSION) || request.has(DRAWS)) {
      throw new InputException(
          "Priors, --dispersion and --draws need --method bayes. Otherwise give a range such as a=0:1, not a distribution.");
    }
  }
}
