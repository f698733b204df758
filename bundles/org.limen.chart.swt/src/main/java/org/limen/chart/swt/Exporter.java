package org.limen.chart.swt;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.limen.model.InputException;

/** Asks for a file's name, and writes the file without holding up the user interface. */
public final class Exporter {
  /** What can be exported. */
  public enum Format {
    PDF("PDF figure"),
    SVG("SVG image"),
    PNG("PNG image"),
    CSV("CSV data");

    private final String label;

    Format(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }

    String extension() {
      return "." + name().toLowerCase(Locale.ROOT);
    }
  }

  private Exporter() {}

  /**
   * Runs the export, unless the user cancels it.
   *
   * @param write runs on another thread; an {@link InputException} from it is shown to the user
   */
  public static void run(Control owner, String name, Format format, Consumer<Path> write) {
    Display display = owner.getDisplay();
    ask(owner, name, format)
        .ifPresent(
            file ->
                Thread.ofPlatform()
                    .name("Export")
                    .start(
                        () -> {
                          try {
                            write.accept(file);
                          } catch (InputException e) {
                            display.asyncExec(
                                () ->
                                    MessageDialog.openError(
                                        display.getActiveShell(), "Export", e.getMessage()));
                          }
                        }));
  }

  private static Optional<Path> ask(Control owner, String name, Format format) {
    FileDialog dialog = new FileDialog(owner.getShell(), SWT.SAVE);
    dialog.setText("Export " + format.label());
    dialog.setFilterNames(new String[] {format.label()});
    dialog.setFilterExtensions(new String[] {"*" + format.extension()});
    dialog.setFileName(name.replaceAll("[^\\p{L}\\p{N}]+", "-") + format.extension());
    dialog.setOverwrite(true);
    String chosen = dialog.open();
    if (chosen == null || chosen.toLowerCase(Locale.ROOT).endsWith(format.extension())) {
      return Optional.ofNullable(chosen).map(Path::of);
    }
    // The dialog asked about replacing the name as it was typed, and not about this one.
    Path file = Path.of(chosen + format.extension());
    boolean free =
        !Files.exists(file)
            || MessageDialog.openQuestion(
                owner.getShell(), "Export", file + " exists. Replace it?");
    return free ? Optional.of(file) : Optional.empty();
  }
}
