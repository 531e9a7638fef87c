package mrci.input.file;

import java.util.Optional;

/**
 * How bytes become rows.
 *
 * @param encoding the encoding of text, if the user named one
 * @param sheet the sheet of a workbook, if the user named one
 * @param sheetOption the option that names it
 * @param decimalMark the mark with which a binary format's numbers are written out
 * @param digest whether to compute the file's SHA-256
 * @param header how to find the header
 * @param table the table of a z-Tree file, if the user named one
 * @param mayBreakOff whether the file is one run among several, and so may end in mid-row
 */
public record FileOptions(
    Optional<String> encoding,
    Optional<String> sheet,
    String sheetOption,
    char decimalMark,
    boolean digest,
    HeaderSearch header,
    Optional<String> table,
    boolean mayBreakOff) {}
