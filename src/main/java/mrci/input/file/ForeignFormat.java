package mrci.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import mrci.choice.InputException;

/** File formats that mrci recognises by their first bytes and does not read. */
enum ForeignFormat {
  SPSS(
      "an SPSS file",
      "In R: write.csv(haven::zap_labels(haven::read_sav(FILE)), OUT, row.names = FALSE)",
      "\\$FL[23]"),
  SAS(
      "a SAS file",
      "In R: write.csv(haven::read_sas(FILE), OUT, row.names = FALSE)",
      "\\x00{12}\\xc2\\xea\\x81\\x60"),
  SAS_TRANSPORT(
      "a SAS transport file",
      "In R: write.csv(haven::read_xpt(FILE), OUT, row.names = FALSE)",
      "HEADER RECORD\\*{7}LIB"),
  R_WORKSPACE(
      "an R workspace (.RData)",
      "For its first object, in R: write.csv(get(load(FILE)[1]), OUT, row.names = FALSE)",
      "RD[XAB][23]\\n"),
  R_OBJECT(
      "an R object (.rds)",
      "In R: write.csv(readRDS(FILE), OUT, row.names = FALSE)",
      "X\\n\\x00{3}[\\x02\\x03]|A\\r?\\n[23]\\r?\\n[0-9]{6}\\r?\\n"),
  PACKED(
      "compressed with bzip2, xz or zstd",
      "Unpack it. If it is an .rds or .rda file, in R: write.csv(tryCatch(readRDS(FILE), error ="
          + " function(e) get(load(FILE)[1])), OUT, row.names = FALSE)",
      "BZh[1-9]1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd"),
  MATLAB(
      "a MATLAB file",
      "In MATLAB, with a variable for each column: writetable(struct2table(structfun(@(v) v(:),"
          + " load(FILE), 'UniformOutput', false)), OUT). With one matrix or table: s = load(FILE);"
          + " writematrix(s.NAME, OUT), or writetable",
      "MATLAB [0-9.]+ MAT-file"),
  HDF5("an HDF5 file", "In Python: pandas.read_hdf(FILE).to_csv(OUT, index=False)", "\\x89HDF"),
  PARQUET(
      "a Parquet file",
      "In Python: pandas.read_parquet(FILE).to_csv(OUT, index=False)",
      "PAR1[\\x00-\\x08\\x15]"),
  FEATHER(
      "a Feather file",
      "In Python: pandas.read_feather(FILE).to_csv(OUT, index=False)",
      "ARROW1\\x00|FEA1\\x00"),
  NUMPY(
      "a NumPy array",
      "In Python: pandas.DataFrame(numpy.load(FILE)).to_csv(OUT, index=False)",
      "\\x93NUMPY"),
  PICKLE(
      "a Python pickle",
      "In Python, if you trust the file: pandas.read_pickle(FILE).to_csv(OUT, index=False)",
      "\\x80[\\x02-\\x05]"),
  SQLITE(
      "an SQLite database",
      "In Python: pandas.read_sql('select * from TABLE', sqlite3.connect(FILE)).to_csv(OUT,"
          + " index=False)",
      "SQLite format 3"),
  OLD_EXCEL(
      "an old .xls or a password-protected workbook",
      "Save it as .xlsx, or in R: write.csv(readxl::read_excel(FILE), OUT, row.names = FALSE)",
      "\\xd0\\xcf\\x11\\xe0"),
  OPEN_DOCUMENT(
      "an OpenDocument spreadsheet",
      "Save it as .xlsx, or in Python: pandas.read_excel(FILE).to_csv(OUT, index=False)",
      "PK\\x03\\x04.{26}mimetypeapplication/vnd.oasis"),
  JSON_LIST(
      "JSON",
      "In Python: pandas.json_normalize(next(iter(json.load(open(FILE)).values()))).to_csv(OUT,"
          + " index=False)",
      "(?:\\xef\\xbb\\xbf)?\\s*\\{\\s*\"[^\"]*\"\\s*:\\s*\\[\\s*\\{"),
  JSON_OBJECT(
      "JSON",
      "With an entry for each problem or row, in Python: pandas.read_json(FILE, orient='index',"
          + " convert_axes=False).to_csv(OUT, index_label='key'). With an entry for each column,"
          + " drop orient",
      "(?:\\xef\\xbb\\xbf)?\\s*\\{\\s*\"[^\"]*\"\\s*:\\s*\\{"),
  JSON(
      "JSON",
      "In Python: pandas.read_json(FILE).to_csv(OUT, index=False), with lines=True in read_json if"
          + " each line is a record",
      "(?:\\xef\\xbb\\xbf)?\\s*(?:\\[\\s*[\\[{]|\\{\\s*\"[^\"]*\"\\s*:)"),

  PDF("a PDF document", "Export the table from the program that made it", "%PDF-");

  private static final int HEAD_BYTES = 256;

  private final String description;
  private final String remedy;
  private final String signature;

  ForeignFormat(String description, String remedy, String signature) {
    this.description = description;
    this.remedy = remedy;
    this.signature = signature;
  }

  /** Looks at the next bytes without consuming them, and refuses any of these formats. */
  static void refuse(String file, InputStream bytes) throws IOException {
    String head = InputFile.peek(bytes, HEAD_BYTES);
    for (ForeignFormat format : values()) {
      if (Pattern.compile(format.signature, Pattern.DOTALL).matcher(head).lookingAt()) {
        String quoted =
            "'" + file.replace('\\', '/').replace("'", format == MATLAB ? "''" : "\\'") + "'";
        throw new InputException(
            file
                + " is "
                + format.description
                + ", which mrci does not read. Export it as CSV. "
                + format.remedy.replace("OUT", "'data.csv'").replace("FILE", quoted)
                + format.packageHint());
      }
    }
  }

  private String packageHint() {
    if (remedy.matches("(?s).*[Ii]n R:.*")) {
      return "\nThe R package mrci needs no export: mrci_analyze takes the data frame.";
    }
    return remedy.contains("pandas")
        ? "\nThe Python package mrci needs no export: mrci.analyze takes the data frame."
        : "";
  }
}
