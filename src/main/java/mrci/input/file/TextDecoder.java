package mrci.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import mrci.choice.InputException;

/**
 * Bytes to text, with no character replaced in silence. The encoding is the one that a byte-order
 * mark shows, else the user's, else UTF-16 or UTF-8 if the bytes fit, else Windows-1252 with a
 * note.
 */
public final class TextDecoder extends Reader {
  static final String FALLBACK_NOTE =
      "the text is not UTF-8 and was read as Windows-1252. If names look wrong, give --encoding.";

  private final String file;
  private final InputStream source;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private CharsetDecoder decoder;
  private boolean mayFallBack;
  private boolean fellBack;
  private boolean ended;

  private TextDecoder(String file, InputStream source, Charset charset, boolean mayFallBack) {
    this.file = file;
    this.source = source;
    this.decoder = charset.newDecoder();
    this.mayFallBack = mayFallBack;
  }

  /** Takes a stream that supports marks, and the encoding that the user named. */
  public static TextDecoder of(String file, InputStream source, Optional<String> encoding)
      throws IOException {
    Optional<Charset> known = marked(source);
    if (known.isEmpty()) {
      known = encoding.map(TextDecoder::named);
    }
    if (known.isEmpty()) {
      known = unmarkedUtf16(source);
    }
    return new TextDecoder(file, source, known.orElse(StandardCharsets.UTF_8), known.isEmpty());
  }

  /** Says so if the encoding was a guess. */
  public Optional<String> note() {
    return fellBack ? Optional.of(FALLBACK_NOTE) : Optional.empty();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !decodeMore()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private boolean decodeMore() throws IOException {
    chars.clear();
    while (chars.position() == 0 && (!ended || bytes.hasRemaining())) {
      bytes.compact();
      int read = ended ? -1 : source.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = read < 0;
      bytes.position(bytes.position() + Math.max(read, 0)).flip();
      CoderResult result = decoder.decode(bytes, chars, ended);
      // Only text that was ASCII so far reads the same in the code page.
      mayFallBack &= bytes.position() == chars.position();
      if (result.isError()) {
        fallBack();
      }
    }
    return chars.flip().hasRemaining();
  }

  private void fallBack() {
    if (!mayFallBack) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s is not valid %s text: byte 0x%02X does not fit. Give its encoding with"
                  + " --encoding, or save it as UTF-8.",
              file,
              decoder.charset(),
              bytes.get(bytes.position())));
    }
    decoder = Charset.forName("windows-1252").newDecoder();
    mayFallBack = false;
    fellBack = true;
  }

  @Override
  public void close() {
    // The source owns the stream.
  }

  static Optional<Charset> marked(InputStream source) throws IOException {
    if (InputFile.startsWith(source, 0xef, 0xbb, 0xbf)) {
      return Optional.of(StandardCharsets.UTF_8);
    }
    if (InputFile.startsWith(source, 0xff, 0xfe, 0, 0)
        || InputFile.startsWith(source, 0, 0, 0xfe, 0xff)) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    boolean utf16 =
        InputFile.startsWith(source, 0xff, 0xfe) || InputFile.startsWith(source, 0xfe, 0xff);
    return utf16 ? Optional.of(StandardCharsets.UTF_16) : Optional.empty();
  }

  /** Latin text in UTF-16 has a zero in every other byte. */
  private static Optional<Charset> unmarkedUtf16(InputStream source) throws IOException {
    source.mark(4);
    byte[] head = source.readNBytes(4);
    source.reset();
    if (head.length < 4
        || (head[0] == 0) == (head[1] == 0)
        || (head[0] == 0) != (head[2] == 0)
        || (head[1] == 0) != (head[3] == 0)) {
      return Optional.empty();
    }
    return Optional.of(head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--encoding '" + name + "' is unknown. Try UTF-8, UTF-16, windows-1250 or windows-1252.",
          e);
    }
  }
}
