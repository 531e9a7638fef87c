package mrci.benchmark;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The yardstick for {@code index}: a process that only reads a file's records with the CSV library.
 */
public final class BareCsvPass {
  private BareCsvPass() {}

  public static void main(String[] arguments) throws IOException {
    long fields = 0;
    try (CsvReader<CsvRecord> records = CsvReader.builder().ofCsvRecord(Path.of(arguments[0]))) {
      for (CsvRecord record : records) {
        fields += record.getFieldCount();
      }
    }
    System.out.println(fields);
  }
}
