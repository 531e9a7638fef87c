package mrci.input.file;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML part of a workbook, read as a stream. It resolves no entities. */
final class XmlPart implements Closeable {
  private final InputStream bytes;
  private final XMLStreamReader xml;

  XmlPart(InputStream bytes) throws IOException {
    this.bytes = bytes;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Given bytes, the JDK's parser would print its own complaints about them.
    InputStream buffered = new BufferedInputStream(bytes);
    Charset charset = TextDecoder.marked(buffered).orElse(StandardCharsets.UTF_8);
    if (InputFile.startsWith(buffered, 0xef, 0xbb, 0xbf)) {
      buffered.skipNBytes(3);
    }
    try {
      this.xml =
          factory.createXMLStreamReader(new InputStreamReader(buffered, charset.newDecoder()));
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  /** Moves to the next element with one of these names, if there is one. */
  boolean next(String... names) throws IOException {
    while (nextWithin("")) {
      if (Arrays.asList(names).contains(xml.getLocalName())) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next element, unless the named one ends first. */
  boolean nextWithin(String parent) throws IOException {
    try {
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          return true;
        }
        if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
          break;
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** An attribute in any namespace, or an empty string. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  boolean flag(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  String text() throws IOException {
    try {
      return xml.getElementText();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  /** The runs of text in the current element, without their phonetic guides. */
  String richText() throws IOException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean guide = false;
    while (nextWithin(element)) {
      guide |= is("rPh");
      if (is("t") && !guide) {
        text.append(text());
      }
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
