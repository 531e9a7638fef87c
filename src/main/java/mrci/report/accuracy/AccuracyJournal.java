package mrci.report.accuracy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.InputException;
import mrci.report.folder.Locks;
import mrci.report.table.CsvText;
import mrci.solver.Instance;
import mrci.solver.Status;
import mrci.study.AccuracyCase;
import mrci.study.AccuracyRun;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * The file to which an accuracy study appends each run as it ends, and from which an interrupted
 * study resumes. Each row carries a digest of its instance and settings, so that runs never mix.
 */
public final class AccuracyJournal implements Closeable {
  private static final String FILE = "journal.csv";
  private static final String DIGEST = "digest";

  private final Path file;
  private final FileChannel channel;
  private final Map<String, Instance> instances = new HashMap<>();
  private final List<Integer> restarts;
  private final IntFunction<String> settings;
  private final List<AccuracyRun> finished = new ArrayList<>();

  /**
   * Opens the journal in a folder. {@code settings} names whatever else can change a run, for each
   * number of restarts.
   */
  public AccuracyJournal(
      Path folder, List<AccuracyCase> cases, List<Integer> restarts, IntFunction<String> settings)
      throws IOException {
    this.file = Files.createDirectories(folder).resolve(FILE);
    this.restarts = restarts;
    this.settings = settings;
    cases.forEach(instance -> instances.put(instance.id(), instance.instance()));
    this.channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    try {
      if (Locks.request(channel, false) == Locks.Outcome.TAKEN) {
        throw new InputException(
            file + " is being written by another run. Wait for it, or choose another --out.");
      }
      resume();
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** The runs of earlier attempts on these cases. */
  public List<AccuracyRun> finished() {
    return finished;
  }

  /** Appends a run. */
  public synchronized void append(AccuracyRun run) {
    try {
      write(text(List.of(run), false));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void resume() throws IOException {
    byte[] bytes = Channels.newInputStream(channel).readAllBytes();
    // An interruption can cut the last line short.
    int whole = bytes.length;
    while (whole > 0 && bytes[whole - 1] != '\n') {
      whole--;
    }
    String header = text(List.of(), true);
    String text = new String(bytes, 0, whole, StandardCharsets.UTF_8);
    if (!text.startsWith(header) && !header.startsWith(new String(bytes, StandardCharsets.UTF_8))) {
      throw new InputException(
          file + " is in the way, and is not a journal of mrci. Move it, or choose another --out.");
    }
    try {
      CsvReader.builder().ofNamedCsvRecord(text).forEach(this::restore);
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException(
          file + " is damaged. Remove the damaged rows, or choose another --out.", e);
    }
    channel.truncate(whole);
    if (whole == 0) {
      write(header);
    }
  }

  private void restore(NamedCsvRecord row) {
    String id = CsvText.unguard(row.getField("instance"));
    if (!instances.containsKey(id)) {
      return;
    }
    Optional<Integer> count =
        restarts.stream().filter(some -> row.getField(DIGEST).equals(digest(id, some))).findFirst();
    if (count.isEmpty()) {
      throw new InputException(
          file
              + ", row "
              + row.getStartingLineNumber()
              + ": instance "
              + id
              + " was run with other data, rules, seed, restarts or time limit. Repeat those to"
              + " resume, or choose another --out.");
    }
    finished.add(
        new AccuracyRun(
                id,
                CsvText.unguard(row.getField("repetitions")),
                row.getField("solver"),
                Long.parseLong(row.getField("observations")),
                Long.parseLong(row.getField("sum_of_squares")),
                status(row.getField("status")),
                Long.parseLong(row.getField("exact_sum_of_squares")),
                status(row.getField("exact_status")),
                Double.parseDouble(row.getField("seconds")))
            .withRestarts(count.get()));
  }

  private static Status status(String label) {
    return Arrays.stream(Status.values())
        .filter(status -> status.label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  private String text(List<AccuracyRun> runs, boolean header) throws IOException {
    StringWriter text = new StringWriter();
    CsvText.write(
        AccuracyTables.runColumns(runs)
            .column(
                DIGEST,
                run ->
                    digest(run.instance(), run.restarts() == 0 ? restarts.get(0) : run.restarts()))
            .build(""),
        header,
        text);
    return text.toString();
  }

  private void write(String text) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  private String digest(String id, int count) {
    Instance instance = Objects.requireNonNull(instances.get(id));
    String groups =
        IntStream.range(0, instance.groups())
            .mapToObj(group -> instance.activeSet(group) + "x" + instance.count(group))
            .collect(Collectors.joining(" "));
    return DigestUtils.sha256Hex(settings.apply(count) + instance.rules().names() + groups)
        .substring(0, 16);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
