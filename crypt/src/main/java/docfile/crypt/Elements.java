package docfile.crypt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The attributes of the first element of some names in an XML text. A DTD is refused. */
final class Elements extends DefaultHandler {
  private final Map<String, Map<String, String>> found = new HashMap<>();

  private final Set<String> wanted;

  private Elements(Set<String> wanted) {
    this.wanted = wanted;
  }

  /** Each wanted name has its namespace and a space before it. */
  static Elements parse(byte[] xml, Set<String> wanted) throws IOException {
    // Some writers pad the stream with zeros.
    int length = xml.length;
    while (length > 0 && xml[length - 1] == 0) {
      length--;
    }
    boolean littleEndian = length > 1 && (xml[0] == (byte) 0xFF || xml[1] == 0);
    length += littleEndian && length < xml.length ? length % 2 : 0;
    try {
      // The JDK's own, since another on the class path may not know the feature.
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      Elements elements = new Elements(wanted);
      factory.newSAXParser().parse(new ByteArrayInputStream(xml, 0, length), elements);
      return elements;
    } catch (SAXException | IOException e) {
      throw Faults.malformed("its descriptor is not well-formed XML, or has a DTD");
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("the JDK's parser has this feature", e);
    }
  }

  @Override
  public void startElement(String namespace, String name, String qualified, Attributes attributes) {
    if (!wanted.contains(namespace + " " + name)) {
      return;
    }
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      values.put(attributes.getQName(i), attributes.getValue(i));
    }
    found.putIfAbsent(namespace + " " + name, values);
  }

  @Nullable Map<String, String> get(String name) {
    return found.get(name);
  }
}
