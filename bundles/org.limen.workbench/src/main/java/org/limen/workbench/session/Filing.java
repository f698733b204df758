package org.limen.workbench.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.limen.model.InputException;
import org.limen.model.TextFiles;
import org.limen.scenario.file.ScenarioEditor;
import org.limen.scenario.file.ScenarioText;
import org.limen.scenario.run.Library;
import org.limen.workbench.files.Buffers;
import org.limen.workbench.files.MyFiles;
import org.limen.workbench.files.Origin;
import org.limen.workbench.files.TextBuffer;

/**
 * Renames, regroups and deletes the user's files, and keeps the scenarios that name them working.
 */
public record Filing(Desk desk) {
  /** Where deleted files are kept, inside the user's folder. The library does not list it. */
  private static final String BIN = ".deleted";

  /** The user's scenarios, and the open ones, whose model is this file. */
  public List<Path> users(Path model) {
    return Stream.concat(
            desk.myFiles().list().stream(),
            desk.sessions().stream().flatMap(session -> session.buffer().origin().path().stream()))
        .distinct()
        .filter(file -> !new Origin.OnDisk(file).isModel() && isUser(file, model))
        .toList();
  }

  private boolean isUser(Path scenario, Path model) {
    try {
      return ScenarioText.read(TextFiles.read(scenario))
          .scenario()
          .model()
          .flatMap(name -> Relocation.file(Library.folderOf(scenario), name))
          .equals(Optional.of(model));
    } catch (InputException unreadable) {
      return false;
    }
  }

  /** Gives a file another name or folder, or throws an {@link InputException}. */
  public void move(Path from, Path to) {
    Origin origin = new Origin.OnDisk(from);
    List<Path> users = origin.isModel() ? users(from) : List.of();
    List<Session> unfiled =
        desk.sessions().stream()
            .filter(session -> session.buffer().origin() instanceof Origin.Unsaved)
            .filter(
                session ->
                    session.model().buffer().map(TextBuffer::origin).equals(Optional.of(origin)))
            .toList();
    Stream.concat(Stream.of(from), users.stream()).forEach(this::requireSaved);
    var relocation = new Relocation(desk.library(), Library.folderOf(from), Library.folderOf(to));
    try {
      if (Files.exists(to) && !Files.isSameFile(from, to)) {
        throw new InputException(
            "You already have " + to.getFileName() + " there. Choose another name.");
      }
      Files.createDirectories(to.getParent());
      // The buffer is held meanwhile, so that an open tab goes along with its file.
      Buffers.Lease lease = desk.buffers().open(origin);
      try {
        String text = lease.buffer().text();
        String moved = origin.isModel() ? relocation.savedModel(text) : relocation.saved(text);
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        desk.buffers().save(lease.buffer(), to, moved);
      } finally {
        lease.close();
      }
      dropIfEmpty(from.getParent());
    } catch (IOException e) {
      throw new InputException("Cannot move " + from + ": " + TextFiles.reason(e) + ".", e);
    }
    users.forEach(scenario -> pointAt(scenario, to));
    unfiled.forEach(
        session ->
            session.edit(editor -> editor.model(Relocation.reference(session.folder(), to))));
    desk.filesChanged();
  }

  /** Takes a file out of the library, and returns where it can still be found. */
  public Path delete(Path file) {
    try {
      Path kept =
          MyFiles.unused(
              Files.createDirectories(desk.myFiles().folder().resolve(BIN)),
              String.valueOf(file.getFileName()));
      Files.move(file, kept);
      dropIfEmpty(file.getParent());
      desk.filesChanged();
      return kept;
    } catch (IOException e) {
      throw new InputException("Cannot delete " + file + ": " + TextFiles.reason(e) + ".", e);
    }
  }

  private void requireSaved(Path file) {
    if (desk.buffers().unsaved().contains(new Origin.OnDisk(file))) {
      throw new InputException(file.getFileName() + " has unsaved edits. Save it first.");
    }
  }

  private void pointAt(Path scenario, Path model) {
    Buffers.Lease lease = desk.buffers().open(new Origin.OnDisk(scenario));
    try {
      String reference = Relocation.reference(Library.folderOf(scenario), model);
      desk.buffers()
          .save(
              lease.buffer(),
              scenario,
              ScenarioEditor.of(lease.buffer().text()).model(reference).text());
    } finally {
      lease.close();
    }
  }

  /** A group lasts as long as it has files. */
  private void dropIfEmpty(Path folder) {
    if (desk.myFiles().folder().equals(folder.getParent())) {
      folder.toFile().delete();
    }
  }
}
