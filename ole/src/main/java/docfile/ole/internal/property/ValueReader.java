package docfile.ole.internal.property;

import static docfile.ole.internal.bytes.ByteReader.bad;

import docfile.CompoundFileException;
import docfile.ole.Binary;
import docfile.ole.PropertyType;
import docfile.ole.PropertyValue;
import docfile.ole.PropertyValue.Array.Dimension;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.CodePage;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Decodes one property value. */
public final class ValueReader {
  private static final int MOST_NESTING = 8;

  private final ByteReader in;
  private final CodePage codePage;
  private final boolean packed;
  private final Allowance elements;
  private int depth;

  /** How many more values a property set may have; each costs far more heap than file. */
  public static final class Allowance {
    private static final int MOST = 200_000;

    private long left = MOST;

    public void take(long count) throws CompoundFileException {
      if (count > left) {
        throw bad("the set has more than the " + MOST + " values that are accepted");
      }
      left -= count;
    }
  }

  private ValueReader(ByteReader in, CodePage codePage, boolean packed, Allowance elements) {
    this.in = in;
    this.codePage = codePage;
    this.packed = packed;
    this.elements = elements;
  }

  /** Writers disagree on padding 8-bit strings in vectors, so the other way gets a turn too. */
  public static PropertyValue read(
      ByteReader in, CodePage codePage, boolean packed, Allowance elements)
      throws CompoundFileException {
    try {
      return new ValueReader(in, codePage, packed, elements).typed();
    } catch (CompoundFileException first) {
      try {
        return new ValueReader(in.rewind(), codePage, !packed, elements).typed();
      } catch (CompoundFileException second) {
        throw first;
      }
    }
  }

  /** How many bytes the value takes, or -1 if it is unreadable. */
  public static int length(ByteReader in, CodePage codePage, boolean packed, Allowance elements) {
    try {
      read(in, codePage, packed, elements);
      return in.position();
    } catch (CompoundFileException e) {
      return -1;
    }
  }

  private PropertyValue typed() throws CompoundFileException {
    int code = in.u16();
    if (in.u16() != 0 && depth > 0) {
      throw bad("an element does not start with a type");
    }
    PropertyType type = ValueTypes.of(code & 0xFFF);
    int shape = code & ~0xFFF;
    if (type == null || (shape != 0 && shape != ValueTypes.VECTOR && shape != ValueTypes.ARRAY)) {
      throw bad("the type 0x" + Integer.toHexString(code) + " is unknown");
    }
    if (shape == 0) {
      return single(type);
    }
    if (shape == ValueTypes.VECTOR) {
      return new PropertyValue.Vector(type, elements(type, in.u32()));
    }
    in.u32();
    long count = in.u32();
    if (count < 1 || count > 31) {
      throw bad("an array has " + count + " dimensions");
    }
    List<Dimension> dimensions = new ArrayList<>();
    while (dimensions.size() < count) {
      dimensions.add(new Dimension(in.i32(), in.i32()));
    }
    return new PropertyValue.Array(type, dimensions, elements(type, ValueTypes.count(dimensions)));
  }

  private List<PropertyValue> elements(PropertyType type, long count) throws CompoundFileException {
    if (type == PropertyType.EMPTY || type == PropertyType.NULL || ++depth > MOST_NESTING) {
      throw bad("a vector has elements without size, or is nested too deeply");
    }
    in.need(count);
    elements.take(count);
    List<PropertyValue> values = new ArrayList<>();
    while (values.size() < count) {
      int start = in.position();
      PropertyValue value = type == PropertyType.VARIANT ? typed() : single(type);
      if (ValueWriter.isPadded(type, value, codePage, packed)) {
        in.alignFrom(start);
      }
      values.add(value);
    }
    depth--;
    return values;
  }

  private PropertyValue single(PropertyType type) throws CompoundFileException {
    return switch (type) {
      case EMPTY, NULL -> new PropertyValue.Empty(type);
      case BOOL -> new PropertyValue.Bool(in.u16() != 0);
      case I1, UI1 -> new PropertyValue.Int(type, ValueTypes.narrow(type, in.u8()));
      case I2, UI2 -> new PropertyValue.Int(type, ValueTypes.narrow(type, in.u16()));
      case I4, UI4, INT, UINT, ERROR ->
          new PropertyValue.Int(type, ValueTypes.narrow(type, in.u32()));
      case I8, UI8 -> new PropertyValue.Int(type, in.i64());
      case R4 -> new PropertyValue.Real(type, Float.intBitsToFloat(in.i32()));
      case R8 -> new PropertyValue.Real(type, Double.longBitsToDouble(in.i64()));
      case CY -> new PropertyValue.Decimal(type, BigDecimal.valueOf(in.i64(), 4));
      case DECIMAL -> decimal();
      case DATE -> new PropertyValue.Date(Double.longBitsToDouble(in.i64()));
      case FILETIME -> new PropertyValue.FileTime(in.i64());
      case LPSTR, BSTR, STREAM, STORAGE, STREAMED_OBJECT, STORED_OBJECT ->
          new PropertyValue.Text(type, text());
      case LPWSTR -> new PropertyValue.Text(type, CodePage.UNICODE.decode(in.view(2 * in.u32())));
      case BLOB, BLOB_OBJECT -> new PropertyValue.Blob(type, Binary.copyOf(in.view(in.u32())));
      case CF -> clipboard(in.u32());
      case CLSID -> new PropertyValue.Guid(in.guid());
      case VERSIONED_STREAM -> new PropertyValue.VersionedStream(in.guid(), text());
      case VARIANT -> throw bad("a variant stands outside a vector");
    };
  }

  private String text() throws CompoundFileException {
    ByteBuffer bytes =
        in.view(
            in.u32()); // In a vector, a missing terminator shows that the padding was misjudged.
    if (depth > 0 && packed && bytes.limit() > 0 && bytes.get(bytes.limit() - 1) != 0) {
      throw bad("a string in a vector has no terminator");
    }
    return (codePage.isWide() && isNarrow(bytes) ? CodePage.WESTERN : codePage).decode(bytes);
  }

  /** Picture It! writes 8-bit text under code page 1200. UTF-16 would not end in its only zero. */
  private static boolean isNarrow(ByteBuffer bytes) {
    int zero = 0;
    while (zero < bytes.limit() && bytes.get(zero) != 0) {
      zero++;
    }
    return bytes.limit() > 2 && zero == bytes.limit() - 1;
  }

  private PropertyValue decimal() throws CompoundFileException {
    in.u16();
    int scale = in.u8();
    int sign = in.u8() == 0 ? 1 : -1;
    byte[] digits = ByteBuffer.allocate(12).putInt(in.i32()).putLong(in.i64()).array();
    if (scale > 28) {
      throw bad("a decimal number has " + scale + " places");
    }
    return new PropertyValue.Decimal(
        PropertyType.DECIMAL, new BigDecimal(new BigInteger(sign, digits), scale));
  }

  private PropertyValue clipboard(long size) throws CompoundFileException {
    return size < 4
        ? new PropertyValue.Clipboard(0, Binary.of(new byte[0]))
        : new PropertyValue.Clipboard(in.i32(), Binary.copyOf(in.view(size - 4)));
  }
}
