package org.limen.report;

import static org.limen.report.Html.tag;
import static org.limen.report.Html.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.limen.scenario.Setting;
import org.limen.scenario.file.Scenario;
import org.limen.scenario.file.ScenarioEditor;
import org.limen.scenario.file.ScenarioText;
import org.limen.scenario.run.ScenarioResult;
import org.limen.scenario.run.StepResult;
import org.limen.scenario.run.Study;

/**
 * The scenario and the model as files to save, which need no installed bundle. Data files may be
 * large or confidential, so they are identified and not copied.
 */
record RepeatSection(Study study, ScenarioResult result) {
  Html html() {
    String stem = Report.stem(study);
    List<Html> parts = new ArrayList<>();
    parts.add(
        tag("p", "Save what follows into one folder. This writes every table and figure again:"));
    parts.add(tag("pre", "limen run " + stem + Scenario.EXTENSION + " --out results"));
    parts.add(file(stem + Scenario.EXTENSION, scenarioText(stem + ".model")));
    study.source().ifPresent(source -> parts.add(file(stem + ".model", source.text())));
    List<List<Html>> data =
        dataFiles().stream()
            .map(name -> List.of(tag("td", name), tag("td", tag("code", digest(name)))))
            .toList();
    if (!data.isEmpty()) {
      parts.add(
          tag(
              "p",
              "The run also read these files, which this report does not hold. Their paths start from that folder."));
      parts.add(Html.table(List.of(tag("th", "File"), tag("th", "SHA-256")), data));
    }
    return Html.join(parts);
  }

  /** The scenario's own text, with what was changed for this run, such as by {@code --set}. */
  private String scenarioText(String modelFile) {
    Scenario used = study.scenario();
    ScenarioEditor editor =
        study.text().isEmpty() ? ScenarioEditor.create() : ScenarioEditor.of(study.text());
    if (study.source().isPresent()) {
      editor.model(modelFile).bundle("");
    }
    if (!ScenarioText.read(editor.text()).scenario().overrides().equals(used.overrides())) {
      editor.set(used.overrides());
    }
    return editor.infected(used.infected()).text();
  }

  private static Html file(String name, String content) {
    String data = Base64.getEncoder().encodeToString(content.getBytes(StandardCharsets.UTF_8));
    Html link =
        tag("a.save", "Save")
            .with("download", name)
            .with("href", "data:application/octet-stream;base64," + data);
    return Html.join(tag("p.caption", text(name + " "), link), tag("pre", content));
  }

  private Set<String> dataFiles() {
    Set<String> names = new LinkedHashSet<>();
    study.scenario().cases().ifPresent(names::add);
    for (StepResult step : result.steps()) {
      step.analysis().stream()
          .flatMap(analysis -> analysis.settings().stream())
          .filter(setting -> setting.kind() == Setting.Kind.FILE)
          .forEach(
              setting ->
                  names.addAll(step.step().settings().getOrDefault(setting.name(), List.of())));
    }
    return names;
  }

  private String digest(String name) {
    try (InputStream in = Files.newInputStream(study.folder().resolve(name))) {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(in, sha).transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(sha.digest());
    } catch (IOException | InvalidPathException | NoSuchAlgorithmException e) {
      return "could not be read";
    }
  }
}
