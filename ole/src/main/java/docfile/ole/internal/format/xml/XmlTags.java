package docfile.ole.internal.format.xml;

import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.XmlAttributes;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the tags of an XML file of any size, and decodes the Base64 between them. It knows
 * no DTD.
 */
final class XmlTags {
  private static final int LONGEST_TAG = 16 * 1024;
  private static final int LONGEST_ENTITY = 10;

  private static final int[] DIGITS =
      IntStream.range(0, 128)
          .map("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"::indexOf)
          .toArray();

  private final Reader input;
  private final char[] buffer = new char[8192];
  private int position;
  private int limit;
  private int depth;
  private boolean atTag;
  private boolean hadRoot;
  private boolean inCharacterData;

  /** A start tag, with its name less the prefix. */
  record Tag(String name, String text) {
    String attribute(String key) {
      return XmlAttributes.of(text).getOrDefault(key, "");
    }
  }

  XmlTags(Slice bytes, Charset charset) {
    input = new InputStreamReader(bytes.newInputStream(), charset);
  }

  /** Gives how many of so many characters there are. */
  private int fill(int wanted) throws IOException {
    if (limit - position < wanted) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
      for (int count = 0; count >= 0 && limit < wanted; limit += Math.max(0, count)) {
        count = input.read(buffer, limit, buffer.length - limit);
      }
    }
    return Math.min(wanted, limit - position);
  }

  private int read() throws IOException {
    return position < limit || fill(1) > 0 ? buffer[position++] : -1;
  }

  private boolean skip(String text) throws IOException {
    boolean found = fill(text.length()) == text.length();
    for (int i = 0; found && i < text.length(); i++) {
      found = buffer[position + i] == text.charAt(i);
    }
    position += found ? text.length() : 0;
    return found;
  }

  private void skipPast(String end) throws IOException {
    while (!skip(end) && fill(1) > 0) {
      position++;
    }
  }

  /** The next character of text, or -1 before a tag and at the end. */
  private int readText() throws IOException {
    while (true) {
      if (inCharacterData) {
        inCharacterData = !skip("]]>");
      }
      int next = read();
      if (next != '<' || inCharacterData) {
        return next == '&' && !inCharacterData ? readEntity() : next;
      } else if (skip("!--")) {
        skipPast("-->");
      } else if (skip("?")) {
        skipPast("?>");
      } else if (skip("![CDATA[")) {
        inCharacterData = true;
      } else {
        atTag = true;
        return -1;
      }
    }
  }

  private int readEntity() throws IOException {
    int room = fill(LONGEST_ENTITY);
    String rest = new String(buffer, position, room);
    int length = rest.indexOf(';') + 1;
    String plain = XmlAttributes.unescaped("&" + rest.substring(0, length));
    position += plain.length() == 1 ? length : 0;
    return plain.charAt(0);
  }

  /** Null after the last. In place of that, it fails if the file is not whole. */
  @Nullable Tag next() throws IOException {
    while (atTag || readText() >= 0 || atTag) {
      String text = atTag ? readTag() : "";
      if (text.startsWith("/")) {
        depth--;
      } else if (!text.isEmpty() && !text.startsWith("!")) {
        hadRoot = true;
        depth += text.endsWith("/") ? 0 : 1;
        int end = 0;
        while (end < text.length() && text.charAt(end) > ' ' && text.charAt(end) != '/') {
          end++;
        }
        return new Tag(text.substring(text.lastIndexOf(':', end - 1) + 1, end), text);
      }
    }
    if (depth > 0 || !hadRoot) {
      throw ByteReader.bad("the XML ends within an element; it may be cut short");
    }
    return null;
  }

  /** Of a long one, only its start and its last character are kept. */
  private String readTag() throws IOException {
    atTag = false;
    StringBuilder text = new StringBuilder();
    int quote = 0;
    for (int next = read(); next >= 0 && (quote != 0 || next != '>'); next = read()) {
      quote = next == quote ? 0 : quote == 0 && (next == '"' || next == '\'') ? next : quote;
      text.setLength(Math.min(text.length(), LONGEST_TAG));
      text.append((char) next);
    }
    return text.toString();
  }

  /** The bytes that the text up to the next tag stands for. */
  InputStream base64() {
    return new InputStream() {
      private int bits;
      private int count;

      @Override
      public int read() throws IOException {
        while (count < Byte.SIZE) {
          int next = atTag ? -1 : readText();
          if (next < 0) {
            return -1;
          }
          int digit = next < DIGITS.length ? DIGITS[next] : -1;
          bits = digit < 0 ? bits : (bits << 6) | digit;
          count = next == '=' ? 0 : digit < 0 ? count : count + 6;
        }
        count -= Byte.SIZE;
        return (bits >> count) & 0xFF;
      }

      /** That of the JDK would swallow a failure. */
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int done = 0;
        for (int next; done < length && (next = read()) >= 0; done++) {
          bytes[offset + done] = (byte) next;
        }
        return done == 0 && length > 0 ? -1 : done;
      }
    };
  }

  /** False where the text that was read last ended with the file. */
  boolean isAtTag() {
    return atTag;
  }
}
