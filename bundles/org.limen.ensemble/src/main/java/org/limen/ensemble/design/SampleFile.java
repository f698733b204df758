package org.limen.ensemble.design;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.limen.ensemble.Factor;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.model.TextFiles;

/**
 * A design from a CSV file with a column for each parameter or start value and a row for each run.
 * The whole file is checked before the first run. It is read once, so it may be a pipe.
 */
public final class SampleFile implements Design {
  private static final int HEAD_BYTES = 1 << 18;
  private static final int LONGEST_FIELD = 1 << 20;

  private final List<Factor> factors;
  private final Spool spool;

  private SampleFile(List<Factor> factors, Spool spool) {
    this.factors = factors;
    this.spool = spool;
  }

  /** Reads the file, or throws an {@link InputException} that names the line and the cause. */
  public static SampleFile read(Path file, Model model, Progress progress) {
    try (InputStream in = new BufferedInputStream(new Unmeasured(Files.newInputStream(file)))) {
      in.mark(HEAD_BYTES);
      byte[] head = in.readNBytes(HEAD_BYTES);
      in.reset();
      SampleHeader header = SampleHeader.find(TextFiles.decode(head), model, file);
      BufferedReader text = new BufferedReader(new InputStreamReader(in, charset(head)));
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

  /** Only the header can hold more than digits, so the rows need to tell just UTF-16 apart. */
  private static Charset charset(byte[] head) {
    boolean marked = head.length > 1 && (head[0] & 0xFE) == 0xFE && (head[1] & 0xFE) == 0xFE;
    if (marked || head.length > 1 && head[0] == 0) {
      return StandardCharsets.UTF_16;
    }
    return head.length > 1 && head[1] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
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

  /** Never asks how much is left, which Java answers for a pipe with "Illegal seek". */
  private static final class Unmeasured extends FilterInputStream {
    Unmeasured(InputStream source) {
      super(source);
    }

    @Override
    public int available() {
      return 0;
    }
  }
}
