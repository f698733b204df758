package org.limen.workbench.widgets;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;

/** Asks the user for a file or a folder, with the platform's own dialogs. */
public class Chooser {
  private static Chooser current = new Chooser();

  public static Chooser current() {
    return current;
  }

  /** Puts another chooser in place. Native dialogs cannot be driven from inside the program. */
  public static void use(Chooser chooser) {
    current = chooser;
  }

  public Optional<Path> open(Shell shell, String title, FileType type, Path start) {
    return Optional.ofNullable(dialog(shell, SWT.OPEN, title, type, start).open()).map(Path::of);
  }

  public Optional<Path> save(Shell shell, String title, FileType type, Path suggested) {
    FileDialog dialog = dialog(shell, SWT.SAVE, title, type, suggested.getParent());
    dialog.setFileName(String.valueOf(suggested.getFileName()));
    dialog.setOverwrite(true);
    // The dialog has asked about the name as it was typed, not about the name with its ending.
    return Optional.ofNullable(dialog.open())
        .map(Path::of)
        .filter(
            typed ->
                type.matches(typed)
                    || !Files.exists(type.completed(typed))
                    || Dialogs.confirm(
                        shell, title, type.completed(typed) + " exists. Replace it?", "Replace"))
        .map(type::completed);
  }

  public Optional<Path> folder(Shell shell, String title, Path start) {
    var dialog = new DirectoryDialog(shell);
    dialog.setText(title);
    dialog.setFilterPath(existing(start));
    return Optional.ofNullable(dialog.open()).map(Path::of);
  }

  private static FileDialog dialog(
      Shell shell, int style, String title, FileType type, Path start) {
    var dialog = new FileDialog(shell, style);
    List<FileType> filters = Stream.of(type, FileType.ANY).distinct().toList();
    dialog.setText(title);
    dialog.setFilterNames(filters.stream().map(FileType::label).toArray(String[]::new));
    dialog.setFilterExtensions(filters.stream().map(FileType::pattern).toArray(String[]::new));
    dialog.setFilterPath(existing(start));
    return dialog;
  }

  private static String existing(Path folder) {
    return Files.isDirectory(folder) ? folder.toString() : System.getProperty("user.dir");
  }
}
