package org.limen.exchange.format;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.limen.exchange.Export;
import org.limen.exchange.ExportSubject;
import org.limen.exchange.code.Script;
import org.limen.exchange.latex.LatexDocument;
import org.limen.exchange.naming.WrittenSize;
import org.limen.exchange.sbml.SbmlWriter;
import org.limen.model.Progress;

/** The languages that a model can be written in. */
public enum ExportFormat {
  SBML("SBML", "xml", "sbml"),
  R("R script (deSolve)", "R"),
  PYTHON("Python script (SciPy)", "py"),
  LATEX("LaTeX", "tex");

  private final String label;
  private final List<String> extensions;

  ExportFormat(String label, String... extensions) {
    this.label = label;
    this.extensions = List.of(extensions);
  }

  /** The format that a file's extension stands for. */
  public static Optional<ExportFormat> ofFileName(String name) {
    String extension = name.substring(name.lastIndexOf('.') + 1);
    return Arrays.stream(values())
        .filter(format -> format.extensions.stream().anyMatch(extension::equalsIgnoreCase))
        .findFirst();
  }

  /** Its name on the command line. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its name in a menu. */
  public String label() {
    return label;
  }

  /** The usual extension of its files, without the dot. */
  public String extension() {
    return extensions.getFirst();
  }

  /** Only LaTeX can take long, since it works out R0. */
  public Export write(ExportSubject subject, Progress progress) {
    WrittenSize.check(subject.values().model());
    return switch (this) {
      case SBML -> new SbmlWriter(subject).write();
      case R -> Script.inR(subject);
      case PYTHON -> Script.inPython(subject);
      case LATEX -> new LatexDocument(subject).write(progress);
    };
  }
}
