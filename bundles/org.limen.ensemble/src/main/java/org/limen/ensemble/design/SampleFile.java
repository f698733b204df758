package org.limen.ensemble.design;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.List;
import org.limen.ensemble.Factor;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.TextFiles;
import org.limen.tables.file.TextStream;

/**
 * A design from a CSV file or a workbook with a column for each parameter or start value and a row
 * for each run. The whole file is checked before the first run. It is read once, so it may be a
 * pipe.
 */
public final class SampleFile implements Design {
  private static final int HEAD_CHARACTERS = 1 << 18;
  private static final int LONGEST_FIELD = 1 << 20;

  private final List<Factor> factors;
  private final Spool spool;

  private SampleFile(List<Factor> factors, Spool spool) {
    this.factors = factors;
    this.spool = spool;
  }

  /** Reads the file, or throws an {@link InputException} that names the line and the cause. */
  public static SampleFile read(Path file, Model model, Progress progress) {
    try (BufferedReader text = TextStream.open(file)) {
      SampleHeader header = SampleHeader.find(head(text), model, file);
      for (int line = 0; line < header.line(); line++) {
        text.readLine();
      }
      return new SampleFile(header.factors(), rows(text, new SampleRows(header, file), progress));
    } catch (IOException e) {
      throw unreadable(file, e);
    } catch (UncheckedIOException e) {
      throw unreadable(file, e.getCause());
    } catch (CsvParseException e) {
      throw e.getCause() instanceof InputException cause
          ? cause
          : new InputException(file + " is not CSV: look for a quote that is never closed.", e);
    }
  }

  private static Spool rows(BufferedReader text, SampleRows rows, Progress progress)
      throws IOException {
    Spool spool = new Spool();
    try (CsvReader<double[]> reader =
        CsvReader.builder()
            .fieldSeparator(rows.separator())
            .commentStrategy(CommentStrategy.READ)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(LONGEST_FIELD)
            .build(rows, text)) {
      for (double[] row : reader) {
        progress.checkCancelled();
        spool.write(row);
      }
      rows.finish(spool.size());
      spool.flush();
      return spool;
    } catch (IOException | RuntimeException e) {
      spool.close();
      throw e;
    }
  }

  /** The start of the text, which is then read again. */
  private static String head(BufferedReader text) throws IOException {
    CharBuffer head = CharBuffer.allocate(HEAD_CHARACTERS);
    text.mark(HEAD_CHARACTERS + 1);
    int read = 0;
    while (read >= 0 && head.hasRemaining()) {
      read = text.read(head);
    }
    text.reset();
    return head.flip().toString();
  }

  private static InputException unreadable(Path file, IOException cause) {
    return new InputException("Cannot read " + file + ": " + TextFiles.reason(cause) + ".", cause);
  }

  @Override
  public List<Factor> factors() {
    return factors;
  }

  @Override
  public long size() {
    return spool.size() / factors.size();
  }

  @Override
  public Points from(long position) {
    return spool.from(position * factors.size());
  }

  @Override
  public String fingerprint() {
    return "file " + spool.size() + " " + spool.checksum();
  }

  @Override
  public void close() {
    spool.close();
  }
}
