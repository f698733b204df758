package org.limen.workbench.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.limen.model.InputException;
import org.limen.workbench.files.Drafts.Draft;

/** The open texts. All who ask for one origin share one buffer, and so see each other's edits. */
public final class Buffers {
  private static final int DRAFT_MILLIS = 400;

  private final Map<Origin, TextBuffer> shared = new ConcurrentHashMap<>();
  private final List<Lease> leases = new ArrayList<>();
  private final Map<Origin, Draft> waiting = new HashMap<>();
  private final Function<Origin, String> reader;
  private final Drafts drafts;

  /**
   * Starts keeping drafts and watching files.
   *
   * @param reader gives the saved text of an origin, or throws an {@link InputException}
   */
  public Buffers(Function<Origin, String> reader, Drafts drafts, Background background) {
    this.reader = reader;
    this.drafts = drafts;
    drafts.read().forEach(draft -> waiting.put(draft.origin(), draft));
    background.every(DRAFT_MILLIS, drafts::flush);
    background.watch(this::stamps, now -> shared.values().forEach(TextBuffer::checkDisk));
  }

  /** One user's hold on a buffer, which lives until the last is closed. */
  public final class Lease {
    private final TextBuffer buffer;
    private boolean editing;

    private Lease(TextBuffer buffer) {
      this.buffer = buffer;
      leases.add(this);
    }

    public TextBuffer buffer() {
      return buffer;
    }

    /** Makes this user answer for the buffer's unsaved edits. The others only read along. */
    public Lease forEditing() {
      editing = true;
      return this;
    }

    /** Whether this user has something to save. */
    public boolean isDirty() {
      return editing && buffer.isDirty();
    }

    /** Lets go. Unsaved edits are dropped once nobody answers for them. */
    public void close() {
      leases.remove(this);
      var others = leases.stream().filter(other -> other.buffer == buffer).toList();
      if (others.isEmpty()) {
        if (shared.remove(buffer.origin(), buffer)) {
          drafts.drop(buffer.origin());
        }
        buffer.dispose();
      } else if (editing && buffer.isEdited() && others.stream().noneMatch(Lease::isDirty)) {
        buffer.takeFileVersion();
      }
    }
  }

  /**
   * The buffer of an origin, with the unsaved edits that an earlier run left.
   *
   * @throws InputException if it cannot be read and there is no draft of it
   */
  public Lease open(Origin origin) {
    TextBuffer buffer = shared.get(origin);
    if (buffer == null) {
      buffer = load(origin);
      shared.put(origin, buffer);
      keepDraft(buffer);
    }
    return new Lease(buffer);
  }

  /** Makes a new scenario's text ready to be opened. */
  public Origin create(String fileName, String text) {
    var origin = Origin.Unsaved.named(fileName);
    waiting.put(origin, new Draft(origin, 0, text));
    return origin;
  }

  /** A text that is nobody else's, and of which no draft is kept until it has been saved. */
  public Lease scratch(String fileName, String text) {
    return new Lease(newBuffer(Origin.Unsaved.named(fileName), text, DiskStamp.ABSENT));
  }

  /** The origins with unsaved edits from an earlier run, or from this one. */
  public List<Origin> unsaved() {
    List<Origin> all = new ArrayList<>(waiting.keySet());
    shared.values().stream().filter(TextBuffer::isDirty).map(TextBuffer::origin).forEach(all::add);
    return all;
  }

  /** Whether an origin can be opened without reading it. */
  public boolean holds(Origin origin) {
    return shared.containsKey(origin) || waiting.containsKey(origin);
  }

  /**
   * Writes a text to a file, which is the buffer's origin from then on.
   *
   * @throws InputException if that fails, with the file and the buffer as they were
   */
  public void save(TextBuffer buffer, Path file, String text) {
    Origin before = buffer.origin();
    Origin after = new Origin.OnDisk(file);
    if (shared.getOrDefault(after, buffer) != buffer) {
      throw new InputException(
          after.fileName() + " is in use in another tab. Close that tab, or choose another name.");
    }
    buffer.saveTo(file, text);
    if (shared.remove(before, buffer)) {
      drafts.drop(before);
    }
    shared.put(after, buffer);
    buffer.keepOwnVersion();
  }

  /** Writes the drafts now, as the workbench closes. */
  public void flush() {
    drafts.flush();
  }

  private TextBuffer load(Origin origin) {
    Optional<Draft> draft = Optional.ofNullable(waiting.remove(origin));
    if (draft.isPresent() && origin instanceof Origin.Unsaved) {
      return newBuffer(origin, draft.get().text(), DiskStamp.ABSENT);
    }
    DiskStamp stamp =
        origin instanceof Origin.OnDisk(Path file) ? DiskStamp.of(file) : DiskStamp.ABSENT;
    TextBuffer buffer;
    try {
      buffer = newBuffer(origin, reader.apply(origin), stamp);
    } catch (InputException gone) {
      buffer = newBuffer(origin, draft.orElseThrow(() -> gone).text(), stamp);
      buffer.fileLost();
      return buffer;
    }
    if (draft.isPresent()) {
      buffer.restore(draft.get().text(), draft.get().baseHash() != buffer.savedText().hashCode());
    }
    return buffer;
  }

  private TextBuffer newBuffer(Origin origin, String text, DiskStamp stamp) {
    var buffer = new TextBuffer(origin, text, stamp);
    buffer.addListener(() -> keepDraft(buffer));
    return buffer;
  }

  private void keepDraft(TextBuffer buffer) {
    if (shared.get(buffer.origin()) != buffer) {
      return;
    }
    if (buffer.isDirty()) {
      drafts.keep(new Draft(buffer.origin(), buffer.savedText().hashCode(), buffer.text()));
    } else {
      drafts.drop(buffer.origin());
    }
  }

  private Map<Path, DiskStamp> stamps() {
    return shared.keySet().stream()
        .flatMap(origin -> origin.path().stream())
        .collect(Collectors.toMap(file -> file, DiskStamp::of));
  }
}
