package docfile.crypt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The XML of agile encryption. It is not trusted.
 *
 * @param values the encrypted values, by the names of their attributes
 */
record Descriptor(Suite data, Suite password, int spinCount, Map<Value, byte[]> values) {
  static final int MOST_BYTES = 1 << 20;

  private static final int MOST_SPINS = 10_000_000;
  private static final String SCHEMAS = "http://schemas.microsoft.com/office/2006/";
  private static final String ENCRYPTION = SCHEMAS + "encryption";
  private static final String PASSWORD = SCHEMAS + "keyEncryptor/password";
  private static final String KEY_ELEMENT = PASSWORD + " encryptedKey";
  private static final String DATA_ELEMENT = ENCRYPTION + " keyData";
  private static final String INTEGRITY_ELEMENT = ENCRYPTION + " dataIntegrity";

  /**
   * An encrypted value, with its attribute and the block key that sets it apart from the others.
   */
  enum Value {
    HMAC_KEY("encryptedHmacKey", 0x5FB2AD010CB9E1F6L),
    HMAC("encryptedHmacValue", 0xA0677F02B22C8433L),
    VERIFIER("encryptedVerifierHashInput", 0xFEA7D2763B4B9E79L),
    VERIFIER_HASH("encryptedVerifierHashValue", 0xD7AA0F6D3061344EL),
    KEY("encryptedKeyValue", 0x146E0BE7ABACD0D6L);

    private final String attribute;
    private final long blockKey;

    Value(String attribute, long blockKey) {
      this.attribute = attribute;
      this.blockKey = blockKey;
    }

    byte[] blockKey() {
      return ByteBuffer.allocate(Long.BYTES).putLong(blockKey).array();
    }
  }

  byte[] get(Value value) {
    return requireNonNull(values.get(value));
  }

  static Descriptor parse(byte[] xml) throws IOException {
    Elements elements = Elements.parse(xml, Set.of(KEY_ELEMENT, DATA_ELEMENT, INTEGRITY_ELEMENT));
    Map<String, String> key = elements.get(KEY_ELEMENT);
    Map<String, String> data = elements.get(DATA_ELEMENT);
    Map<String, String> integrity = elements.get(INTEGRITY_ELEMENT);
    if (data == null) {
      throw Faults.malformed("its descriptor has no keyData");
    }
    if (key == null) {
      throw Faults.unsupported("a file without a password, as for", "a certificate,");
    }
    Map<Value, byte[]> values = new EnumMap<>(Value.class);
    for (Value value : Value.values()) {
      Map<String, String> holder = value == Value.HMAC_KEY || value == Value.HMAC ? integrity : key;
      if (holder != null) {
        values.put(value, bytes(holder, value.attribute));
      }
    }
    long spinCount = number(key, "spinCount", 0, Long.MAX_VALUE);
    if (spinCount > MOST_SPINS) {
      throw Faults.overLimit("its spin count is over the limit of " + MOST_SPINS);
    }
    return new Descriptor(suite(data), suite(key), (int) spinCount, values);
  }

  private static Suite suite(Map<String, String> attributes) throws IOException {
    return new Suite(
        text(attributes, "cipherAlgorithm"),
        text(attributes, "cipherChaining"),
        (int) number(attributes, "keyBits", 8, 1024),
        (int) number(attributes, "blockSize", 2, 4096),
        text(attributes, "hashAlgorithm"),
        (int) number(attributes, "hashSize", 1, 65_536),
        bytes(attributes, "saltValue"));
  }

  private static String text(Map<String, String> attributes, String name) throws IOException {
    String text = attributes.get(name);
    if (text == null) {
      throw Faults.malformed("its descriptor has no " + name);
    }
    return text.strip();
  }

  private static long number(Map<String, String> attributes, String name, long least, long most)
      throws IOException {
    String digits = text(attributes, name);
    long number = digits.matches("[0-9]{1,18}") ? Long.parseLong(digits) : -1;
    if (number < least || number > most) {
      throw Faults.malformed("its " + name + " is no number, or is out of range");
    }
    return number;
  }

  private static byte[] bytes(Map<String, String> attributes, String name) throws IOException {
    try {
      byte[] bytes = Base64.getDecoder().decode(text(attributes, name).replaceAll("\\s", ""));
      if (bytes.length == 0 || bytes.length > 65_536) {
        throw Faults.malformed("its " + name + " is empty or too long");
      }
      return bytes;
    } catch (IllegalArgumentException e) {
      throw Faults.malformed("its " + name + " is not Base64");
    }
  }

  /** As Office writes it. */
  byte[] toXml() {
    return ("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\r\n"
            + ("<encryption xmlns=\"" + ENCRYPTION + "\" xmlns:p=\"" + PASSWORD + "\">")
            + ("<keyData" + attributes(data) + "/>")
            + ("<dataIntegrity" + attributes(Value.HMAC_KEY, Value.HMAC) + "/>")
            + ("<keyEncryptors><keyEncryptor uri=\"" + PASSWORD + "\">")
            + ("<p:encryptedKey" + attribute("spinCount", spinCount) + attributes(password))
            + (attributes(Value.VERIFIER, Value.VERIFIER_HASH, Value.KEY) + "/>")
            + "</keyEncryptor></keyEncryptors></encryption>")
        .getBytes(UTF_8);
  }

  private static String attributes(Suite suite) {
    return attribute("saltSize", suite.salt().length)
        + attribute("blockSize", suite.blockSize())
        + attribute("keyBits", suite.keyBits())
        + attribute("hashSize", suite.hashSize())
        + attribute("cipherAlgorithm", suite.cipher())
        + attribute("cipherChaining", suite.chaining())
        + attribute("hashAlgorithm", suite.hash())
        + attribute("saltValue", Base64.getEncoder().encodeToString(suite.salt()));
  }

  private String attributes(Value... wanted) {
    return Stream.of(wanted)
        .map(value -> attribute(value.attribute, Base64.getEncoder().encodeToString(get(value))))
        .collect(Collectors.joining());
  }

  private static String attribute(String name, Object value) {
    return " " + name + "=\"" + value + "\"";
  }
}
