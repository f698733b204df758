package org.limen.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.model.InputException;
import org.limen.scenario.Analysis;
import org.limen.scenario.Setting;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The arguments and the help of an analysis's command, built from what the analysis declares. */
final class AnalysisOptions {
  static final String MODEL_HELP =
      "An installed model or example, or a .model, .scenario, SBML or XPPAUT file.";
  private static final String CASES_HELP = "A file of case counts, or a scenario that names one.";

  private final CommandSpec spec = CommandSpec.create();
  private final Map<String, OptionSpec> options = new LinkedHashMap<>();
  private final Optional<ArgSpec> model;
  private final Optional<ArgSpec> cases;

  /** Takes the picocli mixins whose options follow the analysis's own. */
  AnalysisOptions(Analysis analysis, List<Object> mixins) {
    Analysis.Input input = analysis.input();
    if (input == Analysis.Input.CASES_AND_OPTIONAL_MODEL) {
      OptionSpec option =
          OptionSpec.builder("--model")
              .type(String.class)
              .paramLabel("MODEL")
              .description(MODEL_HELP)
              .build();
      spec.addOption(option);
      model = Optional.of(option);
    } else {
      model = input.needsModel() ? positional("MODEL", MODEL_HELP, true) : Optional.empty();
    }
    cases =
        input.needsCases() ? positional("FILE", CASES_HELP, !input.needsModel()) : Optional.empty();
    for (Setting<?> setting : analysis.settings()) {
      options.put(setting.name(), option(setting));
      spec.addOption(options.get(setting.name()));
    }
    for (Object mixin : mixins) {
      for (OptionSpec shared : CommandSpec.forAnnotatedObject(mixin).options()) {
        // An analysis from another bundle may have taken the name.
        if (spec.findOption(shared.longestName()) == null) {
          spec.addOption(shared);
        }
      }
    }
    describe(analysis);
  }

  CommandSpec spec() {
    return spec;
  }

  Optional<String> model() {
    return model.map(ArgSpec::getValue);
  }

  Optional<String> cases() {
    return cases.map(ArgSpec::getValue);
  }

  /** The settings that were given. */
  Map<String, List<String>> settings() {
    Map<String, List<String>> given = new LinkedHashMap<>();
    options.forEach(
        (name, option) -> {
          List<String> texts = option.stringValues();
          Object value = option.getValue();
          if (value instanceof Boolean flag) {
            given.put(name, List.of(flag.toString()));
          } else if (texts.stream().anyMatch(String::isBlank)) {
            throw new InputException(option.longestName() + " was given an empty value.");
          } else if (!texts.isEmpty()) {
            given.put(name, texts);
          }
        });
    return given;
  }

  private Optional<ArgSpec> positional(String label, String help, boolean required) {
    PositionalParamSpec parameter =
        PositionalParamSpec.builder()
            .index(String.valueOf(spec.positionalParameters().size()))
            .arity(required ? "1" : "0..1")
            .required(required)
            .type(String.class)
            .paramLabel(label)
            .description(help)
            .build();
    spec.addPositional(parameter);
    return Optional.of(parameter);
  }

  private static OptionSpec option(Setting<?> setting) {
    Setting.Usage usage = setting.usage();
    OptionSpec.Builder option = OptionSpec.builder(setting.option());
    if (setting.name().length() == 1) {
      option.names(setting.option(), "--" + setting.name());
    }
    if (setting.kind() == Setting.Kind.FLAG) {
      return option.type(Boolean.class).description(setting.help()).build();
    }
    String help =
        setting.help()
            + (usage.repeatable() ? " Repeatable." : "")
            + usage.defaultText().map(text -> " Default: " + text + ".").orElse("");
    return option
        .type(usage.repeatable() ? String[].class : String.class)
        .paramLabel(usage.hint())
        .description(help)
        .build();
  }

  private void describe(Analysis analysis) {
    List<String> synopsis = new ArrayList<>(List.of("limen", analysis.id()));
    spec.positionalParameters()
        .forEach(p -> synopsis.add(p.required() ? p.paramLabel() : "[" + p.paramLabel() + "]"));
    analysis.settings().stream()
        .filter(setting -> setting.usage().required())
        .forEach(setting -> synopsis.add(setting.option() + " " + setting.usage().hint()));
    synopsis.add("[OPTIONS]");
    spec.usageMessage()
        .customSynopsis(plain(String.join(" ", synopsis)))
        .descriptionHeading("%n")
        .description(plain(analysis.help().strip().replaceAll("(?<!\\n)\\n(?![\\n ])", " ")))
        .parameterListHeading("%n");
  }

  /** Picocli reads a command's help as a format string, but not an option's. */
  private static String plain(String text) {
    return text.replace("%", "%%");
  }
}
